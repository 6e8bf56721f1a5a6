package winnow.stats;

import java.util.Arrays;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** The three single-sample quantile estimators of SNM-Q, each a weighting of order statistics. */
public enum QuantileEstimator {
  /** One order statistic. */
  ORDER_STATISTIC,
  /** Harrell and Davis (1982): weights from the beta distribution. */
  HARRELL_DAVIS,
  /** Kaigh and Lachenbruch (1982): the average over all half-size subsamples. */
  KAIGH_LACHENBRUCH;

  /** Keeps a product such as 30 × 0.9 from being floored to 26. */
  private static final double ROUNDING = 1e-9;

  /** The weight of each order statistic in a sample of {@code n}. */
  public double[] weights(int n, double level) {
    double[] weights = new double[n];
    switch (this) {
      case ORDER_STATISTIC -> weights[Math.min(n - 1, (int) (n * level + ROUNDING))] = 1;
      case HARRELL_DAVIS -> {
        double before = 0;
        for (int i = 1; i <= n; i++) {
          double upTo =
              Beta.regularizedBeta((double) i / n, level * (n + 1), (1 - level) * (n + 1));
          weights[i - 1] = upTo - before;
          before = upTo;
        }
      }
      case KAIGH_LACHENBRUCH -> {
        int m = Math.max(1, n / 2);
        int u = Math.max(1, Math.min(m, (int) ((m + 1) * level + ROUNDING)));
        double subsamples = CombinatoricsUtils.binomialCoefficientLog(n, m);
        for (int i = u; i <= u + n - m; i++) {
          weights[i - 1] =
              Math.exp(
                  CombinatoricsUtils.binomialCoefficientLog(i - 1, u - 1)
                      + CombinatoricsUtils.binomialCoefficientLog(n - i, m - u)
                      - subsamples);
        }
      }
    }
    return weights;
  }

  /** Applies weights from {@link #weights} to a sample, which it sorts in place. */
  public static double apply(double[] weights, double[] sample) {
    Arrays.sort(sample);
    // Summing offsets keeps a constant sample exact, though the weights add to 1 only roughly.
    double base = sample[sample.length / 2];
    double offset = 0;
    for (int i = 0; i < weights.length; i++) {
      offset += weights[i] * (sample[i] - base);
    }
    return base + offset;
  }
}
