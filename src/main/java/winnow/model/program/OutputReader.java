package winnow.model.program;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import winnow.model.Output;
import winnow.problem.SimulationException;
import winnow.problem.Space;
import winnow.problem.Warnings;

/** Makes a row of outputs of a program's reply. */
interface OutputReader {
  /** For a problem that lists no outputs. */
  OutputReader SOLE = (reply, x, seed) -> new double[] {reply.sole().read()};

  double[] read(Reply reply, double[] x, int seed) throws SimulationException;

  /** Is told of a call before it begins, with the folder that it will run in. */
  default void prepare(Path folder, double[] x, int seed) throws SimulationException {}

  /** Whether a reply has a value for every output that is printed, even if that is no number. */
  default boolean isComplete(Reply reply) throws SimulationException {
    return false;
  }

  /** Whether it looks through all that is printed, and not only at the ends. */
  default boolean searches() {
    return this != SOLE;
  }

  /** Makes the reader of some listed outputs, given where its warnings are to go. */
  static Function<Warnings, OutputReader> of(List<Output> outputs, Space space, Path folder) {
    return warnings ->
        outputs.isEmpty() ? SOLE : new NamedOutputs(outputs, space, folder, warnings);
  }
}
