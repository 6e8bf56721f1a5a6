package winnow;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import winnow.problem.JudgedLimit;
import winnow.problem.Problem;
import winnow.stats.Interval;
import winnow.study.RunResult;
import winnow.study.Validation;

/** The best settings that a search found, measured afresh. */
public final class Answer {
  private final Problem problem;
  private final RunResult result;
  private final Validation validation;

  Answer(Problem problem, RunResult result, Validation validation) {
    this.problem = problem;
    this.result = result;
    this.validation = validation;
  }

  /** The settings, in the form that the simulator receives them. */
  public double[] x() {
    return result.x().clone();
  }

  /** The objective's value there, with its 95% interval, from fresh replications. */
  public Interval value() {
    return validation.value();
  }

  /** How much better that is than the start, if every variable had one. */
  public Optional<Interval> improvement() {
    return Optional.ofNullable(validation.improvement());
  }

  /** The mean of each output there, by name, from the same replications. */
  public Map<String, Interval> outputs() {
    return Collections.unmodifiableMap(validation.outputs());
  }

  /** How each limit fared on them. */
  public List<JudgedLimit> limits() {
    return validation.limits();
  }

  /**
   * The front of a trade-off, by the rising value of the first objective; empty with one objective.
   * The other methods then describe its best compromise.
   */
  public List<FrontPoint> front() {
    return result.front().points().stream()
        .map(point -> new FrontPoint(problem, point.x(), Objects.requireNonNull(point.fresh())))
        .toList();
  }

  /** The replications of the search, without validation. */
  public long replications() {
    return result.replications();
  }

  /** How many of those failed. */
  public long failures() {
    return result.failures();
  }

  /** How many of the fresh replications failed. The value covers only those that worked. */
  public long validationFailures() {
    return validation.failures();
  }

  /** The settings and their value, for people to read. */
  @Override
  public String toString() {
    return Stream.of(
            new FrontPoint(problem, result.x(), validation).toString(),
            validation.limits().stream()
                .map(limit -> "The limit " + limit + ".")
                .collect(Collectors.joining(" ")),
            validation.comparison(),
            result.message(),
            validation.caveat())
        .filter(sentence -> !sentence.isEmpty())
        .collect(Collectors.joining(" "));
  }
}
