package winnow.solver.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import winnow.Fixtures;
import winnow.algebra.Dense;
import winnow.algebra.Ellipsoid;
import winnow.problem.Constraint;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.Truth;
import winnow.problem.Variable;
import winnow.sampling.Sampler;
import winnow.solver.auto.bayes.BayesianSearch;
import winnow.solver.auto.evolution.EvolutionSearch;
import winnow.solver.auto.evolution.Restarts;
import winnow.solver.auto.gradient.StochasticApproximation;
import winnow.solver.auto.racing.ExhaustiveRace;
import winnow.solver.auto.racing.NeighbourRace;
import winnow.solver.auto.racing.Rematch;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.auto.strategy.Experiment;
import winnow.solver.auto.strategy.Lead;
import winnow.solver.auto.strategy.Strategy;
import winnow.solver.auto.surface.GlobalPolynomial;
import winnow.solver.auto.surface.ResponseSurface;
import winnow.stats.Quantiles;

/** Each strategy alone, from a lead that stands for what those before it would have found. */
@Tag("numerical")
class StrategiesTest {
  private static final int RUNS = 5;

  @Test
  void anExhaustiveRaceFindsTheBestOfAList() {
    Problem list =
        problem(
            List.of(Variable.choice("c", IntStream.range(0, 20).mapToObj(i -> "v" + i).toList())),
            x -> (x[0] * 7 + 3) % 20,
            2);
    assertThat(medianGap(list, 600, new ExhaustiveRace())).isZero();
  }

  @Test
  void aNeighbourRaceWalksDownToTheBestWholeNumbers() {
    Problem lattice =
        problem(
            List.of(Variable.integer("k", 0, 9).vector(3)),
            x -> Math.abs(x[0] - 2) + Math.abs(x[1] - 7) + x[2],
            0.3);
    assertThat(medianGap(lattice, 2000, new NeighbourRace())).isZero();
  }

  @Test
  void anEvolutionSearchFollowsACurvedValley() {
    Problem valley =
        problem(box(2), x -> 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(x[0] - 1, 2), 0);
    assertThat(medianGap(valley, 1500, new EvolutionSearch(new ExhaustiveRace()))).isLessThan(1e-6);
  }

  @Test
  void restartsLeaveAShallowValley() {
    Problem two = problem(box(2), x -> Math.min(squares(x, -1), 2 + 3 * squares(x, 3)), 0);
    assertThat(medianGap(two, 3000, from(0.8, 0.001, 0, Lead.State.CONVERGED), new Restarts()))
        .isLessThan(1e-6);
  }

  @Test
  void aResponseSurfaceSeesThroughNoiseOnALopsidedShape() {
    Problem lopsided =
        problem(box(3), x -> Arrays.stream(x).map(v -> Math.exp(v) - v - 1).sum(), 1);
    assertThat(
            medianGap(
                lopsided,
                3000,
                from(0.42, 0.05, 1, Lead.State.NOISE_DOMINATES),
                ResponseSurface.inAllVariables()))
        .isLessThan(0.08);
  }

  @Test
  void aResponseSurfaceDefersToAMorePreciseEarlierAnswer() {
    Strategy opening =
        step(
            (sampler, evidence) -> {
              Experiment.of(sampler, evidence).observeGroups(List.of(sampler.firstPopulation(100)));
              evidence.conclude(List.of(new double[] {1e-6, 0}, new double[] {0, 1e-6}));
            });
    assertThat(
            medianGap(
                problem(box(2), x -> squares(x, 1), 3),
                200,
                from(0.6, 0.05, 3, Lead.State.NOISE_DOMINATES),
                opening,
                ResponseSurface.inAllVariables()))
        .isLessThan(1e-6);
  }

  @Test
  void aGlobalPolynomialNeedsNoFurtherReplications() {
    Strategy scatter =
        step(
            (sampler, evidence) ->
                Experiment.of(sampler, evidence)
                    .observeGroups(List.of(sampler.firstPopulation(150))));
    assertThat(
            medianGap(
                problem(box(3), x -> squares(x, 1), 1),
                160,
                scatter,
                from(0.5, 0.1, 1, Lead.State.GAINING),
                new GlobalPolynomial(Lead.State.GAINING)))
        .isLessThan(0.01);
  }

  @Test
  void stochasticApproximationFollowsSmoothScenarios() {
    ToDoubleFunction<double[]> gap = x -> squares(x, 1);
    Problem smooth =
        Problem.of(
                box(6),
                Objective.minimize(Objective.Kind.MEAN),
                (x, random) -> gap.applyAsDouble(x) + Dense.dot(x, random.normals(6)))
            .withTruth(new Truth(gap, 0, new double[0]));
    assertThat(
            medianGap(
                smooth,
                2000,
                from(0.5, 0.1, 1, Lead.State.NOISE_DOMINATES),
                new StochasticApproximation()))
        .isLessThan(0.1);
  }

