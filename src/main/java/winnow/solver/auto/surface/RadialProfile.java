package winnow.solver.auto.surface;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import winnow.algebra.Dense;
import winnow.stats.Quantiles;
import winnow.stats.RobustDeviation;
import winnow.stats.Tally;

/**
 * How the landscape's mean level rises with the distance from the centre. Its slope at a radius,
 * divided by that radius, is the mean curvature of the landscape smoothed over it.
 */
final class RadialProfile {

  /** Of the prior on the logarithm of the power. */
  private static final double POWER_WIDTH = 0.45;

  /**
   * A power law is off by this share of the rise for each unit of log radius, up to the furthest.
   */
  private static final double LAW_ERROR = 0.2;

  private static final double FURTHEST = 1.2;

  /** Stands for a radius of 0 under a logarithm. */
  private static final double AT_THE_CENTRE = 1e-9;

  /** In robust deviations. */
  private static final double OUTLYING = 3;

  private static final int LEAST_TO_CLIP = 5;
  private static final double ROUNDING = 1e-12;

  /** From a narrow well to a flat bottom. A bowl, with power 2, is the likeliest. */
  private static final double[] POWERS = {0.15, 0.5, 1, 1.5, 2, 3, 4, 6};

  /** The mean level at a radius, and the variance of that mean. */
  record Level(double radius, double value, double variance) {
    /** The level of some values, with outliers clipped if allowed. */
    static Level of(double radius, double[] values, double noise, boolean mayClip) {
      double middle = Quantiles.median(values);
      double limit =
          mayClip && values.length >= LEAST_TO_CLIP
              ? OUTLYING
                  * RobustDeviation.of(Arrays.stream(values).map(value -> value - middle).toArray())
              : Double.POSITIVE_INFINITY;
      Tally tally =
          Tally.of(
              Arrays.stream(values)
                  .map(value -> Math.max(middle - limit, Math.min(middle + limit, value)))
                  .toArray());
      return new Level(
          radius,
          tally.mean(),
          (tally.variance() * (values.length - 1) + 2 * noise)
              / (values.length + 1)
              / values.length);
    }
  }

  /** A curvature with its standard error. */
  record Curvature(double value, double error) {
    /** The curvature to divide by: never less than its error allows to be ruled out. */
    double cautious() {
      return Math.max(value, 0)
          + error * error / (error + Math.max(value, 0) + Double.MIN_NORMAL)
          + Double.MIN_NORMAL;
    }

    /** The curvature to count on when choosing where to sample. */
    double dependable() {
      return Math.max(0, value - error);
    }
  }

  private final List<Level> levels;

  RadialProfile(List<Level> levels) {
    this.levels = levels;
  }

  /** From power laws through the nearby levels, averaged by how well each fits. */
  Curvature at(double radius) {
    double top =
        levels.stream().mapToDouble(Level::value).max().orElse(0)
            - levels.stream().mapToDouble(Level::value).min().orElse(0);
    double here =
        levels.stream()
            .min(
                Comparator.comparingDouble(
                    level -> Math.abs(Math.log(level.radius() / radius + AT_THE_CENTRE))))
            .map(Level::value)
            .orElse(0.0);
    double[] weights =
        levels.stream()
            .mapToDouble(
                level -> {
                  // A power law holds only roughly, and less so further away.
                  double distance =
                      Math.min(
                          FURTHEST, Math.abs(Math.log(level.radius() / radius + AT_THE_CENTRE)));
                  return 1
                      / (level.variance()
                          + Math.pow(LAW_ERROR * distance * (level.value() - here), 2)
                          + ROUNDING * top * top
                          + Dense.TINY);
                })
            .toArray();
    double[][] fits =
        Arrays.stream(POWERS)
            .mapToObj(power -> fit(radius, power, weights))
            .toArray(double[][]::new);
    double least = Stream.of(fits).mapToDouble(fit -> fit[2]).min().orElseThrow();
    double total = 0;
    double mean = 0;
    double square = 0;
    for (double[] fit : fits) {
      double weight = Math.exp((least - fit[2]) / 2);
      total += weight;
      mean += weight * fit[0];
      square += weight * (fit[0] * fit[0] + fit[1]);
    }
    return new Curvature(
        mean / total, Math.sqrt(Math.max(0, square / total - Math.pow(mean / total, 2))));
  }

  /** The curvature at the radius, its variance, and the misfit, under one power. */
  private double[] fit(double radius, double power, double[] weights) {
    double total = Arrays.stream(weights).sum();
    double[] x =
        levels.stream().mapToDouble(level -> Math.pow(level.radius() / radius, power)).toArray();
    double[] y = levels.stream().mapToDouble(Level::value).toArray();
    double meanX = Dense.dot(weights, x) / total;
    double meanY = Dense.dot(weights, y) / total;
    double xx = Double.MIN_NORMAL;
    double xy = 0;
    for (int i = 0; i < x.length; i++) {
      xx += weights[i] * (x[i] - meanX) * (x[i] - meanX);
      xy += weights[i] * (x[i] - meanX) * (y[i] - meanY);
    }
    double misfit = Math.pow(Math.log(power / 2) / POWER_WIDTH, 2) / (power < 2 ? 2 : 1);
    for (int i = 0; i < x.length; i++) {
      misfit += weights[i] * Math.pow(y[i] - meanY - xy / xx * (x[i] - meanX), 2);
    }
    double factor = power / (radius * radius);
    return new double[] {factor * xy / xx, factor * factor / xx, misfit};
  }
}
