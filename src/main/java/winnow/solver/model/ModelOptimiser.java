package winnow.solver.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import winnow.algebra.Dense;
import winnow.algebra.Eigen;
import winnow.algebra.Ellipsoid;
import winnow.problem.RandomStream;
import winnow.sampling.Sampler;
import winnow.sampling.SearchSpace;
import winnow.stats.PointKey;
import winnow.surrogate.Surrogate;

/**
 * Finds the best point, or the front, of fitted models: within the constraints and the modelled
 * limits, over reals, whole numbers and choices. It costs no budget.
 */
public final class ModelOptimiser {
  /**
   * Few, since a search of the models starts where the last one ended; more for an answer on a
   * limit, and in a wide region.
   */
  private static final int STEPS = 5;

  private static final int MORE_STEPS = 15;

  /** How many discrete moves in a row may fail: on the way, and for the answer. */
  private static final int PATIENCE = 30;

  private static final int THOROUGH_PATIENCE = 1500;

  /** So many discrete moves in a row may have the reals fitted to them in vain. */
  private static final int MOST_REFITS = 6;

  /** A whole number with more values than this is first searched as if it were real. */
  private static final int FEW_LEVELS = 12;

  /** The flattest direction counts as at most this much longer than the average one, squared. */
  private static final double MOST_STRETCH = 100;

  /** In the models' scales: a start this far from the best point may lead to another. */
  private static final double ELSEWHERE = 0.5;

  /** A position, with what is minimised there. */
  private record Trial(double[] position, double value, double violation) {
    boolean beats(Trial other) {
      return violation < other.violation || (violation == other.violation && value < other.value);
    }
  }

  private final SearchSpace space;
  private final RandomStream random;
  private final Moves moves;
  private final Subspace ordered;
  private final Subspace reals;
  private final Subspace fine;

  public ModelOptimiser(Sampler sampler) {
    space = sampler.space();
    random = sampler.random();
    moves = new Moves(sampler);
    ordered = Subspace.ordered(space);
    reals = Subspace.reals(space);
    fine =
        new Subspace(
            space,
            i -> space.levels(i) == 0 || (!space.isChoice(i) && space.levels(i) > FEW_LEVELS));
  }

  public Moves moves() {
    return moves;
  }

  /**
   * The lowest point of a function among those that meet the models' limits or, if none is found,
   * the one that comes nearest.
   */
  public Optimum minimum(
      Surrogate function, OutputModels models, List<double[]> starts, boolean thorough) {
    Search safe = new Search(function, models);
    safe.from(safe.firstWithin(starts, models.margin()), thorough);
    if (models.limits().isEmpty()) {
      return safe.result();
    }
    // A better region may have only points that lack the margin so far.
    Search bold = new Search(function, models);
    double[] other = bold.firstWithin(starts, -1);
    if (bold.value(other) < safe.best.value() && (thorough || safe.isFarFrom(other))) {
      bold.from(other, thorough);
      return (bold.best.beats(safe.best) ? bold : safe).result();
    }
    return safe.result();
  }

  /** The front of the models of two objectives, by rising first loss. */
  public List<Optimum> front(OutputModels models, List<double[]> starts, boolean thorough) {
    return new ModelFront(this, space, random, models).search(starts, thorough);
  }

  /** Some Newton steps from a position, in the reals and the fine whole numbers. */
  public double[] step(Surrogate function, OutputModels models, double[] position, int steps) {
    Search search = new Search(function, models);
    search.best = search.trial(position);
    return fine.dimension() == 0 ? position : search.descend(position, fine, steps).position();
  }

  /** One search of one function. */
  private final class Search {
    private final Surrogate function;
    private final OutputModels models;
    private final OutputModels.Region region;
    private Trial best = new Trial(new double[0], Double.NaN, Double.NaN);
    private double[] prices;
    private double[][] axes;

    Search(Surrogate function, OutputModels models) {
      this.function = function;
      this.models = models;
      region = models.region();
      prices = new double[models.limits().size()];
      axes = frame(ordered, new double[space.dimension()]).axes;
    }

    /**
     * The lowest start that meets the limits with some margin, or else the one that comes nearest.
     */
    double[] firstWithin(List<double[]> starts, double margin) {
      OutputModels judge = models.withMargin(margin);
      double[] nearest = moves.feasible(region.box().clamp(starts.get(0)));
      double least = Double.POSITIVE_INFINITY;
      for (Trial start :
          starts.stream()
              .filter(region.box()::contains)
              .map(at -> new Trial(at, function.mean(at), 0))
              .sorted(Comparator.comparingDouble(Trial::value))
              .toList()) {
        double violation =
            least > 0 && region.allows().test(start.position())
                ? judge.violation(start.position())
                : least;
        if (violation < least) {
          least = violation;
          nearest = start.position();
        }
      }
      return nearest;
    }

