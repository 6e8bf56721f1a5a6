package winnow.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import winnow.Fixtures;
import winnow.analysis.Comparison;
import winnow.analysis.ProblemResults;
import winnow.analysis.Table;
import winnow.analysis.Tables;
import winnow.problem.JudgedLimit;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.problem.Replication;
import winnow.solver.SolverType;
import winnow.solver.Solvers;
import winnow.stats.Quantiles;
import winnow.store.ResultsFile;

/** Limits on outputs, from a study's text to its verdicts. */
@Tag("numerical")
class LimitsTest {
  /** The cheapest is 9, at a = 3 and b = 1.5. */
  private static final String QUEUES =
      """
        variables:
          - {name: a, min: 0.2, max: 8, start: 0.5}
          - {name: b, min: 0.2, max: 8, start: 0.5}
        formula: |
          wait = exponential(1 / a) + exponential(1 / b)
          cost = a + 4 * b
        outputs: [cost, wait]
        constraints: ['mean(wait) <= 1']
      """;

  private static final Predicate<double[]> QUICK_ENOUGH = x -> 1 / x[0] + 1 / x[1] <= 1;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Tag("statistical")
  void autoMeetsALimitThatTheStartBreaksAtLittleCost(boolean shared) {
    List<RunResult> results =
        run("budget: 1000\nruns: 20", "auto", QUEUES + "  commonRandomNumbers: " + shared);
    assertThat(results.stream().map(RunResult::x).filter(QUICK_ENOUGH)).hasSizeGreaterThan(15);
    assertThat(Quantiles.median(Fixtures.scores(results, "auto"))).isBetween(9.0, 10.3);
    assertThat(results.get(0).message()).isEmpty();
    assertThat(results.get(0).validation().comparison()).contains("does not meet mean(wait) <= 1");
  }

  @Test
  void autoFindsTheCheapestStaffingAmongWholeNumbersAndChoices() {
    // With the fast kind 8 agents are enough, for 104; the slow kind needs 15, for 150.
    List<RunResult> results =
        run(
            "budget: 1500\nruns: 8",
            "auto",
            """
              variables:
                - {name: agents, type: integer, min: 1, max: 40}
                - {name: kind, values: [slow, fast]}
              formula: 'wait = exponential(if(kind == fast, 190, 380) / agents)'
              outputs: [wait]
              objective: {minimize: mean, of: 'agents * if(kind == fast, 13, 10)'}
              constraints: ['quantile(wait, 0.9) <= 60']
            """);
    assertThat(results).allMatch(result -> result.x()[1] == 1);
    assertThat(results.stream().filter(result -> result.x()[0] == 8 || result.x()[0] == 9))
        .hasSizeGreaterThan(6);
  }

  @Test
  void autoKeepsToConstraintsAndAwayFromFailures() {
    String problem =
        QUEUES
            .replace("cost = a", "cost = 0 * sqrt(b - 1.6) + a")
            .replace("<= 1'", "<= 1', 'a <= 2.2'");
    List<RunResult> results = run("budget: 1000\nruns: 6", "auto", problem);
    assertThat(results)
        .allMatch(result -> result.x()[0] <= 2.2 && result.validation().failures() == 0);
    assertThat(Quantiles.median(Fixtures.scores(results, "auto"))).isBetween(9.4, 11.5);
  }

  @Test
  @Tag("statistical")
  void autoFindsASmallCornerThatOnlyAFlagShows() {
    List<RunResult> results =
        run(
            "budget: 1500\nruns: 6",
            "auto",
            """
              variables: [{name: x, count: 5, min: 0, max: 10, start: 1}]
              formula: 'late = sum(i, 1, 5, x[i] < normal(7, 0.3)) > 0'
              outputs: [late]
              objective: {minimize: mean, of: 'sum(i, 1, 5, x[i])'}
              constraints: ['mean(late) <= 0.1']
            """);
    assertThat(results).noneMatch(RunResult::breaksALimit);
    assertThat(Quantiles.median(Fixtures.scores(results, "auto"))).isBetween(37.9, 41.0);
  }

