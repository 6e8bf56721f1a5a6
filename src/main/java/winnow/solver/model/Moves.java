package winnow.solver.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import winnow.algebra.Dense;
import winnow.problem.RandomStream;
import winnow.sampling.Sampler;
import winnow.sampling.SearchSpace;

/** Random feasible neighbours of a position, for searching a model. They cost no budget. */
public final class Moves {
  /** Tries at a feasible discrete move, before one is repaired. */
  private static final int TRIES = 40;

  private static final double DISCRETE_SHARE_AMONG_REALS = 0.4;
  private static final double DISCRETE_SHARE = 0.8;

  /** The chance that a discrete move goes on to change one more variable. */
  private static final double ONE_MORE = 0.4;

  /**
   * This share of the steps is sparse, and changes about so many variables. Those suit an additive
   * shape.
   */
  private static final double SPARSE_SHARE = 0.3;

  private static final double SPARSE_CHANGES = 1.5;

  private final SearchSpace space;
  private final RandomStream random;
  private final Subspace ordered;
  private final int[] discrete;
  private final int[] whole;
  private final double discreteShare;

  public Moves(Sampler sampler) {
    space = sampler.space();
    random = sampler.random();
    ordered = Subspace.ordered(space);
    discrete = IntStream.range(0, space.dimension()).filter(i -> space.levels(i) > 0).toArray();
    whole = IntStream.of(discrete).filter(i -> !space.isChoice(i)).toArray();
    discreteShare =
        discrete.length == 0
            ? 0
            : discrete.length < space.dimension()
                ? DISCRETE_SHARE_AMONG_REALS
                : IntStream.of(whole).allMatch(i -> space.levels(i) == 2) ? 1 : DISCRETE_SHARE;
  }

  public double[] anywhere() {
    return feasible(random.uniforms(space.dimension()));
  }

  /**
   * A discrete move, or a normal step in all or a few of the variables that have an order.
   *
   * @param axes the shape of a step of length 1
   */
  public double[] near(double[] position, double[][] axes, double length) {
    if (random.bernoulli(discreteShare)) {
      return discrete(position);
    }
    int n = ordered.dimension();
    double[] part = ordered.part(position);
    if (n > 1 && random.bernoulli(SPARSE_SHARE)) {
      int surely = random.nextInt(n);
      for (int k = 0; k < n; k++) {
        part[k] +=
            k == surely || random.bernoulli((SPARSE_CHANGES - 1) / n)
                ? length * Dense.norm(axes[k]) * random.nextGaussian()
                : 0;
      }
    } else {
      Dense.add(part, length / Math.sqrt(n), Dense.times(axes, random.normals(n)));
    }
    return feasible(ordered.with(position, part));
  }

  /**
   * Steps and swaps of whole numbers, and other values of choices. Under a sum or in a full
   * knapsack, only swaps are feasible.
   */
  double[] discrete(double[] position) {
    double[] moved = position;
    for (int attempt = 0; attempt < TRIES; attempt++) {
      moved = position.clone();
      do {
        change(moved);
      } while (random.bernoulli(ONE_MORE));
      if (!Arrays.equals(moved, position) && space.allows(moved)) {
        return moved;
      }
      if (discrete.length < position.length && attempt > 0) {
        // The reals can usually make up for it.
        break;
      }
    }
    return feasible(moved);
  }

  /** Snapped, inside the box, and repaired if need be. */
  public double[] feasible(double[] wanted) {
    double[] inside = new double[wanted.length];
    Arrays.setAll(inside, i -> Math.max(0, Math.min(1, wanted[i])));
    return space.snap(space.allows(inside) ? inside : space.repair(inside));
  }

  private void change(double[] position) {
    int i = discrete[random.nextInt(discrete.length)];
    if (space.isChoice(i)) {
      position[i] = space.coordinateOf(i, random.nextLong(space.levels(i)));
      return;
    }
    int way = random.nextBoolean() ? 1 : -1;
    way = step(position, i, way) ? way : step(position, i, -way) ? -way : 0;
    if (random.nextBoolean()) {
      for (int other : random.permutation(whole.length)) {
        if (whole[other] != i && step(position, whole[other], -way)) {
          return;
        }
      }
    }
  }

  private boolean step(double[] position, int coordinate, int way) {
    long level = space.levelAt(coordinate, position[coordinate]) + way;
    boolean inside = level >= 0 && level < space.levels(coordinate);
    if (inside) {
      position[coordinate] = space.coordinateOf(coordinate, level);
    }
    return inside;
  }
}
