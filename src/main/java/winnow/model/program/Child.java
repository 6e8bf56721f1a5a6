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
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d+)?");
  private static final Set<Integer> INTERRUPTED_STATUSES = Set.of(129, 130, 143);
  static final String EXTRA_LINES =
      "The program printed more than one short line for a replication.";

  private static final double LINGER_SECONDS = 1;

  private final List<String> command;
  private final Path folder;
  private final Process process;
  private final Capture output;
  private final Capture errors;
  private String input = "";

  /** Starts a program in a folder. It fails fatally if it cannot be started. */
  Child(List<String> command, Path folder, Map<String, String> environment)
      throws SimulationException {
    this.command = command;
    this.folder = folder;
    List<String> resolved = new ArrayList<>(command);
    String program = command.get(0);
    try {
      if (program.contains("/") || program.contains("\\")) {
        resolved.set(0, TextFiles.resolve(folder, program).toString());
      }
      ProcessBuilder builder = new ProcessBuilder(resolved).directory(folder.toFile());
      // Python otherwise holds its output back when it writes to a pipe.
      builder.environment().putIfAbsent("PYTHONUNBUFFERED", "1");
      builder.environment().putAll(environment);
      process = ProcessTrees.start(builder);
    } catch (IOException | InputException e) {
      String cause =
          String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage())
              .replaceFirst("error=\\d+, ", "");
      boolean local =
          new File(folder.toFile(), program).isFile() && program.equals(resolved.get(0));
      throw new SimulationException(
          new Failure(
              "Cannot start "
                  + CommandLines.join(command)
                  + " in the folder "
                  + folder
                  + ": "
                  + cause
                  + ". "
                  + (local
                      ? "For a program in that folder, write ./" + program + "."
                      : "Check that " + program + " exists and can be run."),
              whereabouts(),
              true));
    }
    Process started = process;
    output = new Capture(process.getInputStream(), () -> ProcessTrees.end(started));
    errors = new Capture(process.getErrorStream(), () -> ProcessTrees.end(started));
  }

  /** Waits for a clean exit, and returns the end of what was printed. */
  String finish(double timeout) throws SimulationException, InterruptedException, IOException {
    boolean clean = false;
    try {
      process.getOutputStream().close();
      if (!process.waitFor((long) (timeout * 1e9), TimeUnit.NANOSECONDS)) {
        throw timedOut(timeout, "");
      }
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
        ProcessTrees.release(process);
      } else {
        end();
      }
    }
    output.awaitEnd(LINGER_SECONDS);
    return output.text();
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
    try {
      process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
    } catch (IOException closed) {
      throw died();
    }
    if (!output.awaitLine(timeout)) {
      throw timedOut(timeout, " Does it flush its output after each line?");
    }
    String answer = output.text();
    if (output.isCut() || answer.strip().contains("\n")) {
      throw failure(EXTRA_LINES);
    }
    if (answer.isEmpty()) {
      throw died();
    }
    output.clear();
    return answer.strip();
  }

  boolean isAlive() {
    return process.isAlive();
  }

  void end() {
    ProcessTrees.end(process);
  }

  /**
   * Reads a number, true or false, or fails. NaN and infinities are passed on for the sampler to
   * refuse.
   */
  double number(String printed) throws SimulationException {
    String text = printed.replace("\ufeff", "").strip();
    if (NUMBER.matcher(text).matches()) {
      return Double.parseDouble(text.replaceAll("[dD]", "e"));
    }
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return text.equalsIgnoreCase("true") ? 1 : 0;
    }
    throw failure(
        text.isEmpty()
            ? "The program gave no output."
            : "The program gave "
                + Names.quote(text)
                + ", not a finite number."
                + (text.matches("-?\\d+,\\d+") ? " Print decimals with a point." : ""));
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
    ProcessTrees.holdIfQuitting();
    if (output.isFlooded() || errors.isFlooded()) {
      return failure("The program printed more than " + Capture.FLOOD_MEGABYTES + " MB.");
    }
    String said = lastLine(errors.text());
    return failure(
        (exited
                ? "The program ended with status " + process.exitValue()
                : "The program closed its input or output")
            + (said.isEmpty() ? "." : ": " + Names.shorten(said, 300)));
  }

  static String lastLine(String text) {
    String stripped = text.strip();
    return stripped
        .substring(Math.max(stripped.lastIndexOf('\n'), stripped.lastIndexOf('\r')) + 1)
        .strip();
  }

  private String whereabouts() {
    return "Command: " + CommandLines.join(command) + "\nFolder: " + folder;
  }

  private static String section(String title, String text) {
    String end = text.substring(Math.max(0, text.length() - 2000)).strip();
    return end.isEmpty() ? "" : "\n" + title + ":\n" + end;
  }
}
