package winnow.model;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import winnow.model.program.CommandLines;
import winnow.model.program.Programs;
import winnow.model.program.Protocol;
import winnow.model.program.Sources;
import winnow.model.program.Wrapper;
import winnow.problem.InputException;
import winnow.problem.Parameter;
import winnow.problem.Simulator;
import winnow.problem.Space;
import winnow.problem.Variable;

/**
 * A simulator that is another program. No shell is involved.
 *
 * @param timeout seconds for one replication
 * @param isolate whether each call has a private copy of the study's folder
 */
public record ProgramModel(
    List<String> command, Protocol protocol, double timeout, boolean isolate, Wrapper wrapper)
    implements Model {
  public static final Parameter<Double> TIMEOUT =
      Parameter.real(
              "timeout",
              "Time-out (s)",
              0.001,
              1e7,
              "Seconds after which a replication is ended and counted as failed.")
          .withDefault(3600.0);
  public static final Parameter<Boolean> ISOLATE =
      Parameter.flag(
          "isolate",
          "Isolate: give each call a private copy of the folder",
          false,
          "For a program that writes files of fixed names. Its calls then run in parallel, and what"
              + " they write is thrown away.");

  public ProgramModel {
    if (command.isEmpty() || command.get(0).isBlank()) {
      throw new InputException("The command needs at least the program to run.");
    }
    command = List.copyOf(command);
  }

  public static ProgramModel of(List<String> command, Protocol protocol, double timeout) {
    return new ProgramModel(command, protocol, timeout, false, Wrapper.USUAL);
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

  @Override
  public List<String> files() {
    return Stream.concat(Sources.candidates(command).stream(), instanceNames()).toList();
  }

  @Override
  public List<String> filesIn(Path folder) {
    return Stream.concat(
            Sources.in(command, folder).stream(),
            instanceNames().filter(name -> Files.isRegularFile(TextFiles.resolve(folder, name))))
        .toList();
  }

  private Stream<String> instanceNames() {
    return protocol == Protocol.IRACE && !wrapper.instances().equals(Wrapper.USUAL.instances())
        ? wrapper.instances().stream().map(words -> words.get(0)).filter(Sources::isName)
        : Stream.empty();
  }

  @Override
  public Optional<String> runs() {
    return Optional.of(CommandLines.join(command));
  }
}
