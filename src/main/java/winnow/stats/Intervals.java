package winnow.stats;

import java.util.Arrays;
import org.apache.commons.math3.distribution.BinomialDistribution;

/** 95% confidence intervals for a mean, a probability, a quantile and their differences. */
public final class Intervals {
  private static final double TAIL = 0.025;
  private static final double Z = 1.959963984540054;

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
