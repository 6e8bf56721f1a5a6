package winnow.stats;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;

/** The normal and Student distribution functions, without a generator attached. */
public final class Distributions {
  private static final double SQRT_2 = Math.sqrt(2);

  private record Quantile(double p, double degrees, double value) {}

  /**
   * Finding one takes as long as a thousand cheap replications, and a curve asks for the same again
   * and again.
   */
  private static volatile Quantile lastQuantile = new Quantile(0.5, 1, 0);

  /** In deviations. Beyond this, the first term of the series for the normal tail is within 3%. */
  private static final double FAR_TAIL = 6;

  /** Fitted to the exact function at 1, 2 and 3 standard deviations. */
  private static final double MILLS_FIT = 2.6;

  private Distributions() {}

  public static double normalCdf(double z) {
    // Beyond these the answer is 0 or 1 to rounding, and the series is slow.
    if (z > 8.3) {
      return 1;
    }
    return z < -38 ? 0 : 0.5 * Erf.erfc(-z / SQRT_2);
  }

  public static double normalQuantile(double p) {
    return SQRT_2 * Erf.erfInv(2 * p - 1);
  }

  public static double studentCdf(double t, double degrees) {
    double tail = 0.5 * Beta.regularizedBeta(degrees / (degrees + t * t), degrees / 2, 0.5);
    return t > 0 ? 1 - tail : tail;
  }

  public static double studentQuantile(double p, double degrees) {
    Quantile last = lastQuantile;
    if (last.p() != p || last.degrees() != degrees) {
      last =
          new Quantile(
              p, degrees, new TDistribution(null, degrees, 1e-12).inverseCumulativeProbability(p));
      lastQuantile = last;
    }
    return last.value();
  }

  /** The logarithm of {@link #normalCdf}, also where that underflows. */
  public static double logNormalCdf(double z) {
    if (z > FAR_TAIL) {
      return 0;
    }
    return z > -FAR_TAIL
        ? Math.log(normalCdf(z))
        : -Math.min(z * z, Double.MAX_VALUE / 1e3) / 2
            - Math.log(Math.min(-z, 1e200) * Math.sqrt(2 * Math.PI));
  }

  /**
   * The logarithm of {@code E max(0, z + N(0, 1))}, also where that underflows (Ament and others,
   * 2023).
   */
  public static double logGain(double z) {
    double t = Math.abs(z);
    // Within 2% of 1 - t R(t), where R is Mills's ratio, and exact at both ends.
    double tail =
        -t * t / 2
            - Math.log(2 * Math.PI) / 2
            - Math.log(1 + t * (t + Math.sqrt(Math.PI / 2) / (1 + t / MILLS_FIT)));
    return z > 0 ? Math.log(z + Math.exp(tail)) : tail;
  }
}
