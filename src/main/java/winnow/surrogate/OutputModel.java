package winnow.surrogate;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import winnow.algebra.Dense;
import winnow.stats.Quantiles;
import winnow.stats.Tally;

/**
 * How outputs relate to the smooth function that a Gaussian process describes: a warp, and the
 * noise.
 *
 * <p>Above a threshold, outputs are compressed like a logarithm and may be noisier, as far as the
 * data say. Below it nothing changes. The threshold lies above the noise around the best values, so
 * that skewed noise does not move the minimum of the mean. A model of where a function crosses zero
 * is mirrored: it treats outputs far below zero as it does those far above.
 */
final class OutputModel {
  /** The entries of {@code logs}: logarithms, all but the growth in the outputs' own units. */
  enum Entry {
    /** How far above the threshold the compression sets in. */
    KNEE,
    NOISE,
    /** The variance that is added for each squared unit above the threshold. */
    GROWTH,
    /** The variance of what a scenario adds to all its outputs. */
    SCENARIO
  }

  /** The threshold is at least this quantile of the outputs, plus some deviations of the noise. */
  private static final double THRESHOLD_QUANTILE = 0.1;

  private static final double THRESHOLD_DEVIATIONS = 2.5;

  /** More for a crossing, which any bias moves. */
  private static final double CROSSING_DEVIATIONS = 4;

  /** The knee's range, as multiples of the outputs' spread. At the upper end there is no warp. */
  private static final double[] KNEE_RANGE = {1e-2, 1e7};

  private static final double[] GROWTH_RANGE = {-32, 0};

  /** As a share of the outputs' variance: about the rounding error of the factorisation. */
  private static final double LEAST_NOISE = 1e-14;

  private static final double NOTICEABLE_KNEE = 30;
  private static final double FIRST_NOISE = 0.01;
  private static final double FIRST_GROWTH = 1e-4;

  private final boolean mirrored;
  private final double threshold;
  private final double spread;
  private final double[] logs;
  private final double knee;
  private final double noise;
  private final double growth;
  private final double level;
  private final double unit;

  private OutputModel(
      List<Reading> readings, boolean mirrored, double threshold, double spread, double[] logs) {
    this.mirrored = mirrored;
    this.threshold = threshold;
    this.spread = spread;
    this.logs = logs;
    knee = Math.exp(logs[Entry.KNEE.ordinal()]);
    noise = Math.exp(logs[Entry.NOISE.ordinal()]);
    growth = Math.exp(logs[Entry.GROWTH.ordinal()]);
    Tally warped = new Tally();
    readings.forEach(reading -> warped.add(compress(reading.mean())));
    level = warped.mean();
    unit = warped.deviation() > 0 ? warped.deviation() : spread;
  }

  /** A first guess, with or without a warp. */
  static OutputModel guess(List<Reading> readings, boolean mirrored, boolean warped) {
    double spread = spreadOf(readings, mirrored);
    double variance = Math.log(FIRST_NOISE * spread * spread);
    double[] logs = {
      Math.log(spread * (warped ? 0.5 : KNEE_RANGE[1])), variance, Math.log(FIRST_GROWTH), variance
    };
    return new OutputModel(
        readings, mirrored, quantile(readings, THRESHOLD_QUANTILE), spread, logs);
  }

  /** This model as a start for other readings. */
  OutputModel movedTo(List<Reading> readings, double newThreshold) {
    return new OutputModel(readings, mirrored, newThreshold, spreadOf(readings, mirrored), logs);
  }

