package winnow.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import winnow.Fixtures;
import winnow.gate.RunControl;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.Simulator;
import winnow.problem.Variable;
import winnow.sampling.Purpose;
import winnow.solver.Solver;
import winnow.solver.SolverType;
import winnow.stats.Interval;

class ValidationTest {
  /**
   * With 1,000 runs the share covered has a standard error of 0.007. Order statistics err on the
   * safe side.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{builtin: sphere}",
        "{builtin: sphere, noise: lognormal, objective: {minimize: quantile, level: 0.9}}",
        "{builtin: success-sine}"
      })
  void intervalsCoverTheTruthAbout95TimesIn100(String problem) {
    List<RunResult> results =
        Fixtures.run(
            Fixtures.study(
                "{budget: 20, validation: 300, runs: 1000, solvers: [sprs], problems: ["
                    + problem
                    + "]}"),
            2);
    assertThat(
            results.stream()
                .filter(result -> result.validation().value().contains(result.trueValue()))
                .count())
        .isBetween(922L, 982L);
  }

  @Test
  void theDefaultShrinksWithTheBudgetButServesTheLevel() {
    Objective mean = Objective.minimize(Objective.Kind.MEAN);
    assertThat(
            Stream.of(50L, 2000L, 1_000_000L)
                .map(budget -> Validation.size(Optional.empty(), budget, List.of(mean), List.of())))
        .containsExactly(20, 200, 1000);
    assertThat(
            Validation.size(
                Optional.of(50),
                100,
                List.of(Objective.minimize(Objective.Kind.QUANTILE).atLevel(0.99)),
                List.of()))
        .isEqualTo(368);
  }

  @Test
  void solversShareTheStartOfEachRunNumber() {
    Map<Integer, Set<String>> starts =
        Fixtures.run(
                Fixtures.study("{budget: 20, runs: 3, solvers: [sprs, fseda], problems: [sphere]}"),
                2)
            .stream()
            .collect(
                Collectors.groupingBy(
                    result -> result.key().run(),
                    Collectors.mapping(
                        result -> Arrays.toString(result.legs().get(0).start()),
                        Collectors.toSet())));
    assertThat(starts.values())
        .hasSize(3)
        .doesNotHaveDuplicates()
        .allSatisfy(start -> assertThat(start).hasSize(1));
  }

  @Test
  void aTraceDoesNotGrowWithTheBudget() {
    assertThat(
            Fixtures.run(
                    Fixtures.study("{budget: 1000000, solvers: [sprs], problems: [sphere]}"), 1)
                .get(0)
                .trace()
                .moments())
        .hasSizeBetween(90, 140);
  }

  @Test
  void aModelTestSeesWhetherAModelIsRandomAndObeysItsSeed() {
    AtomicInteger calls = new AtomicInteger();
    Function<Simulator, ModelTest> test =
        simulator ->
            ModelTest.of(
                Problem.of(
                    List.of(Variable.real("x", 0, 1)),
                    Objective.minimize(Objective.Kind.MEAN),
                    simulator),
                new RunControl());
    assertThat(test.apply((x, random) -> random.nextDouble()).findings(100, 120, 1).get(1))
        .isEqualTo("It is random, and obeys its seed.");
    assertThat(test.apply((x, random) -> calls.incrementAndGet()).findings(100, 120, 1).get(1))
        .startsWith("It does not obey its seed");
    assertThat(test.apply((x, random) -> 1).isRandom()).isFalse();
    assertThat(test.apply((x, random) -> Double.NaN).findings(100, 120, 1).get(0))
        .contains("No replication worked", "NaN");
  }

  @Test
  void aSolverThatBreaksDownInALaterLegKeepsTheEarlierAnswer() {
    AtomicInteger legs = new AtomicInteger();
    SolverType brittle =
        new SolverType(
            "brittle",
            "Brittle",
            "",
            List.of(),
            settings ->
                sampler -> {
                  if (legs.incrementAndGet() > 1) {
                    throw new IllegalStateException("broken");
                  }
                  sampler.observe(sampler.firstPopulation(10), 1, Purpose.NEW_POINTS);
                });
    Study plain = Fixtures.study("{solvers: [auto], problems: [sphere]}");
    Study study =
        Study.of(
                plain.settings(), plain.problems(), List.of(SolverSpec.of(brittle)), plain.folder())
            .withMoreBudget(100);
    Ledger ledger = Ledger.inMemory();
    Fixtures.finish(study, ledger, 1);
    RunResult last = ledger.results(study).get(0);
    assertThat(last.message()).contains("internal error", "broken");
    assertThat(last.x()).isEqualTo(ledger.result(last.key(), 0).x());
  }

  @Test
  void aSearchWithoutAnAnswerClaimsNothing() {
    Problem problem =
        Problem.of(
            List.of(Variable.real("x", 0, 1)),
            Objective.minimize(Objective.Kind.PROBABILITY),
            (x, random) -> 2);

    RunResult result = Fixtures.run(problem, Fixtures.solver("auto"), 8, 1);

    assertThat(result.hasAnswer()).isFalse();
    assertThat(result.searchEstimate()).isNaN();
  }

  @Test
  void aGainIsGivenInPercentOnlyWhereTheSignStays() {
    Function<Double, String> from =
        start ->
            new Validation(
                    new Interval(30, 29, 31),
                    null,
                    20,
                    0,
                    new Interval(start, start - 1, start + 1),
                    new Interval(30 - start, 29 - start, 31 - start),
                    Map.of(),
                    List.of(),
                    List.of(),
                    List.of())
                .comparison();
    assertThat(from.apply(20.0)).endsWith("or 50%.");
    assertThat(from.apply(-20.0)).startsWith("Better").doesNotContain("%");
  }

  @Test
  void aRunThatIsStoppedBeforeAnyReplicationClaimsNoBestSoFar() {
    RunControl control = new RunControl();
    Problem problem =
        Problem.of(
            List.of(Variable.real("x", 0, 1)),
            Objective.minimize(Objective.Kind.MEAN),
            (x, random) -> x[0]);
    Solver hasty =
        sampler -> {
          sampler.progress().recommend(sampler.candidate(sampler.space().start()), 0);
          control.stop();
        };
    RunResult result = Fixtures.run(problem, hasty, Fixtures.order(1, 50, 10), 1, control, null);
    assertThat(result.hasAnswer()).isFalse();
    assertThat(result.message()).isEqualTo("The run was stopped. No replication had finished.");
  }
}
