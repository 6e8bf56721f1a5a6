package winnow.solver.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import winnow.algebra.Checkpoints;
import winnow.algebra.Cholesky;
import winnow.algebra.Dense;

/**
 * Projects a point behind some walls, in the metric of a Hessian. It is Hildreth's dual coordinate
 * ascent, which crawls where walls meet at a narrow angle. So every few sweeps the walls that push
 * are solved for together.
 */
final class WallProjection {
  private static final int ROUNDS = 25;
  private static final int SWEEPS = 4;

  /** A yielding wall gives way by this share of the distance that it pushes. */
  private static final double YIELD = 1e-9;

  private final List<CuttingPlanes.Wall> walls;
  private final int yielding;
  private final double[][] inverseHessian;
  private final double tolerance;
  private final double[] multipliers;

  /** How each wall moves the point, once that is needed. */
  private final double[][] pushes;

  WallProjection(
      List<CuttingPlanes.Wall> yielding,
      List<CuttingPlanes.Wall> firm,
      double[][] inverseHessian,
      double tolerance) {
    this.yielding = yielding.size();
    this.inverseHessian = inverseHessian;
    this.tolerance = tolerance;
    walls = Stream.concat(yielding.stream(), firm.stream()).toList();
    multipliers = new double[walls.size()];
    pushes = new double[walls.size()][0];
  }

  CuttingPlanes.Nearest of(double[] target) {
    double[] point = target.clone();
    for (int sweep = 1; sweep <= ROUNDS * SWEEPS && sweep(point) > tolerance; sweep++) {
      if (sweep % SWEEPS == 0) {
        solveTogether(point);
      }
    }
    return new CuttingPlanes.Nearest(point, Arrays.copyOf(multipliers, yielding));
  }

  /** Returns the longest move. */
  private double sweep(double[] point) {
    Checkpoints.pass(point.length);
    double longest = 0;
    for (int w = 0; w < multipliers.length; w++) {
      double beyond = beyond(w, point);
      if (beyond > 0 || multipliers[w] > 0) {
        if (pushes[w].length == 0) {
          pushes[w] = Dense.times(inverseHessian, walls.get(w).normal());
        }
        double give = give(w);
        // A limit that is flat here cannot be met by moving.
        double change = give > Dense.TINY ? Math.max(beyond / give, -multipliers[w]) : 0;
        move(w, change, point);
        longest =
            Math.max(
                longest,
                Math.abs(change * give) / (Dense.norm(walls.get(w).normal()) + Dense.TINY));
      }
    }
    return longest;
  }

  /** As far towards their joint solution as leaves no multiplier negative. */
  private void solveTogether(double[] point) {
    int[] active = IntStream.range(0, multipliers.length).filter(w -> multipliers[w] > 0).toArray();
    double[][] gram = new double[active.length][];
    for (int a = 0; a < active.length; a++) {
      double[] normal = walls.get(active[a]).normal();
      gram[a] =
          IntStream.of(active)
              .limit(a + 1L)
              .mapToDouble(w -> Dense.dot(normal, pushes[w]))
              .toArray();
      gram[a][a] *= 1 + YIELD;
    }
    double[] changes =
        new Cholesky(gram).solve(IntStream.of(active).mapToDouble(w -> beyond(w, point)).toArray());
    double share = 1;
    for (int a = 0; a < active.length; a++) {
      share = changes[a] < 0 ? Math.min(share, -multipliers[active[a]] / changes[a]) : share;
    }
    for (int a = 0; a < active.length && Double.isFinite(Dense.norm(changes)); a++) {
      move(active[a], Math.max(share * changes[a], -multipliers[active[a]]), point);
    }
  }

  private double beyond(int w, double[] point) {
    double beyond = Dense.dot(walls.get(w).normal(), point) - walls.get(w).offset();
    return w < yielding && multipliers[w] > 0 ? beyond - YIELD * give(w) * multipliers[w] : beyond;
  }

  private double give(int w) {
    return Dense.dot(walls.get(w).normal(), pushes[w]);
  }

  private void move(int w, double change, double[] point) {
    multipliers[w] += change;
    Dense.add(point, -change, pushes[w]);
  }
}