  @Test
  void aRematchGoesBackToABetterEarlierAnswer() {
    Strategy conclude = step((sampler, evidence) -> evidence.conclude(List.of()));
    assertThat(
            medianGap(
                problem(box(2), x -> squares(x, 1), 1),
                500,
                from(0.6, 0.01, 1, Lead.State.GAINING),
                conclude,
                from(0.4, 0.01, 1, Lead.State.NOISE_DOMINATES),
                new Rematch()))
        .isLessThan(1e-9);
  }

  @Test
  void aBayesianSearchFindsTheDeepestOfSeveralValleys() {
    Problem waves =
        problem(
            box(2),
            x -> squares(x, 2) / 8 + Arrays.stream(x).map(v -> 1 - Math.cos(2 * (v - 2))).sum(),
            0.1);
    assertThat(medianGap(waves, 70, BayesianSearch.alone())).isLessThan(0.03);
  }

  @Test
  void aBayesianSearchIsPreciseWithoutNoise() {
    Problem bowl =
        problem(box(4), x -> Math.cosh(x[0] - 1) - 1 + squares(x, 1) + Math.pow(x[1] - x[2], 2), 0);
    assertThat(medianGap(bowl, 70, BayesianSearch.alone())).isLessThan(1e-4);
  }

  /**
   * Noise that only shifts a whole scenario is no noise to a model that knows which points shared
   * it.
   */
  @Test
  void aBayesianSearchGainsFromSharedScenarios() {
    Problem loud = problem(box(2), x -> Math.hypot(1, Math.sqrt(squares(x, 1))) - 1, 3);
    assertThat(medianGap(loud.withCommonRandomNumbers(true), 60, BayesianSearch.alone()))
        .isLessThan(0.01);
  }

  @Test
  void aBayesianSearchSwapsWholeNumbersThatMustAddUp() {
    Problem shares =
        problem(
                List.of(Variable.integer("k", 0, 12).vector(4)),
                x -> Math.pow(x[0] - 7, 2) + Math.abs(x[1] - 1) + x[2] + Math.abs(x[3] - 4),
                0.3)
            .withConstraints(
                List.of(new Constraint("sum", StatUtils::sum, x -> 12, Constraint.Relation.EQUAL)));
    assertThat(medianGap(shares, 80, BayesianSearch.alone())).isZero();
  }

  @Test
  void aBayesianSearchTriesTheRealsOfEachChoice() {
    Problem bowls =
        problem(
            List.of(Variable.choice("c", List.of("a", "b", "c")), Variable.real("x", -5, 5)),
            x -> x[0] == 1 ? 2 * Math.pow(x[1] + 3, 2) : 1 + 0.1 * Math.pow(x[1] - x[0], 2),
            0.2);
    assertThat(medianGap(bowls, 70, BayesianSearch.alone())).isLessThan(0.1);
  }

  private static double medianGap(Problem problem, int budget, Strategy... plan) {
    return Quantiles.median(
        LongStream.rangeClosed(1, RUNS)
            .mapToDouble(
                seed -> Fixtures.run(problem, new Auto(List.of(plan)), budget, seed).trueValue())
            .toArray());
  }

  /** Puts the lead at one coordinate in every variable, in a round region of some deviation. */
  private static Strategy from(
      double coordinate, double deviation, double noise, Lead.State state) {
    return step(
        (sampler, evidence) -> {
          double[] position =
              DoubleStream.generate(() -> coordinate).limit(sampler.space().dimension()).toArray();
          evidence.follow(
              new Lead(
                  position,
                  0,
                  Ellipsoid.typicalOf(
                      position, Dense.identity(position.length, deviation * deviation)),
                  noise,
                  state));
        });
  }

  private static Strategy step(BiConsumer<Sampler, Evidence> work) {
    return new Strategy() {
      @Override
      public boolean suits(Evidence evidence) {
        return true;
      }

      @Override
      public void run(Sampler sampler, Evidence evidence) {
        work.accept(sampler, evidence);
      }
    };
  }

  private static Problem problem(
      List<Variable> variables, ToDoubleFunction<double[]> gap, double noise) {
    return Problem.of(
            variables,
            Objective.minimize(Objective.Kind.MEAN),
            (x, random) -> gap.applyAsDouble(x) + random.normal(0, noise))
        .withCommonRandomNumbers(false)
        .withTruth(new Truth(gap, 0, new double[0]));
  }

  private static List<Variable> box(int dimension) {
    return List.of(Variable.real("x", -5, 5).vector(dimension));
  }

  private static double squares(double[] x, double centre) {
    return Arrays.stream(x).map(value -> Math.pow(value - centre, 2)).sum();
  }
}
