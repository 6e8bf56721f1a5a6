package winnow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import winnow.Fixtures;
import winnow.gate.RunControl;
import winnow.model.formula.Formulas;
import winnow.problem.Constraint;
import winnow.problem.Names;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.Simulator;
import winnow.problem.Variable;
import winnow.stats.Quantiles;
import winnow.study.Run;
import winnow.study.RunKey;
import winnow.study.RunResult;
import winnow.study.SolverSpec;

/** What every registered solver must do. */
abstract class SolverContract {
  private static final List<Variable> MIXED =
      List.of(
          Variable.real("x", -2, 3),
          Variable.integer("k", 1, 9),
          Variable.real("rate", 1e-4, 1).logScale(),
          Variable.choice("c", List.of("a", "b", "c")),
          Variable.real("fixed", 2, 2),
          Variable.real("v", 0, 1).vector(2));
  private static final List<Variable> PLANE =
      List.of(Variable.real("x", 0, 1), Variable.real("y", 0, 1));

  private final SolverType type;

  SolverContract(String id) {
    type = Solvers.named(id);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 50, 333, 2000})
  void staysWithinTheBudgetTheBoundsAndTheConstraints(int budget) {
    AtomicInteger calls = new AtomicInteger();
    Problem inner = problem(MIXED, x -> x[0] * x[0] + Math.abs(x[1] - 4) / 4 + x[3]);
    List<Constraint> constraints =
        Formulas.requirements("x + k <= 7", inner.space(), List.of()).constraints();
    Problem problem =
        Problem.of(
                MIXED,
                inner.objective(),
                (x, random) -> {
                  calls.incrementAndGet();
                  inner
                      .space()
                      .axes()
                      .forEach(
                          axis -> axis.variable().parse(axis.variable().format(x[axis.index()])));
                  assertThat(constraints.get(0).holds(x)).isTrue();
                  return inner.simulator().simulate(x, random);
                })
            .withConstraints(constraints);

    RunResult result = run(problem, budget, 1);
    assertThat(result.failures()).isZero();
    assertThat(result.replications()).isBetween(1L, (long) budget).isEqualTo(calls.get() - 100);
    assertThat(result.validation().failures()).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void givesTheSameResultOnOneThreadAndOnFour(boolean shared) {
    Problem problem =
        Fixtures.costly(problem(MIXED, x -> x[0] * x[0]).withCommonRandomNumbers(shared));
    List<RunResult> results =
        Stream.of(1, 4)
            .map(
                threads ->
                    Fixtures.run(
                        problem,
                        solver(),
                        Run.Order.of(new RunKey("problem", "solver", 1), 3, 600, 6, 20),
                        threads,
                        new RunControl(),
                        null))
            .toList();
    assertThat(results.get(1))
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> a.equals(b), Double.class)
        .ignoringFields("seconds")
        .isEqualTo(results.get(0));
  }

  @Test
  void stopsPromptlyWithItsBestSoFar() {
    RunControl control = new RunControl();
    AtomicInteger calls = new AtomicInteger();
    Problem inner = problem(PLANE, SolverContract::bowl);
    RunResult result =
        Fixtures.run(
            Problem.of(
                    PLANE,
                    inner.objective(),
                    (x, random) -> {
                      if (calls.incrementAndGet() == 900) {
                        control.stop();
                      }
                      return inner.simulator().simulate(x, random);
                    })
                .withCommonRandomNumbers(false),
            solver(),
            Fixtures.order(1, 1_000_000, 100),
            1,
            control,
            null);
    assertThat(calls).hasValue(900);
    assertThat(result.status()).isEqualTo(RunResult.Status.STOPPED);
    assertThat(result.awaitsValidation()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void isSoundOnAConstantFunction(int constant) {
    for (List<Variable> variables :
        List.of(
            PLANE,
            MIXED,
            List.of(Variable.integer("k", 0, 1)),
            List.of(Variable.real("x", 4, 4)))) {
      RunResult result =
          run(
              Problem.of(variables, problem(PLANE, x -> 0).objective(), (x, random) -> constant),
              1500,
              1);
      assertThat(result.validation().value().estimate()).isEqualTo(constant);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "mean, false",
    "mean, true",
    "quantile, false",
    "quantile, true",
    "probability, false",
    "probability, true"
  })
  void improvesEachKindOfObjectiveThatItTakes(String kind, boolean maximize) {
    Objective.Kind statistic = Names.parse(Objective.Kind.class, "kind", kind);
    Objective objective = maximize ? Objective.maximize(statistic) : Objective.minimize(statistic);
    assertThat(type.objection(List.of(objective)).isPresent())
        .isEqualTo(passFailOnly(type) && statistic != Objective.Kind.PROBABILITY);
    if (type.objection(List.of(objective)).isEmpty()) {
      Simulator simulator =
          (x, random) ->
              objective.loss(
                  statistic == Objective.Kind.PROBABILITY
                      ? (random.bernoulli(3 * bowl(x)) ? 1 : 0)
                      : bowl(x) + random.normal(0, 0.01));
      // Without re-sampling, one lucky pass looks perfect.
      boolean fooled =
          statistic == Objective.Kind.PROBABILITY
              && Set.of("deda", "nelder-mead", "snm-q-a", "snm-q-b", "snm-q-c").contains(type.id());
      assertThat(
              medianOverSeeds(
                  Problem.of(PLANE, objective, simulator).withCommonRandomNumbers(false),
                  SolverContract::bowl))
          .isLessThan(fooled ? 0.3 : 0.08);
    }
  }

  @Test
  void findsWholeNumbers() {
    ToDoubleFunction<double[]> distance = x -> bowl(new double[] {x[0] / 20, x[1] / 20});
    assertThat(
            medianOverSeeds(
                problem(
                    List.of(Variable.integer("a", 0, 20), Variable.integer("b", 0, 20)), distance),
                distance))
        .isLessThan(0.08);
  }

  @ParameterizedTest
  @CsvSource({"1e-9, 1e-18", "1e9, 1e15", "1e-9, 1e15"})
  void worksAtAnyScale(double side, double height) {
    ToDoubleFunction<double[]> distance = x -> bowl(new double[] {x[0] / side, x[1] / side});
    Problem inner =
        problem(List.of(Variable.real("x", 0, side), Variable.real("y", 0, side)), distance);
    Simulator scaled =
        (x, random) -> inner.simulator().simulate(x, random) * (passFailOnly(type) ? 1 : height);
    assertThat(
            medianOverSeeds(
                Problem.of(inner.space().variables(), inner.objective(), scaled)
                    .withCommonRandomNumbers(false),
                distance))
        .isLessThan(0.08);
  }

  /** The surviving replications on the right look far better than anything on the left. */
  @Test
  void neverAnswersWithAPointThatOftenFails() {
    Problem inner = problem(PLANE, x -> x[0] > 0.6 ? 0 : 0.2 + bowl(x));
    Problem problem =
        Problem.of(
                List.of(PLANE.get(0).startingAt(0.2), PLANE.get(1).startingAt(0.2)),
                inner.objective(),
                (x, random) ->
                    x[0] > 0.6 && random.bernoulli(0.6)
                        ? Double.NaN
                        : inner.simulator().simulate(x, random))
            .withCommonRandomNumbers(false);
    assertThat(LongStream.rangeClosed(1, 3).filter(seed -> run(problem, 2000, seed).x()[0] > 0.6))
        .hasSizeLessThanOrEqualTo(1);
  }

  /**
   * The product's mean is a poor guide: it is huge between the faces of the box, and least on them.
   */
  @ParameterizedTest
  @CsvSource({"7, 0", "45, 0", "150, 0", "600, 0", "600, 9", "600, 40", "600, 130"})
  void withoutNoiseNoUncheckedPointIsAnsweredWithHoweverTheRunEnds(int budget, int stopAt) {
    ToDoubleFunction<double[]> cost =
        x -> passFailOnly(type) ? (x[0] > 3 ? 0 : 1) : StatUtils.product(x) + Math.abs(x[0] - 7);
    List<Double> seen = new ArrayList<>();
    RunControl control = new RunControl();
    Problem problem =
        Problem.of(
            List.of(Variable.real("x", 0, 30).vector(6).startingAt(5)),
            problem(PLANE, cost).objective(),
            (x, random) -> {
              seen.add(cost.applyAsDouble(x));
              if (seen.size() == stopAt) {
                control.stop();
              }
              return cost.applyAsDouble(x);
            });
    RunResult result =
        Fixtures.run(problem, solver(), Fixtures.order(2, budget, 0), 1, control, null);
    double value = cost.applyAsDouble(result.x());
    assertThat(seen).contains(value);
    if (stopAt == 0 || !Double.isNaN(result.searchEstimate())) {
      assertThat(result.searchEstimate())
          .isCloseTo(value, within(passFailOnly(type) ? 1 : 1e-9 * value));
    }
    if (solver().extrapolates()) {
      assertThat(value).isEqualTo(Collections.min(seen));
    }
  }

  /** The search starts deep in the region that fails, and the optimum is at its edge. */
  @Test
  void outlastsARegionThatAlwaysFails() {
    Problem inner = problem(PLANE, x -> x[0] - 0.6);
    AtomicInteger calls = new AtomicInteger();
    Problem problem =
        Problem.of(
                List.of(PLANE.get(0).startingAt(0.01), PLANE.get(1)),
                inner.objective(),
                (x, random) ->
                    calls.incrementAndGet() > 0 && x[0] < 0.6
                        ? Double.NaN
                        : inner.simulator().simulate(x, random))
            .withCommonRandomNumbers(false);
    for (int seed = 1; seed <= 3; seed++) {
      calls.set(0);
      RunResult result = run(problem, 1000, seed);
      assertThat(result.x()[0]).isGreaterThanOrEqualTo(0.6);
      assertThat(result.replications()).isEqualTo(calls.get() - 100).isLessThanOrEqualTo(1000);
    }
  }

  /** A random point scores 0.23 on average. */
  private static double bowl(double[] x) {
    return Math.pow(x[0] - 0.3, 2) + Math.pow(x[1] - 0.65, 2);
  }

  /** A noisy cost or, for a solver that needs it, a chance of failing. */
  private Problem problem(List<Variable> variables, ToDoubleFunction<double[]> cost) {
    return (passFailOnly(type)
            ? Problem.of(
                variables,
                Objective.maximize(Objective.Kind.PROBABILITY),
                (x, random) -> random.bernoulli(3 * cost.applyAsDouble(x)) ? 0 : 1)
            : Problem.of(
                variables,
                Objective.minimize(Objective.Kind.MEAN),
                (x, random) -> cost.applyAsDouble(x) + random.normal(0, 0.01)))
        .withCommonRandomNumbers(false);
  }

  private double medianOverSeeds(Problem problem, ToDoubleFunction<double[]> distance) {
    // One observation of a quantile takes a batch of replications.
    int budget = problem.objective().kind() == Objective.Kind.QUANTILE ? 20_000 : 2000;

    return Quantiles.median(
        LongStream.rangeClosed(1, 7)
            .mapToDouble(seed -> distance.applyAsDouble(run(problem, budget, seed).x()))
            .toArray());
  }

  private RunResult run(Problem problem, int budget, long seed) {
    RunResult result = Fixtures.run(problem, solver(), budget, seed);
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.DONE);
    return result;
  }

  private Solver solver() {
    return SolverSpec.of(type).create();
  }

  private static boolean passFailOnly(SolverType type) {
    return type.takes() == SolverType.Takes.A_PROBABILITY;
  }
}
