package winnow.solver.auto.surface;

import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Dense;
import winnow.algebra.Ellipsoid;
import winnow.solver.Positions;

/**
 * Two observations on opposite sides of a centre. Their difference shows the slope, untouched by
 * any symmetric shape; their mean shows the curvature.
 *
 * @param centre where the search stood; a repair may have moved the pair's own middle from it
 * @param base what both values are measured from: the centre's value on the same scenario, 0 for
 *     independent observations, or NaN if the scenario's level is unknown
 */
record MirroredPair(
    double[] centre,
    double[] first,
    double[] second,
    double firstValue,
    double secondValue,
    double base) {
  /** The pair in local coordinates: its middle, and the offset from there to its first point. */
  record Local(
      double[] middle,
      double[] arm,
      double radius,
      double firstValue,
      double secondValue,
      double base) {
    double halfDifference() {
      return (firstValue - secondValue) / 2;
    }

    /** NaN if the scenario's level is unknown. */
    double mean() {
      return (firstValue + secondValue) / 2 - base;
    }
  }

  Local in(Ellipsoid frame) {
    double[] middle = frame.local(Positions.along(first, second, 0.5));
    double[] arm = MathArrays.ebeSubtract(frame.local(first), middle);
    return new Local(middle, arm, Dense.norm(arm), firstValue, secondValue, base);
  }
}
