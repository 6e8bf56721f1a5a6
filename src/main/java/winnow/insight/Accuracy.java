package winnow.insight;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import winnow.stats.Interval;
import winnow.stats.Tally;
import winnow.surrogate.Emulator;

/**
 * How far a model can be trusted.
 *
 * @param heldOut each point that was tried, as the others predict it
 * @param explained the share of their variation, less the noise, that those predictions get right
 * @param known the share of the region in which the model's {@link #doubt} is small
 * @param hasEffect whether the quantity clearly differs anywhere from its value at the centre
 * @param level that value
 * @param spread how much the quantity varies over the region, but no less than its noise allows
 */
public record Accuracy(
    List<Emulator.HeldOut> heldOut,
    double explained,
    double known,
    boolean hasEffect,
    double level,
    double spread) {
  /** Up to this doubt a place counts as known. */
  public static final double KNOWN = 0.5;

  private static final double GOOD_ENOUGH = 0.8;
  private static final int PLACES = 128;

  /** One of so many changes may be this many half intervals by chance. */
  private static final double CLEAR = 1.3;

  static Accuracy of(Metamodel model, Region region, double[] centre, List<Curve> curves) {
    List<double[]> places = region.sample(Survey.FRESH_PLACES / 2, PLACES);
    List<Interval> values = model.predict(places);
    double level = model.estimate(centre);
    double spread =
        Math.max(
            Tally.of(values.stream().mapToDouble(Interval::estimate).toArray()).deviation(),
            model.noise() / 2);
    boolean hasEffect =
        Stream.concat(
                model.changes(centre, places).stream(),
                curves.stream().flatMap(curve -> curve.stops().stream()).map(Curve.Stop::change))
            .anyMatch(
                change ->
                    Math.abs(change.estimate())
                        > CLEAR
                            * Math.min(
                                change.estimate() - change.low(),
                                change.high() - change.estimate()));
    List<Emulator.HeldOut> heldOut = model.heldOut();
    return new Accuracy(
        heldOut,
        explained(heldOut),
        (double)
                IntStream.range(0, values.size())
                    .filter(
                        i ->
                            doubt(values.get(i), level, spread) <= KNOWN
                                && model.hasTried(places.get(i)))
                    .count()
            / PLACES,
        hasEffect,
        level,
        spread);
  }

  /** Half the width of a prediction's interval, against the differences that matter there. */
  double doubt(Interval prediction) {
    return doubt(prediction, level, spread);
  }

  /** The share of the held-out points that lie within their 95% intervals. */
  public double covered() {
    return (double) heldOut.stream().filter(Emulator.HeldOut::isCovered).count() / heldOut.size();
  }

  /** Whether most of the region is known. */
  public boolean knowsMost() {
    return known >= GOOD_ENOUGH;
  }

  /** Whether more replications would change the picture. */
  public boolean isPoor() {
    return !knowsMost() || (hasEffect && explained < GOOD_ENOUGH);
  }

  private static double doubt(Interval prediction, double level, double spread) {
    double scale = Math.max(spread, Math.abs(prediction.estimate() - level));
    return prediction.halfWidth() == 0 ? 0 : prediction.halfWidth() / scale;
  }

  private static double explained(List<Emulator.HeldOut> points) {
    double variance =
        Tally.of(points.stream().mapToDouble(Emulator.HeldOut::observed).toArray()).variance();
    double noise = points.stream().mapToDouble(Emulator.HeldOut::noise).average().orElseThrow();
    double missed =
        points.stream()
            .mapToDouble(point -> Math.pow(point.observed() - point.predicted(), 2))
            .average()
            .orElseThrow();
    return variance > noise
        ? Math.max(0, Math.min(1, 1 - (missed - noise) / (variance - noise)))
        : 0;
  }
}
