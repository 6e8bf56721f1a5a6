package winnow.stats;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** 95% confidence intervals for a mean, a probability, a quantile and their differences. */
public final class Intervals {
  private static final double TAIL = 0.025;
  private static final double Z = 1.959963984540054;

  /** Fewer values could lie from 0 to 1 by chance. */
  private static final int LEAST_SHARES = 5;

  private Intervals() {}

  /** Student's t interval. */
  public static Interval mean(Tally tally) {
    double half =
        tally.count() < 2
            ? Double.POSITIVE_INFINITY
            : Distributions.studentQuantile(1 - TAIL, (double) (tally.count() - 1))
                * tally.standardError();
    return new Interval(tally.mean(), tally.mean() - half, tally.mean() + half);
  }

  /**
   * The interval for the mean of some values, kept within 0 and 1 if they are all shares. That of
   * passes and failures is Wilson's.
   */
  public static Interval mean(double[] values) {
    Tally tally = Tally.of(values);
    if (tally.variance() > 0 && Arrays.stream(values).allMatch(value -> value == 0 || value == 1)) {
      return probability(Math.round(StatUtils.sum(values)), values.length);
    }
    return values.length >= LEAST_SHARES && areShares(values) ? asShare(mean(tally)) : mean(tally);
  }

  /** Whether every value lies from 0 to 1. */
  public static boolean areShares(double[] values) {
    return Arrays.stream(values).allMatch(value -> value >= 0 && value <= 1);
  }

  /** An interval without what lies below 0 or above 1. */
  public static Interval asShare(Interval interval) {
    DoubleUnaryOperator kept = value -> Math.max(0, Math.min(1, value));
    return new Interval(
        kept.applyAsDouble(interval.estimate()),
        kept.applyAsDouble(interval.low()),
        kept.applyAsDouble(interval.high()));
  }

  /** Wilson's score interval. */
  public static Interval probability(long successes, long trials) {
    double n = (double) trials;
    double share = (double) successes / n;
    double shrink = 1 + Z * Z / n;
    double centre = (share + Z * Z / (2 * n)) / shrink;
    double half = Z * Math.sqrt(share * (1 - share) / n + Z * Z / (4 * n * n)) / shrink;
    return new Interval(
        share, successes == 0 ? 0 : centre - half, successes == trials ? 1 : centre + half);
  }

  /** The distribution-free interval between two order statistics. */
  public static Interval quantile(double[] values, double level) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int n = sorted.length;
    BinomialDistribution below = new BinomialDistribution(null, n, level);
    int lowRank = below.inverseCumulativeProbability(TAIL);
    int highRank = below.inverseCumulativeProbability(1 - TAIL) + 1;
    return new Interval(
        Quantiles.ofSorted(sorted, level),
        lowRank < 1 ? Double.NEGATIVE_INFINITY : sorted[lowRank - 1],
        highRank > n ? Double.POSITIVE_INFINITY : sorted[highRank - 1]);
  }

  /** The smallest sample for which {@link #quantile} has two finite ends. */
  public static int leastForQuantile(double level) {
    return (int) Math.ceil(Math.log(TAIL) / Math.log(Math.max(level, 1 - level)));
  }

  /** An interval for {@code a - b} from those of two independent samples (the MOVER method). */
  public static Interval difference(Interval a, Interval b) {
    double gap = a.estimate() - b.estimate();
    return new Interval(
        gap,
        gap - Math.hypot(a.estimate() - a.low(), b.high() - b.estimate()),
        gap + Math.hypot(a.high() - a.estimate(), b.estimate() - b.low()));
  }
}
