package winnow.solver.auto.surface;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import winnow.stats.Quantiles;

/**
 * Limits within which residuals are kept. Pulling in the rest, and rescaling, gives Huber's
 * pseudo-observations.
 */
record Winsorization(double low, double high, double gain) {
  static final Winsorization NONE =
      new Winsorization(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1);

  /** The quantiles tried as limits: for heavy tails on both sides, and for skew to either. */
  private static final double[][] LEVELS = {
    {0.05, 0.95}, {0.2, 0.8}, {0, 0.85}, {0.15, 1}, {0, 0.55}, {0.45, 1}, {0, 0.3}, {0.7, 1}
  };

  private static final int LEAST_KEPT = 12;
  private static final int MOST_TIES = 4;

  /** Limits must lower the variance by this factor, and by some standard errors more. */
  private static final double HANDICAP = 1.1;

  private static final double HANDICAP_FOR_FEW = 3;

  /**
   * The limits that make some residuals' measure of spread smallest; none unless that is a clear
   * gain.
   */
  static Winsorization best(double[] residuals, ToDoubleFunction<Winsorization> variance) {
    double[] sorted = residuals.clone();
    Arrays.sort(sorted);
    Winsorization best = NONE;
    double least = variance.applyAsDouble(NONE);
    for (double[] levels : LEVELS) {
      double kept = (levels[1] - levels[0]) * sorted.length;
      Winsorization clip =
          new Winsorization(
              levels[0] == 0 ? Double.NEGATIVE_INFINITY : Quantiles.ofSorted(sorted, levels[0]),
              levels[1] == 1 ? Double.POSITIVE_INFINITY : Quantiles.ofSorted(sorted, levels[1]),
              1 / (levels[1] - levels[0]));
      // Ties at a limit would make it look perfect, and a few values can look good by luck.
      boolean tied =
          Arrays.stream(sorted).filter(value -> value == clip.low() || value == clip.high()).count()
              > MOST_TIES;
      double handicapped =
          kept < LEAST_KEPT || tied
              ? Double.POSITIVE_INFINITY
              : variance.applyAsDouble(clip) * (HANDICAP + HANDICAP_FOR_FEW / Math.sqrt(kept));
      if (handicapped < least) {
        least = handicapped;
        best = clip;
      }
    }
    return best;
  }

  double apply(double residual) {
    return gain * Math.max(low, Math.min(high, residual));
  }
}
