package winnow.model;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import winnow.model.program.CommandLines;
import winnow.model.program.Programs;
import winnow.model.program.Protocol;
import winnow.problem.InputException;
import winnow.problem.Parameter;
import winnow.problem.Simulator;
import winnow.problem.Space;
import winnow.problem.Variable;

/**
 * A simulator that is another program. No shell is involved.
 *
 * @param timeout seconds for one replication
 * @param instance what an irace runner is told the instance is
 * @param switches the text before a variable's value for an irace runner, where it is not "--name "
 */
public record ProgramModel(
    List<String> command,
    Protocol protocol,
    double timeout,
    String instance,
    Map<String, String> switches)
    implements Model {
  public static final Parameter<Double> TIMEOUT =
      Parameter.real(
              "timeout",
              "Time-out (s)",
              0.001,
              1e7,
              "Seconds after which a replication is ended and counted as failed.")
          .withDefault(3600.0);
  public static final String DEFAULT_INSTANCE = "1";

  private static final Pattern SCRIPT =
      Pattern.compile("(?i)[^{}\\n]+\\.(py|r|sh|jl|m|js|rb|pl|lua|jar|java|bat|cmd|ps1|exe)");

  public ProgramModel {
    if (command.isEmpty() || command.get(0).isBlank()) {
      throw new InputException("The command needs at least the program to run.");
    }
    command = List.copyOf(command);
    switches = Collections.unmodifiableMap(new LinkedHashMap<>(switches));
  }

  public static ProgramModel of(List<String> command, Protocol protocol, double timeout) {
    return new ProgramModel(command, protocol, timeout, DEFAULT_INSTANCE, Map.of());
  }

  @Override
  public Simulator open(Space space, Path folder) {
    return Programs.simulator(this, space, folder.toAbsolutePath().normalize());
  }

  @Override
  public boolean reads(Variable variable) {
    return protocol != Protocol.ARGUMENTS
        || command.stream()
            .anyMatch(
                word ->
                    word.contains("{" + variable.name() + "}")
                        || word.contains("{" + variable.name() + "["));
  }

  /** The program and any script among its arguments. Other files may be ones that it writes. */
  @Override
  public List<String> files() {
    return IntStream.range(0, command.size())
        .filter(
            i ->
                SCRIPT.matcher(command.get(i)).matches()
                    || (i == 0 && command.get(0).matches("\\..*[/\\\\].*|\\w+[/\\\\].*")))
        .mapToObj(command::get)
        .toList();
  }

  @Override
  public Optional<String> runs() {
    return Optional.of(CommandLines.join(command));
  }
}
