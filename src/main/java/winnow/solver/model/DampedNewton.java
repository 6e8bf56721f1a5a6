package winnow.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Checkpoints;
import winnow.algebra.Dense;
import winnow.algebra.Eigen;
import winnow.algebra.Ellipsoid;
import winnow.surrogate.Box;
import winnow.surrogate.Domain;
import winnow.surrogate.Polynomial;
import winnow.surrogate.Surrogate;

/**
 * Finds the lowest feasible point of a model within a trust region, by Levenberg's damped Newton
 * steps. With limits that is sequential quadratic programming: a step respects their tangents, and
 * is then brought back onto them.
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

  /** In more variables only the Hessian's diagonal is affordable. */
  private static final int MOST_FOR_A_FULL_HESSIAN = 100;

  private static final int RETURNS = 5;

  /**
   * A return aims inside a limit by this share of its way, and by a hair more, so that it arrives.
   */
  private static final double OVERSHOOT = 0.1;

  private static final double HAIR = 1e-8;

  private final Surrogate function;
  private final OutputModels models;
  private final Subspace along;
  private final double[] like;
  private final Ellipsoid frame;
  private final double reach;
  private final CuttingPlanes walls;
  private Eigen curvature = Eigen.of(new double[0][0]);
  private double[] prices;

  /** Searches along some coordinates of a position, from the centre of a frame in those. */
  DampedNewton(
      Surrogate function, OutputModels models, Subspace along, double[] like, Ellipsoid frame) {
    this.function = function;
    this.models = models;
    this.along = along;
    this.like = like;
    this.frame = frame;
    reach = models.region().reach();
    Box box = models.region().box();
    walls =
        new CuttingPlanes(
            frame, along.part(box.low()), along.part(box.high()), along.repair(like), reach);
    prices = new double[models.limits().size()];
  }

  /**
   * The minimum of a polynomial that was fitted in a frame of some coordinates.
   *
   * @param limits polynomials too, in the same coordinates
   */
  public static double[] minimum(
      Polynomial model, List<LimitModel> limits, Subspace along, double[] like, Ellipsoid frame) {
    int n = frame.dimension();
    OutputModels.Region region =
        new OutputModels.Region(
            Box.whole(Domain.of(n, k -> false)), position -> true, new double[0], model.reach(), 0);
    return new DampedNewton(
            model,
            new OutputModels(List.of(model), limits, region, 0),
            along.alone(like),
            frame.centre,
            frame)
        .minimum(MOST_STEPS);
  }

  /** In the coordinates that are searched. */
  double[] minimum(int steps) {
    double[] z = new double[frame.dimension()];
    for (int step = 0; step < steps; step++) {
      Checkpoints.pass();
      double[] next = violation(z) > 0 ? approach(z) : descend(z);
      boolean settled =
          MathArrays.distance(next, z) <= SETTLED * Dense.norm(next)
              || Dense.norm(next) > FAR_ENOUGH * reach;
      z = next;
      if (settled) {
        break;
      }
    }
    return along.repair(like).apply(frame.position(z));
  }

  /** The Hessian of the Lagrangian at the last step, in local coordinates. */
  Eigen curvature() {
    return curvature;
  }

  /** See {@link Optimum#prices}. */
  double[] prices() {
    return prices;
  }

  /** A step towards meeting the limits, whatever it costs. */
  private double[] approach(double[] z) {
    double[][] round = Dense.identity(z.length, 1);
    List<double[]> normals = normals(z);
    double[] way = MathArrays.ebeSubtract(walls.nearest(z, round, tangents(z, normals)).point(), z);
    double before = violation(z);
    double share = Math.min(1, reach / (Dense.norm(way) + Dense.TINY));
    for (int attempt = 0; attempt < RETURNS; attempt++, share /= DAMPING_GROWTH) {
      double[] trial = MathArrays.ebeAdd(z, MathArrays.scale(share, way));
      if (violation(trial) < before && models.region().allows().test(position(trial))) {
        double[] inside = returned(trial, round, normals);
        return violation(inside) == 0 && Dense.norm(inside) <= reach ? inside : trial;
      }
    }
    return z;
  }

  private double[] descend(double[] z) {
    double[] slope = slope(function, z, models.region().caution());
    List<double[]> normals = normals(z);
    List<CuttingPlanes.Wall> tangents = tangents(z, normals);
    curvature = Eigen.of(hessian(z));
    double here = value(z);
    double least = LEAST_CURVATURE * Dense.norm(slope) / reach + Dense.TINY;
    for (int attempt = 0; attempt < DAMPINGS; attempt++) {
      double damping = attempt == 0 ? 0 : least * Math.pow(DAMPING_GROWTH, attempt);
      double[][] inverse = curvature.map(bend -> 1 / (Math.max(Math.abs(bend), least) + damping));
      CuttingPlanes.Nearest step =
          walls.nearest(MathArrays.ebeSubtract(z, Dense.times(inverse, slope)), inverse, tangents);
      prices = step.multipliers();
      double[] trial =
          Dense.norm(step.point()) <= reach && value(step.point()) < here
              ? returned(step.point(), inverse, normals)
              : step.point();
      if (Dense.norm(trial) <= reach && value(trial) < here && violation(trial) == 0) {
        return trial;
      }
    }
    return z;
  }

  /** Back onto the limits, which have curved away from their tangents. */
  private double[] returned(double[] from, double[][] inverse, List<double[]> normals) {
    double[] z = from;
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0; round < RETURNS; round++) {
      double violation = violation(z);
      if (violation == 0 || violation > before / 2) {
        break;
      }
      before = violation;
      z = walls.nearest(z, inverse, tangents(z, normals)).point();
    }
    return z;
  }

  private List<double[]> normals(double[] z) {
    return models.limits().stream().map(limit -> slope(limit, z, models.margin())).toList();
  }

  private List<CuttingPlanes.Wall> tangents(double[] z, List<double[]> normals) {
    List<CuttingPlanes.Wall> tangents = new ArrayList<>();
    for (LimitModel limit : models.limits()) {
      double excess = limit.bound(position(z), models.margin());
      double[] normal = normals.get(tangents.size());
      tangents.add(
          new CuttingPlanes.Wall(
              normal,
              Dense.dot(normal, z)
                  - excess
                  - OVERSHOOT * Math.max(0, excess)
                  - HAIR * reach * Dense.norm(normal)));
    }
    return tangents;
  }

  private double[] position(double[] z) {
    return along.with(like, frame.position(z));
  }

  private double value(double[] z) {
    double[] position = position(z);
    return models.region().allows().test(position)
        ? function.bound(position, models.region().caution())
        : Double.POSITIVE_INFINITY;
  }

  private double violation(double[] z) {
    return models.limits().isEmpty() ? 0 : models.violation(position(z));
  }

  private double[] slope(Surrogate of, double[] z, double margin) {
    return Dense.times(frame.axes, along.part(of.boundGradient(position(z), margin)));
  }

  private double[] lagrangianSlope(double[] z) {
    double[] slope = slope(function, z, models.region().caution());
    for (int j = 0; j < prices.length; j++) {
      if (prices[j] > 0) {
        Dense.add(slope, prices[j], slope(models.limits().get(j), z, 0));
      }
    }
    return slope;
  }

  private double[][] hessian(double[] z) {
    double step = DIFFERENCE * reach + Double.MIN_NORMAL;
    double[] slope = lagrangianSlope(z);
    double[][] hessian = new double[z.length][z.length];
    if (z.length > MOST_FOR_A_FULL_HESSIAN) {
      double[] beyond = lagrangianSlope(Arrays.stream(z).map(at -> at + step).toArray());
      IntStream.range(0, z.length).forEach(i -> hessian[i][i] = (beyond[i] - slope[i]) / step);
      return hessian;
    }
    for (int i = 0; i < z.length; i++) {
      double[] moved = z.clone();
      moved[i] += step;
      hessian[i] =
          MathArrays.scale(1 / step, MathArrays.ebeSubtract(lagrangianSlope(moved), slope));
    }
    return hessian;
  }
}
