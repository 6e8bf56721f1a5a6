package winnow.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winnow.gate.FailureLog;
import winnow.sampling.Purpose;

/**
 * The outcome of a run. Values are in the user's sign and units.
 *
 * @param message why the run is not simply done, and whatever else its user should know; or empty
 * @param x the answer, or an empty array if there is none
 * @param front the answer to a trade-off, of which {@code x} is the best compromise
 * @param failures failed replications of the search
 * @param examples the latest failures
 * @param trueValue NaN when unknown
 * @param seconds the time spent, without pauses
 */
public record RunResult(
    RunKey key,
    Status status,
    String message,
    List<Leg> legs,
    double[] x,
    Front front,
    long failures,
    List<FailureLog.Example> examples,
    double searchEstimate,
    double trueValue,
    @Nullable Validation validation,
    double seconds,
    Trace trace) {
  /** How a run ended. */
  public enum Status {
    DONE,
    STOPPED,
    OUT_OF_TIME,
    INFEASIBLE,
    FAILED;

    /** Whether resuming leaves such a run as it is. */
    public boolean isFinal() {
      return this != STOPPED && this != FAILED;
    }

    public boolean isFailure() {
      return this == INFEASIBLE || this == FAILED;
    }
  }

  /** A leg that broke down. It keeps the answer of the leg before, if there was one. */
  static RunResult failed(RunKey key, int budget, @Nullable RunResult previous, String message) {
    double[] x = previous == null ? new double[0] : previous.x();
    return new RunResult(
        key,
        Status.FAILED,
        message,
        Stream.concat(
                previous == null ? Stream.empty() : previous.legs().stream(),
                Stream.of(new Leg(budget, x, 1)))
            .toList(),
        x,
        previous == null ? Front.NONE : previous.front(),
        0,
        List.of(),
        Double.NaN,
        Double.NaN,
        null,
        0,
        previous == null ? Trace.EMPTY : previous.trace());
  }

  /** The replications of the search alone. */
  public long replications() {
    return Arrays.stream(trace.spent()).sum();
  }

  /** The replications spent for one purpose. Validation counts those at the start too. */
  public long spent(Purpose purpose) {
    if (purpose != Purpose.VALIDATION) {
      return trace.spent()[purpose.ordinal()];
    }
    return validation == null || !front.isEmpty()
        ? front.replications()
        : (long) validation.replications() * (validation.start() == null ? 1 : 2);
  }

  public boolean hasAnswer() {
    return x.length > 0;
  }

  /** The value that comparisons use: the true one, or else the fresh estimate, or else NaN. */
  public double score() {
    return Double.isNaN(trueValue) && validation != null
        ? validation.value().estimate()
        : trueValue;
  }

  /** Whether fresh replications show that the answer breaks a limit. */
  public boolean breaksALimit() {
    return validation != null && validation.breaksALimit();
  }

  /** Whether a user could still ask for the answer to be validated. */
  public boolean awaitsValidation() {
    return validation == null && hasAnswer() && !status.isFailure();
  }

  /** This result under another name. */
  public RunResult as(RunKey other) {
    return with(other, status, message);
  }

  /** This result with a sentence added to its message, unless it is there already. */
  RunResult noting(String sentence) {
    return message.contains(sentence) ? this : ended(status, (message + " " + sentence).strip());
  }

  RunResult ended(Status other, String why) {
    return with(key, other, why);
  }

  private RunResult with(RunKey name, Status ending, String why) {
    return new RunResult(
        name,
        ending,
        why,
        legs,
        x,
        front,
        failures,
        examples,
        searchEstimate,
        trueValue,
        validation,
        seconds,
        trace);
  }

  /** This result with another front, and one of its points as the answer. */
  RunResult choosing(Front other, Front.Point point) {
    return new RunResult(
        key,
        status,
        message,
        legs,
        point.x(),
        other,
        failures,
        examples,
        point.believed()[0],
        point.truth().length == 0 ? Double.NaN : point.truth()[0],
        point.fresh(),
        seconds,
        trace);
  }

  /** This result with its one objective measured afresh. */
  RunResult validated(Validation fresh) {
    Trace scored = Double.isNaN(trueValue) ? trace.endingAt(fresh.value().estimate()) : trace;
    return new RunResult(
        key,
        status,
        message,
        legs,
        x,
        front,
        failures,
        examples,
        searchEstimate,
        trueValue,
        fresh,
        seconds,
        scored);
  }

  /** This result with the failures and the time of its validation added. */
  RunResult spending(List<FailureLog.Example> moreExamples, double moreSeconds) {
    return new RunResult(
        key,
        status,
        message,
        legs,
        x,
        front,
        failures,
        Stream.concat(examples.stream(), moreExamples.stream()).toList(),
        searchEstimate,
        trueValue,
        validation,
        seconds + moreSeconds,
        trace);
  }
}
