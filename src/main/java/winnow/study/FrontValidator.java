package winnow.study;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winnow.gate.FailureLog;
import winnow.gate.Journal;
import winnow.gate.Replications;
import winnow.gate.RunAborted;
import winnow.gate.Sample;
import winnow.gate.Streams;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.stats.Interval;
import winnow.stats.Pareto;

/** Measures every point of a front, and the start, on replications that no search has seen. */
final class FrontValidator {
  private record Measured(Front.Point point, Sample sample, Validation fresh) {}

  private final Problem problem;
  private final LongUnaryOperator keys;
  private final Supplier<Replications> source;

  /**
   * {@code source} gives a new count of failures for each point, since one may fail where the
   * others work.
   */
  FrontValidator(Problem problem, Streams streams, Supplier<Replications> source) {
    this.problem = problem;
    this.source = source;
    keys = streams.keys(Streams.Lane.VALIDATION);
  }

  /**
   * The front with fresh values, and without the points at which the simulator fails or which those
   * values show to be dominated. Null if it was stopped.
   *
   * @param start none if it is not to be measured
   * @param failures is given one failure for each point that has any
   * @throws RunAborted if the simulator fails at all of them
   */
  @Nullable Front validate(
      Front front, Optional<double[]> start, int count, Consumer<FailureLog.Example> failures) {
    // Validating reorders a front, and doing it again must give each point the same streams.
    List<Front.Point> points =
        front.points().stream()
            .sorted(Comparator.comparing(Front.Point::x, Arrays::compare))
            .toList();
    List<double[]> places =
        Stream.concat(points.stream().map(Front.Point::x), start.stream()).toList();
    List<Replications> sources = Stream.generate(source).limit(places.size()).toList();
    // All are started at once, so that no slot waits between two points.
    Deque<Replications.Measurement> waiting = new ArrayDeque<>();
    for (double[] place : places) {
      long offset = (long) waiting.size() * count;
      waiting.add(
          sources
              .get(waiting.size())
              .measure(
                  place,
                  index -> keys.applyAsLong(problem.commonRandomNumbers() ? index : offset + index),
                  Journal.Section.VALIDATION,
                  offset,
                  count));
    }
    List<Measured> measured = new ArrayList<>();
    Validation atStart = null;
    try {
      for (int i = 0; i < places.size(); i++) {
        Sample sample = await(waiting.remove(), measured.isEmpty() && i == points.size() - 1);
        if (sample != null && sample.size() < count) {
          return null;
        } else if (sample != null && i < points.size()) {
          measured.add(new Measured(points.get(i), sample, Validation.of(problem, sample)));
        } else if (sample != null) {
          atStart = Validation.of(problem, sample);
        }
      }
    } finally {
      waiting.forEach(Replications.Measurement::abandon);
      sources.forEach(each -> each.failureLog().examples().stream().limit(1).forEach(failures));
    }
    measured.retainAll(undominated(measured));
    measured.sort(alongTheFront());
    return new Front(
        IntStream.range(0, measured.size()).mapToObj(i -> point(measured, i)).toList(), atStart);
  }

  /**
   * By the first objective. Where that ties, as a probability often does, the second goes on its
   * way.
   */
  private Comparator<Measured> alongTheFront() {
    List<Objective> both = problem.objectives();
    double sign = both.get(0).isMaximized() == both.get(1).isMaximized() ? -1 : 1;
    return Comparator.<Measured>comparingDouble(each -> each.fresh().value().estimate())
        .thenComparingDouble(each -> sign * each.fresh().values().get(1).estimate());
  }

  /** A point that breaks a limit displaces none that does not. */
  private List<Measured> undominated(List<Measured> all) {
    Pareto<Measured> pareto =
        new Pareto<>(
            each ->
                Front.losses(
                    problem.objectives(),
                    each.fresh().values().stream().mapToDouble(Interval::estimate).toArray()));
    return Stream.concat(
            pareto.front(all).stream(),
            pareto
                .front(all.stream().filter(each -> !each.fresh().breaksALimit()).toList())
                .stream())
        .toList();
  }

  private static @Nullable Sample await(Replications.Measurement measurement, boolean lastHope) {
    try {
      return measurement.await();
    } catch (RunAborted failsHere) {
      if (lastHope) {
        throw failsHere;
      }
      return null;
    }
  }

  private Front.Point point(List<Measured> all, int index) {
    Measured here = all.get(index);
    List<Interval> step =
        index + 1 == all.size()
            ? List.of()
            : problem.criteria().stream()
                .map(
                    criterion ->
                        Validation.difference(
                            criterion,
                            all.get(index + 1).sample(),
                            here.sample(),
                            problem.commonRandomNumbers()
                                && criterion.objective().kind() == Objective.Kind.MEAN))
                .toList();
    return new Front.Point(
        here.point().x(), here.point().believed(), here.point().truth(), here.fresh(), step);
  }
}