    void from(double[] start, boolean thorough) {
      best = trial(start);
      int steps =
          (thorough && !models.limits().isEmpty()) || region.reach() > 1 ? MORE_STEPS : STEPS;
      Subspace relaxed = models.limits().isEmpty() ? fine : ordered;
      if (relaxed.dimension() > reals.dimension()) {
        Trial rounded = descend(start, relaxed, steps);
        Trial before = best;
        if (!models.limits().isEmpty()) {
          // Rounding may have broken a limit, which the moves then mend.
          best = reals.dimension() > 0 ? descend(rounded.position(), reals, steps) : rounded;
          move(PATIENCE, steps);
          rounded = best;
        }
        best = rounded.beats(before) ? rounded : before;
      }
      move(thorough ? THOROUGH_PATIENCE : PATIENCE, steps);
      if (reals.dimension() > 0) {
        Trial lower = descend(best.position(), reals, steps);
        best = lower.beats(best) ? lower : best;
      }
    }

    boolean isFarFrom(double[] position) {
      return IntStream.range(0, position.length)
          .anyMatch(
              k ->
                  Math.abs(position[k] - best.position()[k])
                      > ELSEWHERE * Math.min(1, region.scales()[k]));
    }

    Optimum result() {
      return new Optimum(
          best.position(),
          models.losses(best.position()),
          best.violation(),
          function,
          prices,
          axes);
    }

    Trial trial(double[] position) {
      return new Trial(position, value(position), models.violation(position));
    }

    private double value(double[] position) {
      return function.bound(position, region.caution());
    }

    /**
     * Tries discrete moves. With reals to make up the difference, one is as good as its Lagrangian.
     */
    private void move(int patience, int steps) {
      double[] known = prices;
      boolean refits = reals.dimension() > 0 && Arrays.stream(known).anyMatch(price -> price > 0);
      Set<PointKey> tried = new HashSet<>();
      for (int failed = 0, inVain = 0;
          reals.dimension() < space.dimension() && failed < patience;
          failed++) {
        double[] moved = moves.discrete(best.position());
        if (!tried.add(new PointKey(moved)) || !region.box().contains(moved)) {
          continue;
        }
        double value = value(moved);
        Trial next = value < best.value() || best.violation() > 0 ? trial(moved) : best;
        if (refits
            && inVain < MOST_REFITS
            && value + models.charge(moved, known)
                < best.value() + models.charge(best.position(), known)) {
          next = descend(moved, reals, steps);
          inVain++;
        }
        if (next.beats(best) && region.allows().test(next.position())) {
          best = next;
          failed = 0;
          inVain = 0;
        }
      }
    }

    Trial descend(double[] start, Subspace along, int steps) {
      Ellipsoid frame = frame(along, start);
      DampedNewton newton = new DampedNewton(function, models, along, start, frame);
      double[] end = moves.feasible(along.with(start, newton.minimum(steps)));
      prices = newton.prices();
      if (along.dimension() == ordered.dimension() && newton.curvature().values().length > 0) {
        axes = contours(frame, newton.curvature());
      }
      return region.allows().test(end) ? trial(end) : best;
    }

    private Ellipsoid frame(Subspace along, double[] centre) {
      double[][] shape = new double[along.dimension()][along.dimension()];
      for (int k = 0; k < shape.length; k++) {
        shape[k][k] = Math.pow(Math.min(2, region.scales()[along.coordinate(k)]), 2);
      }
      return new Ellipsoid(along.part(centre), shape);
    }
  }

  /** No axis need be longer than the box. */
  private static double[][] contours(Ellipsoid frame, Eigen curvature) {
    double usual =
        Math.exp(
            Arrays.stream(curvature.values())
                .map(bend -> Math.log(Math.abs(bend) + Dense.TINY))
                .average()
                .orElseThrow());
    return Eigen.of(
            frame.shapeAfter(
                curvature.map(
                    bend -> Math.min(MOST_STRETCH, usual / (Math.abs(bend) + Dense.TINY)))))
        .map(square -> Math.min(1, Math.sqrt(Math.max(0, square))));
  }
}
