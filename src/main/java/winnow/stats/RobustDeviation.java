package winnow.stats;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/** A standard deviation that outliers do not inflate. */
public final class RobustDeviation {
  /** Three quarters of normal deviations are smaller than this. */
  private static final double NORMAL_QUARTILE = 1.15;

  private static final double OUTLYING = 4;

  /** In standard deviations of the difference between the counts on the two sides. */
  private static final double BY_CHANCE = 2.5;

  private RobustDeviation() {}

  /**
   * Of deviations from zero. Where most are zero, as with passes and failures, their root mean
   * square.
   */
  public static double of(double[] deviations) {
    double quartile = Quantiles.of(Arrays.stream(deviations).map(Math::abs).toArray(), 0.75);
    return quartile > 0
        ? quartile / NORMAL_QUARTILE
        : MathArrays.safeNorm(deviations) / Math.sqrt(Math.max(1, deviations.length));
  }

  /** Of values around their median. */
  public static double around(double[] values) {
    double middle = Quantiles.median(values);
    return of(Arrays.stream(values).map(value -> value - middle).toArray());
  }

  /** Whether there are far values, and no more on one side than chance allows. */
  public static boolean hasOutliersOnBothSides(double[] values) {
    double middle = Quantiles.median(values);
    double limit = OUTLYING * around(values);
    double below = (double) Arrays.stream(values).filter(value -> value < middle - limit).count();
    double above = (double) Arrays.stream(values).filter(value -> value > middle + limit).count();
    return above + below > 0 && Math.abs(above - below) <= BY_CHANCE * Math.sqrt(above + below);
  }
}
