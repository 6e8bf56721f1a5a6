package winnow.model.program;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import winnow.model.TextFiles;
import winnow.problem.Failure;
import winnow.problem.InputException;
import winnow.problem.Names;
import winnow.problem.SimulationException;
import winnow.stats.Figures;

/** One running program, with a time limit and bounded capture of its output. */
final class Child {
  private static final Set<Integer> INTERRUPTED_STATUSES = Set.of(129, 130, 143);
  static final String EXTRA_LINES =
      "The program printed more than one short line for a replication.";

  static final String ENDED = "The program ended with status ";
  private static final double LINGER_SECONDS = 1;
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*+[mK]");

  private final List<String> command;
  private final Workplace.Room room;
  private final ProcessTree tree;
  private final Process process;
  private final Capture output;
  private final Capture errors;
  private String input = "";

  /**
   * Starts a program. It fails fatally if it cannot be started.
   *
   * @param toSearch whether {@link #printed} will be asked for
   */
  Child(
      List<String> command, Workplace.Room room, Map<String, String> environment, boolean toSearch)
      throws SimulationException {
    this.command = room.adapt(command);
    this.room = room;
    Path folder = room.path();
    List<String> resolved = new ArrayList<>(this.command);
    String program = resolved.get(0);
    try {
      if (program.contains("/") || program.contains("\\")) {
        resolved.set(0, TextFiles.resolve(folder, program).toString());
      } else if (program.equals(Python.USUAL)) {
        resolved.set(0, Python.name());
      }
      ProcessBuilder builder = new ProcessBuilder(resolved).directory(folder.toFile());
      // Python otherwise holds its output back when it writes to a pipe.
      builder.environment().putIfAbsent("PYTHONUNBUFFERED", "1");
      builder.environment().putAll(environment);
      if (room.isPrivate()) {
        // Scripts believe this variable, and it could lead them back to the originals.
        builder.environment().put("PWD", folder.toString());
        ProcessTree.awaitStarts();
      }
      if (File.separatorChar == '\\') {
        WindowsCommands.adapt(builder);
      }
      tree = ProcessTree.start(builder);
    } catch (InputException e) {
      throw new SimulationException(
          new Failure(String.valueOf(e.getMessage()), whereabouts(), true));
    } catch (IOException e) {
      String cause =
          String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage())
              .replaceFirst("error=\\d+, ", "");
      boolean local =
          new File(folder.toFile(), program).isFile() && program.equals(resolved.get(0));
      throw new SimulationException(
          new Failure(
              "Cannot start "
                  + CommandLines.join(command)
                  + (room.isPrivate() ? " in a copy of the folder " : " in the folder ")
                  + room.origin()
                  + ": "
                  + cause
                  + ". "
                  + (local
                      ? "For a program in that folder, write ./" + program + "."
                      : "Check that " + program + " exists and can be run."),
              whereabouts(),
              true));
    }
    process = tree.process();
    output = new Capture(process.getInputStream(), toSearch, tree::end);
    errors = new Capture(process.getErrorStream(), false, tree::end);
  }

  /** Ends several programs side by side, and gives up their folders. */
  static void end(List<Child> children) {
    ProcessTree.end(children.stream().map(child -> child.tree).toList());
    children.forEach(child -> child.room.leave(false));
  }

  /** Waits for a clean exit. */
  void finish(double timeout) throws SimulationException, InterruptedException, IOException {
    boolean clean = false;
    try {
      process.getOutputStream().close();
      if (!process.waitFor((long) (timeout * 1e9), TimeUnit.NANOSECONDS)) {
        throw timedOut(timeout, "");
      }
      ProcessTree.holdIfQuitting();
      // Something that it left running may still hold its output open.
      clean =
          output.awaitEnd(LINGER_SECONDS)
              && errors.awaitEnd(LINGER_SECONDS)
              && process.exitValue() == 0;
      if (process.exitValue() != 0 || output.isFlooded() || errors.isFlooded()) {
        throw died();
      }
    } finally {
      if (clean) {
        tree.release();
      } else {
        tree.end();
      }
    }
    output.awaitEnd(LINGER_SECONDS);
  }

  Path folder() {
    return room.path();
  }

  /**
   * What it printed, with "\n" for every line end, without a terminal's colours, and without the
   * zeros of UTF-16.
   */
  String printed() {
    return COLOUR
        .matcher(
            output
                .searched()
                .replace("\0", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace("\ufeff", ""))
        .replaceAll("");
  }

  /** The end of its error output. */
  String errorOutput() {
    return errors.text();
  }

  /** The first line that is not blank, or as much of it as was kept. */
  String firstLine() {
    String text = output.beginning().stripLeading();
    String line = text.lines().findFirst().orElse("");
    boolean unfinished = output.isCut() && line.length() == text.length();
    return unfinished ? line.substring(0, line.lastIndexOf(' ') + 1) : line;
  }

  /** The last lines that were kept whole and are not blank. */
  List<String> lastLines() {
    List<String> lines =
        output.text().lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    return output.isCut() && lines.size() > 1 ? lines.subList(1, lines.size()) : lines;
  }

  /** Whether it printed more than {@link #lastLines} has. */
  boolean isCut() {
    return output.isCut();
  }

  /** Sends a line to a program that keeps running, and returns the line that it answers with. */
  String ask(String line, double timeout) throws SimulationException, InterruptedException {
    if (!input.isEmpty() && !output.text().isBlank()) {
      throw failure(EXTRA_LINES);
    }
    if (!input.isEmpty()) {
      errors.clear();
    }
    input = line;
    tree.setIdle(false);
    try {
      process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
    } catch (IOException closed) {
      throw died();
    }
    if (!output.awaitLine(timeout)) {
      throw timedOut(timeout, " Does it flush its output after each line?");
    }
    ProcessTree.holdIfQuitting();
    String answer = output.text();
    if (output.isCut() || answer.strip().contains("\n")) {
      throw failure(EXTRA_LINES);
    }
    if (answer.isEmpty()) {
      throw died();
    }
    output.clear();
    tree.setIdle(true);
    return answer.strip();
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Ends the program, and gives up its folder. */
  void end(boolean failed) {
    tree.end();
    room.leave(failed);
  }

  /**
   * Reads a number, true or false, or fails. NaN and infinities are passed on for the sampler to
   * refuse.
   */
  double number(String printed) throws SimulationException {
    String text = printed.replace("\ufeff", "").strip();
    if (PrintedNumbers.FINITE.matcher(text).matches()) {
      return Double.parseDouble(text.replaceAll("[dD]", "e"));
    }
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return text.equalsIgnoreCase("true") ? 1 : 0;
    }
    if (PrintedNumbers.isRow(text) && PrintedNumbers.words(text).size() > 1) {
      throw failure(
          "The program gave "
              + Names.quote(text)
              + ", which is several numbers."
              + PrintedNumbers.ONE_ONLY);
    }
    throw failure(
        text.isEmpty()
            ? "The program gave no output."
            : "The program gave "
                + Names.quote(text)
                + ", not a finite number."
                + (text.matches("-?\\d+,\\d+") ? " Print decimals with a point." : "")
                + (NamedValues.in(text, Names::isIdentifier).values().isEmpty()
                    ? ""
                    : " To read numbers by their names, list those with the outputs key."));
  }

  SimulationException failure(String reason) {
    return new SimulationException(new Failure(reason, details(), false));
  }

  String details() {
    return whereabouts()
        + section("Input", input)
        + section("Error output", errors.text())
        + section("Output", output.text());
  }

  private SimulationException timedOut(double timeout, String hint) {
    return failure(
        "The program did not answer within the time-out of "
            + Figures.exact(timeout)
            + " s."
            + hint);
  }

  private SimulationException died() throws InterruptedException {
    boolean exited = process.waitFor((long) (1000 * LINGER_SECONDS), TimeUnit.MILLISECONDS);
    errors.awaitEnd(LINGER_SECONDS);
    if (exited && INTERRUPTED_STATUSES.contains(process.exitValue())) {
      // Ctrl-C reaches the program a moment before Winnow notices it.
      Thread.sleep((long) (1000 * LINGER_SECONDS));
    }
    ProcessTree.holdIfQuitting();
    if (output.isFlooded() || errors.isFlooded()) {
      return failure("The program printed more than " + Capture.FLOOD_MEGABYTES + " MB.");
    }
    String said = lastLine(errors.text());
    return failure(
        (exited ? ENDED + process.exitValue() : "The program closed its input or output")
            + (said.isEmpty() ? "." : ": " + Names.shorten(said, 300)));
  }

  private static String lastLine(String text) {
    String stripped = text.strip();
    return stripped
        .substring(Math.max(stripped.lastIndexOf('\n'), stripped.lastIndexOf('\r')) + 1)
        .strip();
  }

  private String whereabouts() {
    return "Command: "
        + CommandLines.join(command)
        + "\nFolder: "
        + room.path()
        + (room.isPrivate() ? " (kept for the latest failures)" : "");
  }

  private static String section(String title, String text) {
    String end = text.substring(Math.max(0, text.length() - 2000)).strip();
    return end.isEmpty() ? "" : "\n" + title + ":\n" + end;
  }
}
