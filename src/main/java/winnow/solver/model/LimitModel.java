package winnow.solver.model;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import winnow.sampling.Bound;
import winnow.sampling.Visit;
import winnow.stats.RobustDeviation;
import winnow.surrogate.LinkFunction;
import winnow.surrogate.LocalRegression;
import winnow.surrogate.Reading;
import winnow.surrogate.Surrogate;

/**
 * By how much a limit is broken at each position, on the scale of its model. It is met at 0 and
 * below.
 */
public final class LimitModel implements Surrogate {
  private final int index;
  private final Bound bound;
  private final Surrogate model;
  private final double shift;
  private final double unit;
  private final double edge;
  private final double sign;

  private LimitModel(int index, Bound bound, Surrogate model, double shift, double unit) {
    this.index = index;
    this.bound = bound;
    this.model = model;
    this.shift = shift;
    this.unit = unit;
    edge = model.link().of(bound.value() - shift);
    sign = bound.atLeast() ? -1 : 1;
  }

  /**
   * From a model of the mean that the limit is on, less its bound.
   *
   * @param readings those that it was fitted to
   */
  public static LimitModel ofDifference(
      int index, Bound bound, Surrogate model, List<Reading> readings) {
    return new LimitModel(index, bound, model, bound.value(), spread(readings));
  }

  /** A regression inside a box, from at least one visit. */
  public static LimitModel fit(
      int index, Bound bound, List<Visit> visits, LocalRegression.Setting setting) {
    List<Reading> readings = visits.stream().map(visit -> visit.limits().get(index)).toList();
    List<Reading> nearness = visits.stream().map(visit -> visit.nearness().get(index)).toList();
    boolean guided =
        IntStream.range(0, readings.size())
            .anyMatch(i -> readings.get(i).mean() != nearness.get(i).mean());
    LocalRegression regression =
        isChance(bound, readings)
            ? LocalRegression.ofChance(
                readings, setting, guided ? LocalRegression.ofMean(nearness, setting) : null)
            : LocalRegression.ofMean(readings, setting);
    return new LimitModel(
        index,
        bound,
        regression,
        0,
        regression.link().kind() == LinkFunction.Kind.IDENTITY ? spread(readings) : 1);
  }

  /** Whether a limit is on the share of some event, however it was written. */
  public static boolean isChance(Bound bound, List<Reading> readings) {
    return bound.chance()
        || (bound.value() > 0
            && bound.value() < 1
            && readings.stream().allMatch(Reading::isOnesAndZeros));
  }

  /** Its place among the problem's limits. */
  public int index() {
    return index;
  }

  public Bound bound() {
    return bound;
  }

  /** A usual size of the excess, by which unlike limits compare. */
  double unit() {
    return unit;
  }

  @Override
  public LimitModel correctedBy(List<Reading> fresh) {
    return new LimitModel(index, bound, model.correctedBy(fresh), shift, unit);
  }

  public LimitModel correctedByVisits(List<Visit> fresh) {
    return correctedBy(fresh.stream().map(visit -> visit.limits().get(index)).toList());
  }

  @Override
  public double mean(double[] position) {
    return sign * (model.mean(position) - edge);
  }

  @Override
  public double error(double[] position) {
    return model.error(position);
  }

  @Override
  public double[] gradient(double[] position) {
    return MathArrays.scale(sign, model.gradient(position));
  }

  @Override
  public double[] varianceGradient(double[] position) {
    return model.varianceGradient(position);
  }

  @Override
  public LinkFunction link() {
    return model.link();
  }

  /** The mean that the bound is on, in its own units. */
  @Override
  public double value(double[] position) {
    return shift + model.value(position);
  }

  @Override
  public double noise(double excess) {
    return model.noise(edge + sign * excess);
  }

  @Override
  public double misfitShare() {
    return model.misfitShare();
  }

  private static double spread(List<Reading> readings) {
    double spread = RobustDeviation.around(readings.stream().mapToDouble(Reading::mean).toArray());
    return spread > 0 ? spread : 1;
  }
}
