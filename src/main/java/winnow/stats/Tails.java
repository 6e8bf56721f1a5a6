package winnow.stats;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Tells whether a sample's tails are too heavy for Student's interval, which needs a finite
 * variance. Hill's estimator gives the tail's weight, which is above one half where the variance is
 * infinite. The margins were set by simulation, so that skewed samples such as exponential and
 * lognormal ones seldom reach them.
 */
public final class Tails {
  private static final int LEAST_VALUES = 10;
  private static final double INFINITE_VARIANCE = 0.5;

  /** Many outliers of one size average out, so one value must carry this share of the variance. */
  private static final double DOMINANT = 0.15;

  private Tails() {}

  public static boolean areHeavy(double[] values) {
    double median = Quantiles.median(values);
    // Values that tie with the median, as the zeros of a rare loss do, say nothing of a tail.
    double[] offsets =
        Arrays.stream(values)
            .map(value -> value - median)
            .filter(offset -> offset != 0)
            .sorted()
            .toArray();
    int n = offsets.length;
    if (n < LEAST_VALUES) {
      return false;
    }
    double[] sizes = Arrays.stream(offsets).map(Math::abs).sorted().toArray();
    int inTail = (int) Math.min(n / 3.0, 2 * Math.sqrt(n));
    double edge = sizes[n - inTail - 1];
    double weight =
        Arrays.stream(sizes, n - inTail, n).map(size -> Math.log(size / edge)).sum() / inTail;
    // Skew alone looks like a heavy tail in a small sample, but never on both sides.
    boolean bothSides = Math.min(-offsets[0], offsets[n - 1]) > 1.5 * edge;
    double margin = bothSides ? 1.2 / Math.sqrt(inTail) : 0.15 + 14.0 / inTail;
    return weight > INFINITE_VARIANCE + margin
        && sizes[n - 1] * sizes[n - 1] > DOMINANT * StatUtils.sumSq(sizes);
  }
}
