package winnow.study;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.sampling.FailureLog;
import winnow.sampling.Journal;
import winnow.sampling.Replications;
import winnow.sampling.Replicator;
import winnow.sampling.RunAborted;
import winnow.sampling.RunControl;
import winnow.sampling.Streams;

/** Measures points on replications that no search has seen. */
public final class Validator {
  private static final String FAILS_AT_START =
      "The simulator fails at the start, so the answer is not compared with it.";

  private final Problem problem;
  private final Replicator replicator;
  private final RunControl control;
  private final Streams streams;
  private final @Nullable Journal journal;

  public Validator(
      Problem problem,
      Replicator replicator,
      RunControl control,
      Streams streams,
      @Nullable Journal journal) {
    this.problem = problem;
    this.replicator = replicator;
    this.control = control;
    this.streams = streams;
    this.journal = journal;
  }

  /**
   * A result with its answer validated. Without a validation if it was stopped; failed if the
   * simulator gave up.
   */
  RunResult validate(RunResult result, int count) {
    double began = control.clock();
    Replications replications = replications();
    Validation validation = null;
    RunResult outcome = result;
    try {
      double[] outputs =
          replications.measure(
              result.x(), streams.keys(Streams.Lane.VALIDATION), Journal.Section.VALIDATION, count);
      if (outputs.length == count) {
        validation = compareWithStart(result, outputs);
      }
    } catch (RunAborted e) {
      outcome =
          result.ended(
              RunResult.Status.FAILED, "The answer could not be validated. " + e.getMessage());
    }
    if (validation != null && validation.start() == null) {
      String why = problem.startFlaw().orElse(problem.space().hasStart() ? FAILS_AT_START : "");
      outcome = result.noting(why);
    }
    if (validation != null) {
      outcome =
          outcome.noting(
              validation.contradiction(
                  problem.objective(), result.searchEstimate(), result.trace().rangeOfEstimates()));
    }
    return outcome.validated(
        validation, replications.failureLog().examples(), control.clock() - began);
  }

  /**
   * Outputs at any point, NaN where one failed.
   *
   * @param failures is given the latest failures
   * @throws RunAborted if the simulator does not work there
   */
  public double[] sample(double[] point, int count, Consumer<List<FailureLog.Example>> failures) {
    Replications replications = replications();
    try {
      return replications.measure(
          point, streams.keys(Streams.Lane.VALIDATION), Journal.Section.VALIDATION, count);
    } finally {
      failures.accept(replications.failureLog().examples());
    }
  }

  /** A rough value for a convergence curve, or NaN. Every point gets the same random numbers. */
  double roughValue(double[] point, int count) {
    try {
      double[] outputs =
          count == 0
              ? new double[0]
              : replications()
                  .measure(point, streams.keys(Streams.Lane.CURVE), Journal.Section.CURVE, count);
      return count == 0 || outputs.length < count
          ? Double.NaN
          : Validation.of(problem.objective(), outputs).value().estimate();
    } catch (RunAborted failsHere) {
      return Double.NaN;
    }
  }

  /** Null if stopped. */
  private @Nullable Validation compareWithStart(RunResult result, double[] outputs) {
    Objective objective = problem.objective();
    Validation validation = Validation.of(objective, outputs);
    double[] start = result.legs().get(0).start();
    if (!problem.space().hasStart() || !problem.broken(start).isEmpty()) {
      return validation;
    }
    if (Arrays.equals(start, result.x())) {
      return validation.against(objective, outputs, outputs, true);
    }
    boolean paired = problem.commonRandomNumbers() && objective.kind() == Objective.Kind.MEAN;
    try {
      double[] atStart =
          replications()
              .measure(
                  start,
                  streams.keys(paired ? Streams.Lane.VALIDATION : Streams.Lane.BASELINE),
                  Journal.Section.BASELINE,
                  outputs.length);
      return atStart.length < outputs.length
          ? null
          : validation.against(objective, outputs, atStart, paired);
    } catch (RunAborted failsAtStart) {
      return validation;
    }
  }

  private Replications replications() {
    return new Replications(problem, replicator, control, journal);
  }
}
