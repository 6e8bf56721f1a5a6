package winnow.insight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import winnow.problem.InputException;
import winnow.problem.Objective;
import winnow.problem.RandomStream;
import winnow.problem.Space;
import winnow.stats.Interval;
import winnow.stats.Intervals;
import winnow.surrogate.Domain;
import winnow.surrogate.Emulator;
import winnow.surrogate.Reading;

/**
 * A model of one quantity over a problem's variables, in the user's sign and units. Thread-safe.
 */
public final class Metamodel {
  /** Beyond this a fit takes too long, and no budget would determine it. */
  public static final int MOST_VARIABLES = 100;

  private static final int LEAST_AT_A_BOUND = 3;

  /** Readings enough for their highest to lie above most of the noise. */
  private static final int NEAR_THE_CENTRE = 10;

  private final Quantity quantity;
  private final Space space;
  private final Emulator emulator;
  private final Design design;
  private final Witnesses witnesses;

  /** Half the width of an interval for what the emulator cannot know that it has wrong. */
  private final double doubt;

  /** The values that the quantity can take. */
  private final double least;

  private final double most;

  private Metamodel(
      Quantity quantity,
      Space space,
      Emulator emulator,
      Witnesses witnesses,
      Design design,
      double doubt,
      List<double[]> values) {
    this.quantity = quantity;
    this.space = space;
    this.emulator = emulator;
    this.design = design;
    this.witnesses = witnesses;
    this.doubt = doubt;
    boolean chance = quantity.statistic().kind() == Objective.Kind.PROBABILITY;
    double[] outputs =
        values.stream()
            .flatMapToDouble(Arrays::stream)
            .map(value -> sign(quantity) * value)
            .toArray();
    // Values that are all small may have a scale of their own, and be no shares.
    boolean share = Intervals.areShares(outputs);
    chance = chance || (share && StatUtils.max(outputs) > 0.5);
    least = chance || share || endsAt(0, -1, values) ? 0 : Double.NEGATIVE_INFINITY;
    most =
        chance || endsAt(1, 1, values)
            ? 1
            : endsAt(100, 1, values) ? 100 : Double.POSITIVE_INFINITY;
  }

  /**
   * Fits a design.
   *
   * @param earlier a model of the same quantity on fewer replications, to begin from
   * @throws InputException if the design cannot support a model
   */
  static Metamodel fit(
      Quantity quantity, Space space, Design design, double[] centre, @Nullable Metamodel earlier) {
    Objective statistic = quantity.statistic();
    List<Reading> readings = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    for (Design.Group group : design.groups()) {
      double[] outputs = MathArrays.scale(sign(quantity), group.values(quantity.expression()));
      if (outputs.length > 0) {
        readings.add(Reading.of(group.position(), outputs, group.scenario()));
        values.add(outputs);
      }
    }
    if (readings.size() < 2 || design.distinctPoints() < 2) {
      throw new InputException(
          "Fewer than two different points have given a value, so there is nothing to compare.");
    }
    // A warp would discount the rare outcome of a pass or fail.
    boolean binary =
        values.stream().flatMapToDouble(Arrays::stream).allMatch(v -> v == 0 || Math.abs(v) == 1);
    double[] middle = space.position(centre);
    Domain domain =
        Domain.of(space.dimension(), k -> space.free(k).isChoice())
            .withoutBowl(
                binary
                    ? Double.POSITIVE_INFINITY
                    : quantity.isSoleObjective()
                        ? Double.NEGATIVE_INFINITY
                        : highNear(middle, readings));

    Emulator emulator =
        Emulator.fit(readings, domain, middle, earlier == null ? null : earlier.emulator);
    // The rule of three: an event that was never seen may still happen this often.
    double doubt = binary ? 3.0 / design.replications() : 0;
    List<Reading> fitted = readings;
    if (statistic.kind() == Objective.Kind.QUANTILE) {
      double level = sign(quantity) < 0 ? 1 - statistic.level() : statistic.level();
      QuantileReadings quantiles = QuantileReadings.of(readings, values, emulator, level);
      fitted = quantiles.readings();
      emulator = Emulator.fit(fitted, domain, middle, emulator);
      doubt = quantiles.doubt();
    }
    Witnesses witnesses =
        new Witnesses(space, middle, fitted, emulator.heldOut(), emulator.noise());
    return new Metamodel(quantity, space, emulator, witnesses, design, doubt, values);
  }

  public Quantity quantity() {
    return quantity;
  }

  /** How many replications it was fitted on. */
  public int replications() {
    return design.replications();
  }

  @SuppressWarnings("ReferenceEquality") // A design is made anew whenever replications arrive.
  boolean isOf(Design other) {
    return design == other;
  }

  public Interval predict(double[] point) {
    return predict(List.of(point)).get(0);
  }

  public synchronized List<Interval> predict(List<double[]> points) {
    List<double[]> positions = positions(points);
    List<Interval> values = emulator.values(positions);
    return IntStream.range(0, values.size())
        .mapToObj(i -> possible(signed(doubted(values.get(i), positions.get(i), 0))))
        .toList();
  }

