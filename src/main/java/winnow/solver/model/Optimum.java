package winnow.solver.model;

import java.util.Arrays;
import winnow.surrogate.Surrogate;

/**
 * A point that is best by some models.
 *
 * @param losses of each objective, in its own units
 * @param violation see {@link OutputModels#violation}
 * @param function what it is the minimum of
 * @param prices what that function would gain from loosening each modelled limit by 1
 * @param axes the shape of the contours around it, in the coordinates that have an order, as wide
 *     as the models' scales
 */
public record Optimum(
    double[] position,
    double[] losses,
    double violation,
    Surrogate function,
    double[] prices,
    double[][] axes) {
  public double value() {
    return losses[0];
  }

  public boolean isFeasible() {
    return violation == 0;
  }

  /** Whether a limit keeps it from being better, or is broken. */
  public boolean isHeld() {
    return !isFeasible() || Arrays.stream(prices).anyMatch(price -> price > 0);
  }
}