  @Test
  void aLimitWithoutNoiseIsMetAlmostExactly() {
    RunResult result = run("budget: 300", "auto", QUEUES.replace("exponential", "")).get(0);
    assertThat(result.validation().limits(JudgedLimit.Verdict.MET)).hasSize(1);
    assertThat(result.score()).isBetween(9.0, 9.01);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "cma-es"})
  void whenNothingMeetsTheLimitsTheNearestPointAndTheLimitAtFaultAreNamed(String solver) {
    RunResult result =
        run("budget: 1500", solver, QUEUES.replace("<= 1'", "<= 0.1', 'mean(cost) <= 100'")).get(0);
    assertThat(result.message())
        .startsWith("No point was found")
        .contains("mean(wait) <= 0.1")
        .doesNotContain("mean(cost)");
    assertThat(StatUtils.min(result.x())).isGreaterThan(5);
    assertThat(result.validation().limits())
        .extracting(JudgedLimit::verdict)
        .containsExactly(JudgedLimit.Verdict.BROKEN, JudgedLimit.Verdict.MET);
  }

  @Test
  void aBrokenLimitIsNamedWithoutValidationAndWithoutASearch() {
    String impossible = QUEUES.replace("<= 1'", "<= 0.1'");

    assertThat(run("budget: 100\nvalidation: 0", "auto", impossible).get(0).message())
        .isEqualTo("By the search's own estimates, its answer breaks mean(wait) <= 0.1.");
    assertThat(run("budget: 1", "auto", impossible).get(0).message())
        .startsWith("No point was found");
  }

  @Test
  @Tag("statistical")
  void moreBudgetRemembersWhereTheSimulatorFails() {
    List<RunResult> results =
        run(
            "budget: 400\nmoreBudget: [50]\nruns: 3",
            "auto",
            """
              variables: [{name: x, min: 0, max: 1, start: 0.5}, {name: y, min: 0, max: 1, start: 0.5}]
              formula: |
                cost = 1 - sqrt(x - 0.3) + y + normal(0, 0.1)
                load = x + normal(0, 0.1)
              outputs: [cost, load]
              constraints: ['mean(load) <= 0.5']
            """);

    assertThat(results).allMatch(result -> result.x()[1] < 0.05);
  }

  static Stream<String> solvers() {
    return Solvers.all().stream().map(SolverType::id);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void everySolverIsHeldToALimit(String solver) {
    // Left alone, each would go to 10. The limit holds up to 6.
    List<RunResult> results =
        run(
            "budget: " + (solver.equals("bayes") ? 100 : 2000) + "\nruns: 3",
            solver,
            """
              variables: [{name: a, min: 0, max: 10, start: 9}]
              formula: |
                sold = bernoulli(a / 10)
                heat = a + normal(0, 1)
              outputs: [sold, heat]
              objective: {maximize: probability}
              constraints: ['mean(heat) <= 6']
            """);
    assertThat(Quantiles.median(results.stream().mapToDouble(result -> result.x()[0]).toArray()))
        .isBetween(2.5, 6.1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 13, 30})
  void theSmallestBudgetsEndWithAnAnswer(int budget) {
    assertThat(run("budget: " + budget, "auto, fseda", QUEUES))
        .hasSize(2)
        .allMatch(result -> result.validation() != null && result.replications() <= budget);
  }

  @Test
  @Tag("statistical")
  void moreBudgetBuildsOnWhatTheLimitsHaveShown() {
    List<RunResult> results = run("budget: 2000\nmoreBudget: [60]\nruns: 10", "auto", QUEUES);
    assertThat(results.stream().map(RunResult::x).filter(QUICK_ENOUGH)).hasSizeGreaterThan(7);
    assertThat(Quantiles.median(Fixtures.scores(results, "auto"))).isBetween(9.0, 10.3);
  }

  @Test
  void aHistoryCostsNoBudgetAndStartsAnySolver() {
    Problem problem =
        study("", "auto", QUEUES.replace("exponential", "")).problems().get(0).build(Path.of(""));
    RandomStream random = new RandomStream(1);
    Problem informed =
        problem.withHistory(
            Stream.generate(() -> new double[] {random.uniform(2, 4), random.uniform(1, 2)})
                .limit(200)
                .map(x -> new Replication(x, new double[] {x[0] + 4 * x[1], 1 / x[0] + 1 / x[1]}))
                .toList());
    for (String solver : List.of("auto", "cma-es")) {
      RunResult result = Fixtures.run(informed, Fixtures.solver(solver), 6, 1);
      assertThat(result.replications()).isLessThanOrEqualTo(6);
      assertThat(result.score()).as(solver).isBetween(8.9, 9.6);
    }
  }

  @Test
  void threadsChangeNothingAndAFileKeepsEveryVerdictAndTrace(@TempDir Path folder) {
    Study study = study("budget: 400", "auto, aseda", QUEUES);
    try (ResultsFile file = ResultsFile.create(folder.resolve("r.winnow"), study)) {
      Fixtures.finish(study, file, 4);
    }
    try (ResultsFile file = ResultsFile.open(folder.resolve("r.winnow"))) {
      assertThat(file.results())
          .usingRecursiveComparison()
          .ignoringFields("seconds")
          .withEqualsForType(Double::equals, Double.class)
          .isEqualTo(Fixtures.run(study, 1));
      assertThat(file.results().get(0).trace().moments().get(5).limits()).hasSize(1);
    }
  }

  @Test
  void theCommandLineReportsOutputsAndLimits(@TempDir Path folder) {
    Path file =
        Fixtures.write(
            folder, "s.yaml", text("budget: 300", "auto", QUEUES.replace("<= 1'", "<= 0.1'")));
    JsonNode run = Fixtures.cli(folder, "run", file, "--json").firstRun();
    assertThat(run.at("/outputs/wait/low").asDouble())
        .isBetween(0.1, run.at("/outputs/wait/high").asDouble());
    assertThat(run.at("/limits/0/limit").asText()).isEqualTo("mean(wait) <= 0.1");
    assertThat(run.at("/limits/0/verdict").asText()).isEqualTo("broken");
    assertThat(run.get("feasible").asBoolean()).isFalse();
    assertThat(Fixtures.cli(folder, "evaluate", file, "--at", "1,1").out())
        .contains("mean(wait) <= 0.1 is broken", "Mean wait: ");
  }

  @Test
  void onTheDashboardAnAnswerThatBreaksALimitRanksLast() {
    Study study = study("budget: 300\nruns: 6", "auto, {id: auto, label: cheat}", QUEUES);
    Study careless =
        study(
            "budget: 300\nruns: 6",
            "{id: auto, label: cheat}",
            QUEUES.replace("<= 1'", "<= 1', 'a + b <= 1.2'"));
    List<RunResult> results =
        Stream.concat(
                run("budget: 300\nruns: 6", "auto", QUEUES).stream(),
                Fixtures.run(careless, 1).stream())
            .toList();
    assertThat(StatUtils.max(Fixtures.scores(results, "cheat")))
        .isLessThan(StatUtils.min(Fixtures.scores(results, "auto")));
    ProblemResults problem = Comparison.of(study, results).problems().get(0);
    Table ranking = Tables.ranking(problem);
    assertThat(ranking.columns().get(1).name()).isEqualTo("Limits met");
    assertThat(ranking.rows())
        .extracting(row -> row.cells().get(0).text())
        .containsExactly("auto", "cheat");
    assertThat(ranking.rows().get(1).cells().get(1).text()).isEqualTo("0%");
    assertThat(problem.verdict().evidence()).contains("cheat has no answer that meets the limits");
  }

  private static List<RunResult> run(String settings, String solvers, String problem) {
    return Fixtures.run(study(settings, solvers, problem), 1);
  }

  private static Study study(String settings, String solvers, String problem) {
    return Fixtures.study(text(settings, solvers, problem));
  }

  private static String text(String settings, String solvers, String problem) {
    return "winnow: 1\n"
        + settings
        + "\nsolvers: ["
        + solvers
        + "]\nproblems:\n- name: p\n"
        + problem;
  }
}