  /**
   * A threshold above the scatter of the readings that an earlier fit, if any, counts among the
   * best.
   */
  static double threshold(
      List<Reading> readings, boolean mirrored, @Nullable GaussianProcess earlier) {
    if (mirrored) {
      return quantile(sizes(readings), THRESHOLD_QUANTILE)
          + CROSSING_DEVIATIONS
              * (earlier == null ? Math.sqrt(Reading.pooledVariance(readings)) : earlier.noise());
    }
    double low = quantile(readings, THRESHOLD_QUANTILE);
    if (earlier == null) {
      return low + THRESHOLD_DEVIATIONS * Math.sqrt(Reading.pooledVariance(readings));
    }
    double[] fitted =
        readings.stream().mapToDouble(reading -> earlier.mean(reading.position())).toArray();
    double good = StatUtils.min(fitted) + earlier.noise();
    double[] best =
        IntStream.range(0, fitted.length)
            .filter(i -> !(fitted[i] > good))
            .mapToDouble(i -> readings.get(i).mean())
            .toArray();
    double upper = Quantiles.of(best, 1 - THRESHOLD_QUANTILE);
    return Math.max(
        low + THRESHOLD_DEVIATIONS * earlier.noise(),
        upper + (upper - Quantiles.of(best, THRESHOLD_QUANTILE)));
  }

  /** With other logarithms, which are first put within their ranges. */
  OutputModel with(List<Reading> readings, double[] other) {
    clamp(other, Entry.KNEE, Math.log(KNEE_RANGE[0] * spread), Math.log(KNEE_RANGE[1] * spread));
    clamp(other, Entry.GROWTH, GROWTH_RANGE[0], GROWTH_RANGE[1]);
    for (Entry variance : List.of(Entry.NOISE, Entry.SCENARIO)) {
      clamp(
          other,
          variance,
          Math.log(LEAST_NOISE * unit * unit),
          Math.log(4 * Math.max(unit * unit, Reading.pooledVariance(readings))));
    }
    return exactly(readings, other);
  }

  OutputModel exactly(List<Reading> readings, double[] other) {
    return new OutputModel(readings, mirrored, threshold, spread, other);
  }

  boolean isWarped() {
    return knee < NOTICEABLE_KNEE * spread;
  }

  double[] logs() {
    return logs.clone();
  }

  /** An output on the scale of the process, where the readings have mean 0 and variance 1. */
  double warp(double output) {
    return (compress(output) - level) / unit;
  }

  double unwarp(double warped) {
    double compressed = level + unit * warped + threshold;
    double above = above(compressed);
    double stretch =
        above > 0
            ? knee * Math.expm1(Math.min(above / knee, Math.log(1 / Dense.TINY) / 4)) - above
            : 0;
    return compressed + (mirrored && compressed < 0 ? -stretch : stretch);
  }

  /** The derivative of the warp. */
  double slope(double output) {
    return 1 / (unit * (1 + above(output) / knee));
  }

  /**
   * The variance of one output near some value, in its own units, without what its scenario adds.
   */
  double noise(double output) {
    double above = above(output);
    return noise + growth * above * above;
  }

  double leastNoise() {
    return noise;
  }

  double scenarioNoise() {
    return Math.exp(logs[Entry.SCENARIO.ordinal()]);
  }

  private double above(double output) {
    return Math.max(0, (mirrored ? Math.abs(output) : output) - threshold);
  }

  private double compress(double output) {
    double above = above(output);
    if (above == 0) {
      return output - threshold;
    }
    double compressed = knee * Math.log1p(above / knee);
    return mirrored && output < 0 ? -2 * threshold - compressed : compressed;
  }

  private static List<Reading> sizes(List<Reading> readings) {
    return readings.stream()
        .map(reading -> reading.scaled(Math.signum(reading.mean()), 0))
        .toList();
  }

  /** The lower half's extent, which huge values do not inflate; failing that, anything positive. */
  private static double spreadOf(List<Reading> signed, boolean mirrored) {
    List<Reading> readings = mirrored ? sizes(signed) : signed;
    double least = quantile(readings, 0);
    return DoubleStream.of(
            quantile(readings, 0.5) - least, quantile(readings, 1) - least, Math.abs(least))
        .filter(extent -> extent * extent > Dense.TINY)
        .findFirst()
        .orElse(1);
  }

  private static double quantile(List<Reading> readings, double level) {
    return Quantiles.of(readings.stream().mapToDouble(Reading::mean).toArray(), level);
  }

  private static void clamp(double[] logs, Entry entry, double low, double high) {
    logs[entry.ordinal()] = Math.max(low, Math.min(high, logs[entry.ordinal()]));
  }
}