  /** Whether each variable has been tried as far from the centre as it is at a point. */
  public boolean hasTried(double[] point) {
    return witnesses.reach(space.position(point));
  }

  /** The estimate, and how far off an edge that no replication rules out would put it. */
  synchronized Interval acrossAnyEdge(double[] point) {
    double[] position = space.position(point);
    return signed(witnesses.doubt(position, emulator.mean(position)));
  }

  /**
   * An interval of the emulator's, widened by what the witnesses doubt. Its values are from {@code
   * base}.
   */
  private Interval doubted(Interval own, double[] position, double base) {
    double estimate = own.estimate();
    Interval doubt = witnesses.doubt(position, estimate + base);
    return new Interval(
        estimate,
        estimate - Math.hypot(estimate - own.low(), doubt.estimate() - doubt.low()),
        estimate + Math.hypot(own.high() - estimate, doubt.high() - doubt.estimate()));
  }

  /** The estimate alone, which is far quicker. */
  public synchronized double estimate(double[] point) {
    return possible(sign(quantity) * emulator.mean(space.position(point)));
  }

  /** By how much the quantity is higher at some points than at one. */
  synchronized List<Interval> changes(double[] from, List<double[]> to) {
    double base = estimate(from);
    DoubleUnaryOperator possible = change -> Math.max(least - base, Math.min(most - base, change));
    List<double[]> positions = positions(to);
    List<Interval> changes = emulator.changes(space.position(from), positions);
    double level = emulator.mean(space.position(from));
    return IntStream.range(0, changes.size())
        .mapToObj(i -> signed(doubted(changes.get(i), positions.get(i), level)))
        .map(
            change ->
                new Interval(
                    possible.applyAsDouble(change.estimate()),
                    possible.applyAsDouble(change.low()),
                    possible.applyAsDouble(change.high())))
        .toList();
  }

  /** See {@link Emulator#draws}. */
  synchronized double[][] draws(List<double[]> points, int count, RandomStream random) {
    double[][] draws = emulator.draws(positions(points), count, random);
    for (double[] draw : draws) {
      Arrays.setAll(draw, i -> possible(sign(quantity) * draw[i]));
    }
    return draws;
  }

  /** See {@link Emulator#leastKnown}. */
  synchronized List<double[]> leastKnown(
      List<double[]> candidates, List<double[]> settled, int count, int each) {
    List<double[]> positions = positions(candidates);
    return emulator.leastKnown(positions, positions(settled), count, each).stream()
        .map(position -> candidates.get(positions.indexOf(position)))
        .toList();
  }

  List<Emulator.HeldOut> heldOut() {
    double sign = sign(quantity);
    return emulator.heldOut().stream()
        .map(
            each ->
                new Emulator.HeldOut(
                    sign * each.observed(),
                    possible(sign * each.predicted()),
                    each.noise(),
                    sign * each.miss()))
        .toList();
  }

  /** The standard deviation of one replication near the best values. */
  double noise() {
    return emulator.noise();
  }

  /**
   * The centre need not be where a quantity is lowest, and a warp there would pull its mean down.
   */
  private static double highNear(double[] centre, List<Reading> readings) {
    return readings.stream()
        .sorted(
            Comparator.comparingDouble(reading -> MathArrays.distance(reading.position(), centre)))
        .limit(NEAR_THE_CENTRE)
        .mapToDouble(Reading::mean)
        .max()
        .orElseThrow();
  }

  /**
   * The emulator expects the interesting values to be the low ones, and discounts the high ones.
   * Only a sole objective is turned round for it: where a service collapses is what its limit is
   * about.
   */
  private static double sign(Quantity quantity) {
    return quantity.isSoleObjective() && quantity.statistic().isMaximized() ? -1 : 1;
  }

  private Interval signed(Interval interval) {
    return sign(quantity) < 0 ? interval.negate() : interval;
  }

  /**
   * Whether outputs reach a bound at several points and never pass it, as a count does 0 and a
   * share 1.
   */
  private boolean endsAt(double bound, int side, List<double[]> values) {
    double sign = sign(quantity);
    return values.stream()
            .flatMapToDouble(Arrays::stream)
            .allMatch(value -> side * (sign * value - bound) <= 0)
        && values.stream()
                .filter(own -> Arrays.stream(own).anyMatch(value -> sign * value == bound))
                .count()
            >= LEAST_AT_A_BOUND;
  }

  /** An estimate that is moved to a bound takes its interval along. */
  private Interval possible(Interval value) {
    double estimate = possible(value.estimate());
    return new Interval(
        estimate,
        possible(estimate - Math.hypot(value.estimate() - value.low(), doubt)),
        possible(estimate + Math.hypot(value.high() - value.estimate(), doubt)));
  }

  private double possible(double value) {
    return Math.max(least, Math.min(most, value));
  }

  private List<double[]> positions(List<double[]> points) {
    return points.stream().map(space::position).toList();
  }
}
