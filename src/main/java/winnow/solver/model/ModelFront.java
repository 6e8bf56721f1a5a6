package winnow.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Checkpoints;
import winnow.algebra.Dense;
import winnow.problem.RandomStream;
import winnow.sampling.SearchSpace;
import winnow.solver.Positions;
import winnow.stats.Pareto;
import winnow.surrogate.Surrogate;

/**
 * The front of two models. It is improved by steps between and beyond neighbours, at random, and to
 * where each point adds most to the hypervolume.
 */
final class ModelFront {
  /** More than an answer has, so that the ends are kept and the last choice is a good one. */
  private static final int SIZE = 32;

  /**
   * Each sweep tries some steps from every point. Only one in so many takes Newton's, which are
   * dear.
   */
  private static final int SWEEPS = 6;

  private static final int THOROUGH_SWEEPS = 42;
  private static final int SWEEPS_PER_NEWTON = 3;
  private static final int STEPS_TO_AN_END = 4;

  /**
   * An end that gains less than this share of what it gives up is cut off (Ikeda's alpha
   * domination). Noise alone makes such ends, and they would take points from the rest.
   */
  private static final double LEAST_GAIN = 0.02;

  /** Random steps are from this share of the box down to a thousandth of that. */
  private static final double LONGEST_STEP = 0.5;

  private static final double STEP_RANGE = 1e-3;
  private static final Pareto<Optimum> PARETO = new Pareto<>(Optimum::losses);

  private final ModelOptimiser optimiser;
  private final SearchSpace space;
  private final RandomStream random;
  private final OutputModels models;
  private final double[][] axes;
  private List<Optimum> members = List.of();

  ModelFront(
      ModelOptimiser optimiser, SearchSpace space, RandomStream random, OutputModels models) {
    this.optimiser = optimiser;
    this.space = space;
    this.random = random;
    this.models = models;
    axes = Dense.identity(Subspace.ordered(space).dimension(), 1);
  }

  /** By rising first loss. If nothing meets the limits, the one point that comes nearest. */
  List<Optimum> search(List<double[]> starts, boolean thorough) {
    admit(starts);
    // The first starts are the last front, which the limits' new models may have left just outside.
    Surrogate level = new Scalarised(new double[2], new double[0]);
    admit(
        starts.stream()
            .limit(SIZE)
            .filter(at -> models.violation(at) > 0)
            .map(at -> optimiser.step(level, models, at, 1))
            .toList());
    int sweeps = thorough ? THOROUGH_SWEEPS : SWEEPS;
    for (int sweep = 0; sweep < sweeps; sweep++) {
      admit(steps(sweep % SWEEPS_PER_NEWTON == 0, new double[0]));
    }
    double[] corner = PARETO.corner(members);
    // Moves as many points as an answer has to where they dominate most.
    for (int sweep = 0;
        thorough && members.size() >= Pareto.MOST_POINTS && sweep < sweeps / 2;
        sweep++) {
      members =
          PARETO.thinned(
              feasibleFront(with(sweep == 0 ? List.of() : steps(true, corner))),
              Pareto.MOST_POINTS,
              corner);
    }
    return members;
  }

  private void admit(List<double[]> positions) {
    List<Optimum> all = with(positions);
    Optimum nearest = Collections.min(all, Comparator.comparingDouble(Optimum::violation));
    List<Optimum> front = nearest.isFeasible() ? trimmed(feasibleFront(all)) : List.of(nearest);
    // So distant a corner keeps both ends.
    members =
        PARETO.thinned(front, SIZE, MathArrays.ebeAdd(PARETO.corner(front), PARETO.extents(front)));
  }

  private List<Optimum> with(List<double[]> positions) {
    Checkpoints.pass();
    return Stream.concat(
            members.stream(),
            positions.stream()
                .map(
                    at ->
                        new Optimum(
                            at,
                            models.losses(at),
                            models.region().allows().test(at)
                                ? models.violation(at)
                                : Double.POSITIVE_INFINITY,
                            models.objectives().get(0),
                            new double[0],
                            axes)))
        .toList();
  }

