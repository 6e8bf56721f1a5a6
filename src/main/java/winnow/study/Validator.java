package winnow.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import winnow.gate.FailureLog;
import winnow.gate.Journal;
import winnow.gate.Replications;
import winnow.gate.Replicator;
import winnow.gate.RunAborted;
import winnow.gate.RunControl;
import winnow.gate.Sample;
import winnow.gate.Streams;
import winnow.problem.JudgedLimit;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.stats.Figures;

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
    List<FailureLog.Example> failures = new ArrayList<>();
    RunResult outcome;
    try {
      outcome =
          problem.isTradeOff()
              ? validateFront(result, count, failures::add)
              : validateAnswer(result, count, failures::addAll);
    } catch (RunAborted e) {
      outcome =
          result.ended(
              RunResult.Status.FAILED, "The answer could not be validated. " + e.getMessage());
    }
    return outcome.spending(failures, control.clock() - began);
  }

  private RunResult validateAnswer(
      RunResult result, int count, Consumer<List<FailureLog.Example>> failures) {
    Replications replications = replications();
    try {
      Validation fresh = measure(result, replications, count);
      return fresh == null
          ? result
          : result
              .validated(fresh)
              .noting(fresh.start() == null ? whyNoStart() : "")
              .noting(brokenLimits(fresh, result.trace()))
              .noting(HeavyTail.warning(fresh.heavyTails()))
              .noting(
                  fresh.contradiction(
                      problem.objective(),
                      result.searchEstimate(),
                      result.trace().rangeOfEstimates()));
    } finally {
      failures.accept(replications.failureLog().examples());
    }
  }

  private RunResult validateFront(
      RunResult result, int count, Consumer<FailureLog.Example> failures) {
    Front believed =
        result.front().isEmpty() ? Front.at(result.x(), problem.truth()) : result.front();
    Front front =
        new FrontValidator(problem, streams, this::replications)
            .validate(believed, comparedStart(result), count, failures);
    if (front == null) {
      return result;
    }
    Front.Point knee = front.knee(problem.objectives());
    int lost = believed.points().size() - front.points().size();
    long flawed =
        front.points().stream()
            .filter(point -> Objects.requireNonNull(point.fresh()).failures() > 0)
            .count();
    return result
        .choosing(front, knee)
        .noting(front.start() == null ? whyNoStart() : "")
        .noting(
            lost == 0
                ? ""
                : "Left out: " + Figures.count(lost, "point") + " at which the simulator fails.")
        .noting(
            flawed == 0
                ? ""
                : "Some fresh replications failed at "
                    + Figures.count(flawed, "point")
                    + ". The estimates cover only those that worked.")
        .noting(brokenLimits(Objects.requireNonNull(knee.fresh()), result.trace()))
        .noting(
            HeavyTail.warning(
                front.points().stream()
                    .flatMap(point -> Objects.requireNonNull(point.fresh()).heavyTails().stream())
                    .toList()));
  }

  /** Why there are no figures for the start; empty if the user gave none. */
  private String whyNoStart() {
    return problem.startFlaw().orElse(problem.space().hasStart() ? FAILS_AT_START : "");
  }

  /** The start, if the user gave one that is feasible. */
  private Optional<double[]> comparedStart(RunResult result) {
    return Optional.of(result.legs().get(0).start())
        .filter(start -> problem.space().hasStart() && problem.broken(start).isEmpty());
  }

  /**
   * Replications at any point.
   *
   * @param failures is given the latest failures
   * @throws RunAborted if the simulator does not work there
   */
  public Sample sample(double[] point, int count, Consumer<List<FailureLog.Example>> failures) {
    Replications replications = replications();
    try {
      return replications
          .measure(point, streams.keys(Streams.Lane.VALIDATION), Journal.Section.VALIDATION, count)
          .await();
    } finally {
      failures.accept(replications.failureLog().examples());
    }
  }

  /** A rough value for a convergence curve, or NaN. Every point gets the same random numbers. */
  double roughValue(double[] point, int count) {
    if (count == 0) {
      return Double.NaN;
    }
    try {
      Sample sample =
          replications()
              .measure(point, streams.keys(Streams.Lane.CURVE), Journal.Section.CURVE, count)
              .await();
      return sample.size() < count
          ? Double.NaN
          : Validation.estimate(problem.objective(), sample.values(problem.responses().objective()))
              .estimate();
    } catch (RunAborted failsHere) {
      return Double.NaN;
    }
  }

  /** Says which limits the answer breaks, and whether the search knew; empty if it breaks none. */
  private String brokenLimits(Validation validation, Trace trace) {
    String broken =
        validation.limits(JudgedLimit.Verdict.BROKEN).stream()
            .map(JudgedLimit::limit)
            .collect(Collectors.joining(" and "));
    if (broken.isEmpty()) {
      return "";
    }
    return !trace.last().meets(problem.limits())
        ? "No point was found that meets every limit. This is the nearest, and it breaks "
            + broken
            + ". Loosen that, widen the variables' bounds, or add budget."
        : "Fresh replications contradict the search: its answer breaks "
            + broken
            + ". Search again with more budget.";
  }

  /**
   * Measures the answer, and the start beside it so that no slot waits between them. Null if
   * stopped.
   */
  private @Nullable Validation measure(RunResult result, Replications replications, int count) {
    double[] start = result.legs().get(0).start();
    boolean compared = comparedStart(result).isPresent();
    boolean moved = !Arrays.equals(start, result.x());
    boolean paired =
        problem.commonRandomNumbers() && problem.objective().kind() == Objective.Kind.MEAN;
    Replications.Measurement answer =
        replications.measure(
            result.x(), streams.keys(Streams.Lane.VALIDATION), Journal.Section.VALIDATION, count);
    Replications.Measurement baseline =
        replications()
            .measure(
                start,
                streams.keys(paired ? Streams.Lane.VALIDATION : Streams.Lane.BASELINE),
                Journal.Section.BASELINE,
                compared && moved ? count : 0);
    Sample atAnswer;
    try {
      atAnswer = answer.await();
    } catch (RuntimeException e) {
      baseline.abandon();
      throw e;
    }
    if (atAnswer.size() < count) {
      baseline.abandon();
      return null;
    }
    Validation validation = Validation.of(problem, atAnswer);
    if (!compared) {
      return validation;
    }
    try {
      Sample atStart = moved ? baseline.await() : atAnswer;
      return atStart.size() < count
          ? null
          : validation.against(problem, atAnswer, atStart, paired || !moved);
    } catch (RunAborted failsAtStart) {
      return validation;
    }
  }

  private Replications replications() {
    return new Replications(problem, replicator, control, journal);
  }
}
