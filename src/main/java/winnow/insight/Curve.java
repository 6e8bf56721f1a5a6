package winnow.insight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import winnow.problem.Limit;
import winnow.problem.Space;
import winnow.problem.Variable;
import winnow.stats.Figures;
import winnow.stats.Interval;

/**
 * How a quantity changes along one variable, with the others held at the centre.
 *
 * @param centrePoint the values at which the others are held
 * @param centre the index of the stop there
 * @param stops in order of value
 * @param yielding where the constraints keep the variable from moving alone, its curve with the
 *     others giving way
 */
public record Curve(
    Space.Axis axis, double[] centrePoint, int centre, List<Stop> stops, @Nullable Curve yielding) {
  private static final int EVEN_STOPS = 24;

  /** Stops crowd towards the centre by this factor, so that a narrow range is resolved too. */
  private static final double CROWDING = 1.6;

  private static final int CROWDED_STOPS = 11;
  private static final int MOST_CHOICES = 200;

  /**
   * So many variables are each tried as the one that gives way, chosen at this share of the range.
   */
  private static final int MOST_PARTNERS = 6;

  private static final double PROBE = 0.05;

  /**
   * A variable that can move over less than this share of its range is pinned by the constraints.
   */
  private static final double PINNED = 0.01;

  /**
   * A range ends where the estimate, moved this share of the way to the far end of its interval,
   * leaves the tolerance. Chosen on the tuning functions of the benchmark {@code Honesty}.
   */
  private static final double CAUTION = 0.15;

  /** An end is sure if the change there is at most this many tolerances, at the worst. */
  private static final double SURE = 2;

  /**
   * One value of the variable.
   *
   * @param change from the centre
   * @param feasible whether it meets the constraints
   * @param excess by how much it is estimated to break each limit; at most 0 where it meets it
   * @param feared the same across any edge that the replications leave possible
   * @param tried whether replications reach so far
   * @param safe whether they do, and every limit is met over the whole of its interval
   */
  public record Stop(
      double value,
      Interval change,
      boolean feasible,
      double[] excess,
      double[] feared,
      boolean tried,
      boolean safe) {
    /** The most that the change could be, either way. */
    double worst() {
      return Math.max(change.high(), -change.low());
    }

    public double worstExcess() {
      return Arrays.stream(excess).max().orElse(-1);
    }

    double cautious() {
      double size = Math.abs(change.estimate());
      return size + CAUTION * (worst() - size);
    }
  }

  /**
   * The values of a variable that are about as good as the centre's.
   *
   * @param low of a choice, the first such value
   * @param values those of a choice; otherwise none
   * @param sure whether the model rules out a change of much more than the tolerance there
   */
  public record Range(double low, double high, List<Double> values, boolean sure) {
    public boolean contains(double value) {
      return values.isEmpty() ? low <= value && value <= high : values.contains(value);
    }

    /** Such as "22 or 23", "1.5 to 1.75" or "gas, oil". */
    public String describe(Space.Axis axis) {
      if (!values.isEmpty()) {
        return values.stream().map(axis.variable()::format).collect(Collectors.joining(", "));
      }
      if (low == high) {
        return "only " + write(axis, low);
      }
      boolean two =
          axis.isDiscrete()
              && axis.levelAt(axis.coordinate(high)) - axis.levelAt(axis.coordinate(low)) == 1;
      return write(axis, low) + (two ? " or " : " to ") + write(axis, high);
    }

    private String write(Space.Axis axis, double value) {
      Variable variable = axis.variable();
      return axis.isDiscrete() || value == variable.min() || value == variable.max()
          ? variable.format(value)
          : Figures.significant(value, 2, 2 * (high - low));
    }
  }

  /** A limit, and the model of its statistic. */
  record Guard(Limit limit, Metamodel model) {
    double excess(double[] point) {
      return limit.excess(model.estimate(point));
    }

    /**
     * The excess across any edge that the replications leave possible; infinite beyond their reach.
     */
    double feared(double[] point) {
      return model.hasTried(point) ? worst(model.acrossAnyEdge(point)) : Double.POSITIVE_INFINITY;
    }

    double worst(Interval value) {
      return Math.max(limit.excess(value.low()), limit.excess(value.high()));
    }
  }

  /** One for each free variable. */
  static List<Curve> all(Metamodel model, List<Guard> guards, Region region, double[] centre) {
    return IntStream.range(0, region.space().dimension())
        .mapToObj(k -> of(model, guards, region, centre, region.space().free(k)))
        .toList();
  }

  private static Curve of(
      Metamodel model, List<Guard> guards, Region region, double[] centre, Space.Axis axis) {
    Function<DoubleFunction<List<double[]>>, Curve> along =
        ways -> along(model, guards, region, centre, axis, ways);
    Curve held = along.apply(value -> List.of(Region.moved(centre, axis, value)));
    if (!held.isPinned() || axis.isChoice()) {
      return held;
    }
    List<Space.Axis> partners = partners(model, region, centre, axis);
    Curve yielding = along.apply(value -> region.waysToMakeUp(centre, axis, value, partners));
    return yielding.isPinned() ? held : new Curve(axis, centre, held.centre, held.stops, yielding);
  }

  /** The variables that change the quantity most when they alone make up for a small move. */
  private static List<Space.Axis> partners(
      Metamodel model, Region region, double[] centre, Space.Axis axis) {
    double at = axis.coordinate(centre[axis.index()]);
    double step = Math.max(PROBE, axis.isDiscrete() ? 1.0 / (double) axis.levels() : 0);
    double value = axis.value(at > 0.5 ? at - step : at + step);
    double level = model.estimate(centre);
    Map<Space.Axis, Double> changes = new LinkedHashMap<>();
    for (int k = 0; k < region.space().dimension(); k++) {
      Space.Axis other = region.space().free(k);
      if (!other.equals(axis) && !other.isChoice()) {
        changes.put(
            other, Math.abs(model.estimate(region.madeUpFor(centre, axis, value, other)) - level));
      }
    }
    return changes.entrySet().stream()
        .sorted(Map.Entry.<Space.Axis, Double>comparingByValue().reversed())
        .limit(MOST_PARTNERS)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** {@code ways} gives the points that a value may lead to. The worst of them counts. */
  private static Curve along(
      Metamodel model,
      List<Guard> guards,
      Region region,
      double[] centre,
      Space.Axis axis,
      DoubleFunction<List<double[]>> ways) {
    double own = centre[axis.index()];
    double[] values = values(axis, own, value -> region.contains(ways.apply(value).get(0)));
    List<List<double[]>> all = Arrays.stream(values).mapToObj(ways).toList();
    double level = model.estimate(centre);
    List<double[]> points =
        all.stream()
            .map(
                each ->
                    Collections.max(
                        each,
                        Comparator.comparingDouble(
                            point -> Math.abs(model.estimate(point) - level))))
            .toList();
    List<Interval> changes = model.changes(centre, points);
    List<List<Interval>> limited =
        guards.stream().map(guard -> guard.model().predict(points)).toList();
    int middle = Arrays.binarySearch(values, own);
    List<Stop> stops = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      int at = i;
      boolean tried = i == middle || model.hasTried(points.get(i));
      stops.add(
          new Stop(
              values[i],
              i == middle ? new Interval(0, 0, 0) : changes.get(i),
              i == middle || region.contains(points.get(i)),
              worstOver(all.get(i), guards, Guard::excess),
              worstOver(all.get(i), guards, i == middle ? Guard::excess : Guard::feared),
              tried,
              tried
                  && IntStream.range(0, guards.size())
                      .allMatch(k -> guards.get(k).worst(limited.get(k).get(at)) <= 0)));
    }
    return new Curve(axis, centre, middle, stops, null);
  }

  private static double[] worstOver(
      List<double[]> points, List<Guard> guards, ToDoubleBiFunction<Guard, double[]> excess) {
    return guards.stream()
        .mapToDouble(
            guard ->
                points.stream()
                    .mapToDouble(point -> excess.applyAsDouble(guard, point))
                    .max()
                    .orElseThrow())
        .toArray();
  }

  /** The values to stop at, with the last feasible one before each constraint. */
  private static double[] values(Space.Axis axis, double own, DoublePredicate feasible) {
    double at = axis.coordinate(own);

    int even =
        (int) Math.max(EVEN_STOPS, Math.min(MOST_CHOICES, axis.isChoice() ? 2 * axis.levels() : 0));
    NavigableSet<Double> values = new TreeSet<>(List.of(own));
    IntStream.rangeClosed(0, even).forEach(i -> values.add(axis.value((double) i / even)));
    for (int i = 0; i < CROWDED_STOPS; i++) {
      double away = 1.5 / EVEN_STOPS / Math.pow(CROWDING, i);
      values.add(axis.value(Math.max(0, at - away)));
      values.add(axis.value(Math.min(1, at + away)));
    }
    List<Double> plain = List.copyOf(values);
    for (int i = 1; i < plain.size() && !axis.isChoice(); i++) {
      boolean lowInside = feasible.test(plain.get(i - 1));
      if (lowInside != feasible.test(plain.get(i))) {
        double inside = axis.coordinate(plain.get(lowInside ? i - 1 : i));
        double outside = axis.coordinate(plain.get(lowInside ? i : i - 1));
        double last = plain.get(lowInside ? i - 1 : i);
        for (int step = 0; step < 20; step++) {
          double middle = (inside + outside) / 2;
          if (feasible.test(axis.value(middle))) {
            inside = middle;
            last = axis.value(middle);
          } else {
            outside = middle;
          }
        }
        values.add(last);
      }
    }
    return values.stream().mapToDouble(value -> value).toArray();
  }

  /** The curve to show people: the yielding one, if this has nothing to show. */
  public Curve shown() {
    return yielding == null ? this : yielding;
  }

  private boolean isPinned() {
    return stops.stream()
        .filter(Stop::feasible)
        .allMatch(
            stop -> Math.abs(axis.coordinate(stop.value()) - axis.coordinate(own())) < PINNED);
  }

  public boolean isChoice() {
    return axis.isChoice();
  }

  /** The variable's value at the centre. */
  public double own() {
    return stops.get(centre).value();
  }

  /** Where the quantity stays within a tolerance of the centre's, and the constraints hold. */
  public Range within(double tolerance) {
    return range(tolerance, List.of(stop -> stop.cautious() - tolerance));
  }

  /** The part of that in which no limit is broken, or broken further than at the centre. */
  public Range room(double tolerance) {
    List<ToDoubleFunction<Stop>> conditions = new ArrayList<>();
    conditions.add(stop -> stop.cautious() - tolerance);
    double[] atCentre = stops.get(centre).excess();
    IntStream.range(0, atCentre.length)
        .forEach(k -> conditions.add(stop -> stop.feared()[k] - Math.max(0, atCentre[k])));
    return range(tolerance, conditions);
  }

  /** The values that decide where a range ends: those ends, and the levels just beyond them. */
  DoubleStream edges(double tolerance) {
    Range range = within(tolerance);
    if (isChoice()) {
      return stops.stream().mapToDouble(Stop::value).filter(value -> value != own());
    }
    return DoubleStream.of(
            range.low(), range.high(), beside(range.low(), -1), beside(range.high(), 1))
        .distinct()
        .filter(value -> value != own());
  }

  /** The value so many levels away, within the bounds. A continuous variable stays where it is. */
  public double beside(double value, int levels) {
    if (!axis.isDiscrete()) {
      return value;
    }
    long level = axis.levelAt(axis.coordinate(value)) + levels;
    return axis.value(axis.coordinateOf(Math.max(0, Math.min(axis.levels() - 1, level))));
  }

  /** Each condition holds where it is at most 0. */
  private Range range(double tolerance, List<ToDoubleFunction<Stop>> conditions) {
    Predicate<Stop> allowed =
        stop ->
            stop.feasible()
                && conditions.stream().allMatch(condition -> condition.applyAsDouble(stop) <= 0);
    if (isChoice()) {
      List<Stop> good = stops.stream().filter(allowed).toList();
      return new Range(
          good.get(0).value(),
          good.get(good.size() - 1).value(),
          good.stream().map(Stop::value).toList(),
          good.stream().allMatch(stop -> stop.tried() && stop.worst() <= SURE * tolerance));
    }
    double[] ends = new double[2];
    boolean sure = true;
    for (int side = 0; side < 2; side++) {
      int step = 2 * side - 1;
      int last = centre;
      while (last + step >= 0
          && last + step < stops.size()
          && allowed.test(stops.get(last + step))) {
        last += step;
      }
      Stop inside = stops.get(last);
      Stop outside = stops.get(Math.max(0, Math.min(stops.size() - 1, last + step)));
      double share =
          outside.feasible()
              ? conditions.stream()
                  .filter(condition -> condition.applyAsDouble(outside) > 0)
                  .mapToDouble(
                      condition ->
                          condition.applyAsDouble(inside)
                              / (condition.applyAsDouble(inside)
                                  - condition.applyAsDouble(outside)))
                  .min()
                  .orElse(0)
              : 0;
      ends[side] = between(inside.value(), outside.value(), share);
      sure &=
          inside.tried()
              && inside.worst() + share * (outside.worst() - inside.worst()) <= SURE * tolerance;
    }
    return new Range(ends[0], ends[1], List.of(), sure);
  }

  /** The last value that the variable can take, up to a share of the way from one to another. */
  private double between(double from, double to, double share) {
    double start = axis.coordinate(from);
    double end = start + share * (axis.coordinate(to) - start);
    double value = share > 0 ? axis.value(end) : from;
    boolean overshoots = (axis.coordinate(value) - end) * (to - from) > 0;
    return overshoots ? beside(value, to > from ? -1 : 1) : value;
  }
}
