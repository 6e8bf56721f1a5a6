package winnow.stats;

import java.util.Arrays;

/** Sample quantiles by linear interpolation, the default of R and NumPy. */
public final class Quantiles {
  private Quantiles() {}

  /** NaN for an empty sample. */
  public static double of(double[] values, double level) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return ofSorted(sorted, level);
  }

  public static double ofSorted(double[] sorted, double level) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double position = level * (sorted.length - 1);
    int below = (int) position;
    double share = position - below;
    return share == 0 || sorted[below] == sorted[below + 1]
        ? sorted[below]
        : (1 - share) * sorted[below] + share * sorted[below + 1];
  }

  public static double median(double[] values) {
    return of(values, 0.5);
  }
}
