package winnow.model.program;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import winnow.model.TextFiles;
import winnow.problem.InputException;

/**
 * Tells which words of a command are the simulator itself: the program, and its scripts. Other
 * files among its arguments may be ones that it writes.
 */
public final class Sources {
  private static final Pattern SCRIPT =
      Pattern.compile("(?i)[^{}\\n]+\\.(py|r|sh|jl|m|js|rb|pl|lua|jar|java|bat|cmd|ps1|exe)");
  private static final Pattern RELATIVE_PROGRAM = Pattern.compile("\\..*[/\\\\].*|\\w+[/\\\\].*");

  /** These differ between machines and updates, and are not what the user changes. */
  private static final Pattern INTERPRETER =
      Pattern.compile(
          "(.*[/\\\\])?((ba|da|z|k|t?c|fi|pw|tcl)?sh|python|pypy|Rscript|julia|node|ruby|perl|lua"
              + "|php|java|octave(-cli)?|[gmn]?awk|env|nice|nohup|time(out)?|stdbuf|srun"
              + "|mpi(run|exec))[\\d.]*");

  private static final Pattern SHELL_TEXT = Pattern.compile("-[a-z]*c");
  private static final Pattern OUTPUT_OPTION = Pattern.compile("(?i)-[orl]|--?(out|log|res).*");
  private static final Pattern OUTPUT_NAME =
      Pattern.compile(
          "(?i)(.*[^a-z])?(logs?|out(put)?s?|results?|err|te?mp|scratch)([^a-z/][^/]*)?");

  private Sources() {}

  /** Every name that {@link #in} can give, whatever is on the disk. */
  public static List<String> candidates(List<String> command) {
    return Stream.concat(command.stream(), words(command).stream())
        .filter(Sources::isName)
        .distinct()
        .toList();
  }

  /** The files of the simulator, as the command names them. */
  public static List<String> in(List<String> command, Path folder) {
    List<String> found = new ArrayList<>();
    if (RELATIVE_PROGRAM.matcher(command.get(0)).matches()) {
      found.add(command.get(0));
    }
    command.stream().filter(word -> SCRIPT.matcher(word).matches()).forEach(found::add);
    List<String> words = words(command);
    boolean begun = false;
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      String before = i == 0 ? "" : words.get(i - 1);
      boolean onPath = i == 0 && !word.contains("/") && !word.contains("\\");
      if (onPath || INTERPRETER.matcher(word).matches() || !isFile(folder, word)) {
        continue;
      }
      boolean written = OUTPUT_OPTION.matcher(before).matches() || before.endsWith(">");
      // The first file is what a tool was asked to run, such as the circuit of ngspice.
      boolean leading = !begun && command.contains(word) && !OUTPUT_NAME.matcher(word).matches();
      boolean interpreted = INTERPRETER.matcher(before).matches();
      if (i == 0 || (!written && (leading || interpreted || isRunnable(folder, word)))) {
        found.add(word);
        begun = true;
      }
    }
    return found.stream().distinct().toList();
  }

  /** The words, with the text that a shell is given taken apart, and modules as their files. */
  private static List<String> words(List<String> command) {
    List<String> words = new ArrayList<>();
    for (int i = 0; i < command.size(); i++) {
      String word = command.get(i);
      String before = i == 0 ? "" : command.get(i - 1);
      if (SHELL_TEXT.matcher(before).matches() && word.matches("(?s).*[\\s;|].*")) {
        words.addAll(List.of(word.replace(">", "> ").split("[\\s;|&()\"']+")));
      } else if (before.equals("-m") && word.matches("[\\w.]+")) {
        words.add(word.replace('.', '/') + ".py");
      } else {
        words.add(word);
      }
    }
    return words;
  }

  /** Whether a word could name a file, and is not too odd to be made a path. */
  public static boolean isName(String word) {
    try {
      TextFiles.resolve(Path.of(""), word);
      return !word.isBlank();
    } catch (InputException noPath) {
      return false;
    }
  }

  private static boolean isFile(Path folder, String word) {
    return isName(word) && Files.isRegularFile(TextFiles.resolve(folder, word));
  }

  /** By content, since on some disks every file has the permission to be run. */
  private static boolean isRunnable(Path folder, String word) {
    try (InputStream in = Files.newInputStream(TextFiles.resolve(folder, word))) {
      String start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
      return SCRIPT.matcher(word).matches()
          || Stream.of("#!", "\u007fELF", "\u00cf\u00fa\u00ed\u00fe").anyMatch(start::startsWith);
    } catch (IOException unreadable) {
      return false;
    }
  }
}
