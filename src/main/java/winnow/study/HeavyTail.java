package winnow.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import winnow.gate.Sample;
import winnow.problem.Criterion;
import winnow.problem.Expression;
import winnow.problem.Names;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.Responses;
import winnow.stats.Interval;
import winnow.stats.Intervals;
import winnow.stats.Tails;

/**
 * A mean whose replications have a tail too heavy for its interval, and their median.
 *
 * @param subject what the mean is taken of; empty for a simulator's only output
 */
public record HeavyTail(String subject, Interval mean, Interval median) {
  /** Among the means of a problem's outputs, objectives and limits, each once. */
  static List<HeavyTail> in(Problem problem, Sample sample) {
    Map<Interval, HeavyTail> found = new LinkedHashMap<>();
    BiConsumer<String, Expression> check =
        (subject, expression) -> {
          double[] values = Validation.known(sample.values(expression));
          if (Tails.areHeavy(values)) {
            found.computeIfAbsent(
                Intervals.mean(values),
                mean -> new HeavyTail(subject, mean, Intervals.quantile(values, 0.5)));
          }
        };
    List<String> outputs = problem.responses().outputs();
    boolean soleOutput = outputs.equals(List.of(Responses.UNNAMED));
    for (int k = 0; k < outputs.size() && !soleOutput; k++) {
      check.accept(outputs.get(k), Expression.output(k));
    }
    Stream.concat(
            problem.criteria().stream(),
            problem.limits().stream()
                .map(limit -> new Criterion(limit.statistic(), limit.expression())))
        .filter(each -> each.objective().kind() == Objective.Kind.MEAN)
        .forEach(each -> check.accept(each.objective().expression(), each.expression()));
    return List.copyOf(found.values());
  }

  /** A warning about some of these; empty for none. */
  public static String warning(List<HeavyTail> tails) {
    String subjects =
        tails.stream()
            .map(HeavyTail::subject)
            .filter(subject -> !subject.isEmpty())
            .distinct()
            .collect(Collectors.joining(" and "));
    return tails.isEmpty()
        ? ""
        : "The fresh replications"
            + (subjects.isEmpty() ? "" : " of " + Names.shorten(subjects, 80))
            + " have a heavy tail: a few extreme values decide the mean, so its interval cannot be"
            + " trusted. The median is given beside it.";
  }
}
