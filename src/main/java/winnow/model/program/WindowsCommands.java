package winnow.model.program;

import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import winnow.problem.InputException;
import winnow.problem.Names;
import winnow.stats.Figures;

/**
 * Starts programs on Windows so that their arguments arrive as they were written.
 *
 * <p>Windows runs a batch file through cmd.exe, and the JDK quotes only words with spaces in them.
 * So R&amp;D would start a program D, and %PATH% would be expanded. Here the words are quoted for
 * cmd.exe and handed over in a variable: the JDK never sees them, and cmd.exe does not expand what
 * it has just expanded.
 */
final class WindowsCommands {
  private static final String VARIABLE = "WINNOW_COMMAND";

  /** Windows ignores dots and spaces at the end of a name. */
  private static final Pattern NAME = Pattern.compile("(?is).*\\.(bat|cmd)[. ]*");

  private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N}_.:+\\-/\\\\]+");
  private static final Pattern QUOTE = Pattern.compile("(\\\\*+)\"");
  private static final int LONGEST_LINE = 8191;
  private static final Pattern UNQUOTABLE = Pattern.compile("[\"\\r\\n]");

  private WindowsCommands() {}

  /**
   * Changes a builder's command for Windows.
   *
   * @throws InputException if its program is a batch file, and cmd.exe cannot do as it says
   */
  static void adapt(ProcessBuilder builder) {
    if (NAME.matcher(builder.command().get(0)).matches()) {
      throughInterpreter(builder);
    } else {
      builder.command(builder.command().stream().map(WindowsCommands::escaped).toList());
    }
  }

  /**
   * A program splits its own command line, and drops a double quote unless a backslash is before
   * it. The JDK puts quotes round a word with spaces, but leaves those within it as they are.
   */
  private static String escaped(String word) {
    return QUOTE.matcher(word).replaceAll("$1$1\\\\\"");
  }

  private static void throughInterpreter(ProcessBuilder builder) {
    File folder = builder.directory();
    // There cmd.exe would move to the Windows folder, and go on.
    if (folder != null && folder.getPath().startsWith("\\\\")) {
      throw new InputException(
          "Windows cannot run a batch file in the network folder "
              + folder
              + ". Give the share a drive letter, or set isolate: true.");
    }
    String line =
        builder.command().stream().map(WindowsCommands::quoted).collect(Collectors.joining(" "));
    if (line.length() > LONGEST_LINE) {
      throw new InputException(
          "The command has "
              + Figures.count(line.length(), "character")
              + ", and Windows gives a batch file at most "
              + Figures.count(LONGEST_LINE)
              + ". Pass the values in a template, or call the program without the batch file.");
    }
    builder.environment().put(VARIABLE, line);
    String interpreter = Objects.requireNonNullElse(System.getenv("ComSpec"), "cmd.exe");
    // No start-up commands from the registry, and no expansion of !name!.
    builder.command(List.of(interpreter, "/d", "/v:off", "/c", "%" + VARIABLE + "%"));
  }

  private static String quoted(String word) {
    if (UNQUOTABLE.matcher(word).find()) {
      throw new InputException(
          "A batch file cannot be given "
              + Names.quote(word)
              + ", which holds a double quote or a line break. Pass it in a template.");
    }
    return PLAIN.matcher(word).matches() ? word : '"' + word + '"';
  }
}