  private static List<Optimum> feasibleFront(List<Optimum> all) {
    return PARETO.front(all.stream().filter(Optimum::isFeasible).toList());
  }

  private static List<Optimum> trimmed(List<Optimum> front) {
    double[] extents = PARETO.extents(front);
    if (front.size() < 3) {
      return front;
    }
    IntFunction<Optimum> end =
        k ->
            Collections.min(
                front,
                Comparator.comparingDouble(
                    member ->
                        member.losses()[k] / extents[k]
                            + LEAST_GAIN * member.losses()[1 - k] / extents[1 - k]));
    return front.subList(front.indexOf(end.apply(0)), front.indexOf(end.apply(1)) + 1);
  }

  /** Without a {@code corner}, the two ends go as far as they can. */
  private List<double[]> steps(boolean newton, double[] corner) {
    Moves moves = optimiser.moves();
    List<double[]> steps = new ArrayList<>();
    int last = members.size() - 1;
    // A front of few points gets as many tries as a full one.
    for (int turn = 0; turn < Math.max(members.size(), SIZE / 2); turn++) {
      int i = turn % members.size();
      double[] here = members.get(i).position();
      steps.add(
          random.nextInt(SIZE / 2) == 0
              ? moves.anywhere()
              : moves.near(here, axes, LONGEST_STEP * Math.pow(STEP_RANGE, random.nextDouble())));
      double[] neighbour =
          members.get(Math.max(0, Math.min(last, i + (random.nextBoolean() ? 1 : -1)))).position();
      double[] between = Positions.along(here, neighbour, random.uniform(-1, 0.5));
      Arrays.setAll(between, k -> space.isChoice(k) ? here[k] : between[k]);
      steps.add(moves.feasible(between));
    }
    for (int i = 0; newton && i <= last; i++) {
      if (corner.length > 0 || (i > 0 && i < last)) {
        double[] own = {
          i == last ? corner[0] : members.get(i + 1).losses()[0],
          i == 0 ? corner[1] : members.get(i - 1).losses()[1]
        };
        steps.add(
            optimiser.step(
                new Scalarised(new double[0], own), models, members.get(i).position(), 2));
      }
    }
    for (int k = 0; newton && corner.length == 0 && k < 2; k++) {
      double[] extents = PARETO.extents(members);
      double[] weights = new double[2];
      weights[k] = 1;
      weights[1 - k] = last == 0 ? 0 : LEAST_GAIN * extents[k] / extents[1 - k];
      steps.add(
          optimiser.step(
              new Scalarised(weights, new double[0]),
              models,
              members.get(k * last).position(),
              STEPS_TO_AN_END));
    }
    return steps;
  }

  /**
   * Both objectives as one: with some weights, or as the area that they dominate up to a corner.
   */
  private final class Scalarised implements Surrogate {
    private final double[] weights;
    private final double[] corner;

    Scalarised(double[] weights, double[] corner) {
      this.weights = weights;
      this.corner = corner;
    }

    @Override
    public double mean(double[] position) {
      double[] losses = models.losses(position);
      return corner.length == 0
          ? Dense.dot(weights, losses)
          : -Math.log(Math.max(0, corner[0] - losses[0]))
              - Math.log(Math.max(0, corner[1] - losses[1]));
    }

    @Override
    public double error(double[] position) {
      return 0;
    }

    @Override
    public double[] gradient(double[] position) {
      double[] gradient = new double[position.length];
      for (int k = 0; k < 2; k++) {
        Surrogate objective = models.objectives().get(k);
        Dense.add(
            gradient,
            corner.length == 0
                ? weights[k]
                : 1 / (Math.abs(corner[k] - objective.mean(position)) + Math.sqrt(Dense.TINY)),
            objective.gradient(position));
      }
      return gradient;
    }
  }
}
