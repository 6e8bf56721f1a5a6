package winnow.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Dense;
import winnow.algebra.Ellipsoid;

/**
 * The feasible set in local coordinates, as far as it is known. It is seen only through the space's
 * repair: each repair reveals a wall, and later steps respect the walls found so far.
 */
public final class CuttingPlanes {
  private static final int MOST_NEW_WALLS = 12;

  /**
   * As shares of the typical distance: a repair that is none, a point on a wall, a projection that
   * has settled.
   */
  private static final double NO_REPAIR = 1e-4;

  private static final double ON_A_WALL = 1e-3;
  private static final double SETTLED = 1e-9;

  /** A wall at a smaller angle than this to the others holds a point no more than they do. */
  private static final double LEAST_NEW_PART = 0.05;

  /** The half-space {@code normal · z <= offset}. */
  record Wall(double[] normal, double offset) {}

  /** A point, and how hard each of the walls that were given pushes on it. */
  record Nearest(double[] point, double[] multipliers) {}

  private final Ellipsoid frame;
  private final double[] low;
  private final double[] high;
  private final UnaryOperator<double[]> repair;
  private final double scale;
  private final List<Wall> walls = new ArrayList<>();

  /** {@code scale} is a typical distance, against which closeness is judged. */
  public CuttingPlanes(Ellipsoid frame, UnaryOperator<double[]> repair, double scale) {
    this(
        frame,
        new double[frame.dimension()],
        DoubleStream.generate(() -> 1).limit(frame.dimension()).toArray(),
        repair,
        scale);
  }

  /** Inside a part of the cube. */
  CuttingPlanes(
      Ellipsoid frame, double[] low, double[] high, UnaryOperator<double[]> repair, double scale) {
    this.frame = frame;
    this.low = low;
    this.high = high;
    this.repair = repair;
    this.scale = scale;
    for (int i = 0; i < frame.dimension(); i++) {
      add(frame.axes[i], high[i] - frame.centre[i]);
      add(MathArrays.scale(-1, frame.axes[i]), frame.centre[i] - low[i]);
    }
  }

  /** The feasible point that is nearest to a target in the metric of a Hessian. */
  public double[] nearest(double[] target, double[][] inverseHessian) {
    return nearest(target, inverseHessian, List.of()).point();
  }

  /** The same behind some more walls, which give way where no point is behind them all. */
  Nearest nearest(double[] target, double[][] inverseHessian, List<Wall> yielding) {
    Nearest repaired = new Nearest(target, new double[0]);
    for (int cut = 0; cut < MOST_NEW_WALLS; cut++) {
      Nearest projected =
          new WallProjection(yielding, walls, inverseHessian, SETTLED * scale).of(target);
      double[] wanted = frame.position(projected.point());
      Arrays.setAll(wanted, i -> Math.max(low[i], Math.min(high[i], wanted[i])));
      double[] allowed = repair.apply(wanted);
      repaired = new Nearest(frame.local(allowed), projected.multipliers());
      if (MathArrays.distance(frame.local(wanted), repaired.point()) <= NO_REPAIR * scale) {
        break;
      }
      double[] normal = Dense.times(frame.axes, MathArrays.ebeSubtract(wanted, allowed));
      add(normal, Dense.dot(normal, repaired.point()));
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
