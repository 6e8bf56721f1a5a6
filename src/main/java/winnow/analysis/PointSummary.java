package winnow.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import winnow.problem.JudgedLimit;
import winnow.problem.Responses;
import winnow.stats.Figures;
import winnow.stats.Interval;
import winnow.study.PrintedPoint;
import winnow.study.ProblemSpec;
import winnow.study.Validation;

/**
 * What is known of one setting, in the words and digits in which it is shown everywhere: a plain
 * answer, a point of a front, or a point that was evaluated on request.
 *
 * @param believed what the search believed of each objective; NaN or none where it had no belief
 * @param truth the exact value of each objective; NaN or none where that is not known
 * @param resolution how finely values without an interval are told apart before validation
 */
public record PointSummary(
    ProblemSpec spec,
    double[] x,
    PrintedPoint settings,
    @Nullable Validation fresh,
    double[] believed,
    double[] truth,
    double resolution) {

  /**
   * A statistic on fresh replications.
   *
   * @param isTrusted false for a mean with a heavy tail
   */
  public record Value(String name, Interval interval, boolean isTrusted) {
    @Override
    public String toString() {
      return name + ": " + Figures.interval(interval);
    }
  }

  /** A point that no search has weighed. */
  public static PointSummary measured(ProblemSpec spec, double[] x, Validation fresh) {
    double[] truth =
        spec.objectives().size() == 1 ? new double[] {spec.truth().at(x)} : spec.truth().bothAt(x);
    return new PointSummary(
        spec,
        x,
        PrintedPoint.of(spec.space(), spec.conditions(), x, fresh),
        fresh,
        new double[0],
        truth,
        0);
  }

  /**
   * Each objective's value, followed by its median if it has a heavy tail; none before validation.
   */
  public List<Value> values() {
    List<Value> values = new ArrayList<>();
    for (int k = 0; fresh != null && k < fresh.values().size(); k++) {
      values.addAll(withMedian(spec.valueName(k), spec.subjects().get(k), fresh.values().get(k)));
    }
    return values;
  }

  public List<JudgedLimit> limits() {
    return fresh == null ? List.of() : fresh.limits();
  }

  /**
   * The means of the outputs that are no objective's own value, and the medians of whatever else
   * has a heavy tail.
   */
  public List<Value> others() {
    List<Value> others = new ArrayList<>();
    if (fresh != null) {
      Set<Interval> shown = new HashSet<>(fresh.values());
      boolean soleOutput = fresh.outputs().keySet().equals(Set.of(Responses.UNNAMED));
      for (Map.Entry<String, Interval> output : fresh.outputs().entrySet()) {
        if (!soleOutput && !fresh.values().contains(output.getValue())) {
          others.addAll(withMedian("Mean " + output.getKey(), output.getKey(), output.getValue()));
          shown.add(output.getValue());
        }
      }
      fresh.heavyTails().stream()
          .filter(tail -> !shown.contains(tail.mean()))
          .forEach(tail -> others.add(new Value("Median " + tail.subject(), tail.median(), true)));
    }
    return others;
  }

  private List<Value> withMedian(String name, String subject, Interval value) {
    return Objects.requireNonNull(fresh)
        .medianBeside(value)
        .map(
            median ->
                List.of(
                    new Value(name, value, false), new Value("Median " + subject, median, true)))
        .orElse(List.of(new Value(name, value, true)));
  }

  /** Such as "200 fresh replications". */
  public String sample() {
    return Figures.count(fresh == null ? 0 : fresh.replications(), "fresh replication");
  }

  /** A warning if some of those failed; otherwise empty. */
  public String caveat() {
    return fresh == null ? "" : fresh.caveat();
  }

  /** What the search believed of each objective; none if it had no belief. */
  public List<String> claims() {
    return figures(believed, 5);
  }

  /** That as a sentence, or empty. */
  public String claim() {
    return claims().isEmpty()
        ? ""
        : "The search itself claimed " + String.join(" and ", claims()) + ".";
  }

  /** The exact value of each objective; none if it is not known. */
  public List<String> trueValues() {
    return figures(truth, 6);
  }

  /** Such as "True value: 381.85", or empty. */
  public String trueValue() {
    List<String> figures = trueValues();
    return figures.isEmpty()
        ? ""
        : (figures.size() == 1 ? "True value: " : "True values: ") + String.join(" and ", figures);
  }

  /** With enough digits to be compared with the value that has an interval. */
  private List<String> figures(double[] values, int digits) {
    return Arrays.stream(values).anyMatch(Double::isNaN)
        ? List.of()
        : IntStream.range(0, values.length)
            .mapToObj(
                k ->
                    Figures.significant(
                        values[k],
                        digits,
                        fresh == null ? resolution : fresh.values().get(k).halfWidth()))
            .toList();
  }
}
