package winnow.solver.auto.strategy;

import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Dense;
import winnow.algebra.Eigen;
import winnow.algebra.Ellipsoid;
import winnow.surrogate.Polynomial;

/**
 * Finds the lowest feasible point of a model within a trust region, by Levenberg's damped Newton
 * steps.
 */
public final class DampedNewton {
  private static final int MOST_STEPS = 60;
  private static final int DAMPINGS = 12;
  private static final double DAMPING_GROWTH = 3;

  /** No direction counts as so flat that a step along it would leave the region a hundredfold. */
  private static final double LEAST_CURVATURE = 0.01;

  /** A step below this share of the way that has been gone is the last. */
  private static final double SETTLED = 1e-3;

  /** This share of the reach is far enough; the model is less sure there. */
  private static final double FAR_ENOUGH = 0.7;

  /** For the Hessian, as a share of the reach. */
  private static final double DIFFERENCE = 1e-4;

  private final ToDoubleFunction<double[]> value;
  private final UnaryOperator<double[]> gradient;
  private final Ellipsoid region;
  private final double reach;
  private Eigen curvature = Eigen.of(new double[0][0]);

  /** {@code reach} is the trust region's radius, in the region's local coordinates. */
  public DampedNewton(
      ToDoubleFunction<double[]> value,
      UnaryOperator<double[]> gradient,
      Ellipsoid region,
      double reach) {
    this.value = value;
    this.gradient = gradient;
    this.region = region;
    this.reach = reach;
  }

  /** The minimum of a polynomial that was fitted in a region. */
  public static double[] minimum(
      Polynomial model, Ellipsoid region, UnaryOperator<double[]> repair) {
    return new DampedNewton(model::mean, model::gradient, region, model.reach())
        .minimum(repair, MOST_STEPS);
  }

  /** Steps from the region's centre. */
  public double[] minimum(UnaryOperator<double[]> repair, int steps) {
    CuttingPlanes walls = new CuttingPlanes(region, repair, reach);
    double[] z = new double[region.dimension()];
    for (int step = 0; step < steps; step++) {
      double[] next = descend(z, walls);
      boolean settled =
          MathArrays.distance(next, z) <= SETTLED * Dense.norm(next)
              || Dense.norm(next) > FAR_ENOUGH * reach;
      z = next;
      if (settled) {
        break;
      }
    }
    return repair.apply(region.position(z));
  }

  /** The Hessian at the last step, in local coordinates. */
  public Eigen curvature() {
    return curvature;
  }

  private double[] descend(double[] z, CuttingPlanes walls) {
    double[] slope = slope(z);
    curvature = Eigen.of(hessian(z, slope));
    double here = value.applyAsDouble(region.position(z));
    double least = LEAST_CURVATURE * Dense.norm(slope) / reach + Dense.TINY;
    for (int attempt = 0; attempt < DAMPINGS; attempt++) {
      double damping = attempt == 0 ? 0 : least * Math.pow(DAMPING_GROWTH, attempt);
      double[][] inverse = curvature.map(bend -> 1 / (Math.max(Math.abs(bend), least) + damping));
      double[] trial =
          walls.nearest(MathArrays.ebeSubtract(z, Dense.times(inverse, slope)), inverse);
      if (Dense.norm(trial) <= reach && value.applyAsDouble(region.position(trial)) < here) {
        return trial;
      }
    }
    return z;
  }

  private double[] slope(double[] z) {
    return Dense.times(region.axes, gradient.apply(region.position(z)));
  }

  private double[][] hessian(double[] z, double[] slope) {
    double step = DIFFERENCE * reach + Double.MIN_NORMAL;
    double[][] hessian = new double[z.length][];
    for (int i = 0; i < z.length; i++) {
      double[] moved = z.clone();
      moved[i] += step;
      hessian[i] = MathArrays.scale(1 / step, MathArrays.ebeSubtract(slope(moved), slope));
    }
    return hessian;
  }
}
