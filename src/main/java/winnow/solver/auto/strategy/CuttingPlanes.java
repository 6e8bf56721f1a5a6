package winnow.solver.auto.strategy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Dense;
import winnow.algebra.Ellipsoid;

/**
 * The feasible set in local coordinates, as far as it is known. It is seen only through the
 * sampler's repair: each repair reveals a wall, and later steps respect the walls found so far.
 */
public final class CuttingPlanes {
  private static final int MOST_NEW_WALLS = 12;
  private static final int SWEEPS = 200;

  /**
   * As shares of the typical distance: a repair that is none, a point on a wall, a projection that
   * has settled.
   */
  private static final double NO_REPAIR = 1e-4;

  private static final double ON_A_WALL = 1e-3;
  private static final double SETTLED = 1e-7;

  /** A wall at a smaller angle than this to the others holds a point no more than they do. */
  private static final double LEAST_NEW_PART = 0.05;

  /** The half-space {@code normal · z <= offset}. */
  private record Wall(double[] normal, double offset) {}

  private final Ellipsoid frame;
  private final UnaryOperator<double[]> repair;
  private final double scale;
  private final List<Wall> walls = new ArrayList<>();

  /** {@code scale} is a typical distance, against which closeness is judged. */
  public CuttingPlanes(Ellipsoid frame, UnaryOperator<double[]> repair, double scale) {
    this.frame = frame;
    this.repair = repair;
    this.scale = scale;
    for (int i = 0; i < frame.dimension(); i++) {
      add(frame.axes[i], 1 - frame.centre[i]);
      add(MathArrays.scale(-1, frame.axes[i]), frame.centre[i]);
    }
  }

  /** The feasible point that is nearest to a target in the metric of a Hessian. */
  public double[] nearest(double[] target, double[][] inverseHessian) {
    double[] repaired = target;
    for (int cut = 0; cut < MOST_NEW_WALLS; cut++) {
      double[] wanted = frame.position(project(target, inverseHessian));
      Arrays.setAll(wanted, i -> Math.max(0, Math.min(1, wanted[i])));
      double[] allowed = repair.apply(wanted);
      repaired = frame.local(allowed);
      if (MathArrays.distance(frame.local(wanted), repaired) <= NO_REPAIR * scale) {
        break;
      }
      double[] normal = Dense.times(frame.axes, MathArrays.ebeSubtract(wanted, allowed));
      add(normal, Dense.dot(normal, repaired));
    }
    return repaired;
  }

  /** Unit directions, at right angles, along which no wall holds a point. */
  public List<double[]> freeDirections(double[] z) {
    List<double[]> taken = new ArrayList<>();
    walls.stream()
        .filter(wall -> wall.offset() - Dense.dot(wall.normal(), z) < ON_A_WALL * scale)
        .forEach(wall -> extend(taken, wall.normal(), LEAST_NEW_PART));
    int held = taken.size();
    for (double[] axis : Dense.identity(z.length, 1)) {
      extend(taken, axis, 0.5 / Math.sqrt(z.length));
    }
    return taken.subList(held, taken.size());
  }

  /** Hildreth's dual coordinate ascent. */
  private double[] project(double[] target, double[][] inverseHessian) {
    double[] point = target.clone();
    double[] multipliers = new double[walls.size()];
    double[][] pushes = new double[walls.size()][0];
    double largest = scale;
    for (int sweep = 0; sweep < SWEEPS && largest > SETTLED * scale; sweep++) {
      largest = 0;
      for (int w = 0; w < multipliers.length; w++) {
        double[] normal = walls.get(w).normal();
        double beyond = Dense.dot(normal, point) - walls.get(w).offset();
        if (beyond > 0 || multipliers[w] > 0) {
          if (pushes[w].length == 0) {
            pushes[w] = Dense.times(inverseHessian, normal);
          }
          double give = Dense.dot(normal, pushes[w]);
          double change = Math.max(beyond / give, -multipliers[w]);
          multipliers[w] += change;
          Dense.add(point, -change, pushes[w]);
          largest = Math.max(largest, Math.abs(change * give));
        }
      }
    }
    return point;
  }

  private void add(double[] normal, double offset) {
    double length = Dense.norm(normal);
    walls.add(new Wall(MathArrays.scale(1 / length, normal), offset / length));
  }

  /** Adds what is new in a unit vector to an orthonormal list, if there is enough of it. */
  private static void extend(List<double[]> list, double[] vector, double least) {
    double[] rest = vector.clone();
    list.forEach(known -> Dense.add(rest, -Dense.dot(rest, known), known));
    double length = Dense.norm(rest);
    if (length > least) {
      list.add(MathArrays.scale(1 / length, rest));
    }
  }
}
