package winnow.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import winnow.Answer;
import winnow.Fixtures;
import winnow.Winnow;
import winnow.analysis.Comparison;
import winnow.analysis.ProblemResults;
import winnow.gate.Journal;
import winnow.gate.RunControl;
import winnow.problem.MultiOutputSimulator;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.Variable;
import winnow.sampling.Purpose;
import winnow.stats.Pareto;
import winnow.stats.Quantiles;
import winnow.store.ResultsFile;

/** Two objectives, from a study's text to the front that is stored and printed. */
@Tag("numerical")
class TradeOffTest {
  /** The front is y = 3, with x from 0 to 2. */
  private static final String BOWLS =
      """
      variables: [{name: x, min: -2, max: 4, start: 3}, {name: y, min: 0, max: 6, start: 5}]
      formula: |
        a = x^2 + (y - 3)^2 + normal(0, 0.3)
        b = 1000 * ((x - 2)^2 + (y - 3)^2 + normal(0, 0.3))
      outputs: [a, b]
      objectives: [{minimize: mean, of: a}, {minimize: mean, of: b}]
      """;

  @TempDir Path folder;

  @Test
  void autoFindsTheWholeFrontAndLosesFarLessThanNsga() {
    Study study =
        Fixtures.study(
            text(
                "budget: 100\nvalidation: 40\nruns: 3",
                "auto, nsga-ii",
                BOWLS + "commonRandomNumbers: false"));
    List<RunResult> results = Fixtures.run(study, 2);
    Map<String, Double> losses =
        results.stream()
            .collect(
                Collectors.groupingBy(
                    run -> run.key().solver(),
                    Collectors.averagingDouble(run -> loss(run.front()))));
    assertThat(losses.get("auto")).isLessThan(0.01).isLessThan(losses.get("nsga-ii") / 3);
    Front front = results.get(0).front();
    assertThat(front.points())
        .hasSizeBetween(15, 20)
        .isSortedAccordingTo(Comparator.comparingDouble(point -> point.values()[0]));
    assertThat(front.points()).anyMatch(Front.Point::isLikeNext);
    assertThat(front.start().value().estimate()).isBetween(12.0, 14.0);
    assertThat(results.get(0).x()[0]).isBetween(0.7, 1.3);
    ProblemResults compared = Comparison.of(study, results).problems().get(0);
    assertThat(compared.scoreName()).isEqualTo("Share of the hypervolume (fresh estimate)");
    assertThat(Quantiles.median(compared.scores("auto")))
        .isGreaterThan(Quantiles.median(compared.scores("nsga-ii")))
        .isLessThanOrEqualTo(1);
    assertThat(compared.scored("nsga-ii")).allMatch(run -> compared.optimism(run) > 0);
  }

  @Test
  void aQuantileIsWeighedAgainstAProbabilityThatIsMaximised() {
    RunResult result =
        run(
            "budget: 1500",
            "auto",
            """
            variables: [{name: stock, type: integer, min: 0, max: 30}, {name: kind, values: [dear, cheap]}]
            formula: |
              demand = normal(15, 3)
              cost = stock * if(kind == dear, 2, 1) + normal(0, 1)
            outputs: [cost, demand]
            objectives: [{minimize: quantile, level: 0.8, of: cost}, {maximize: probability, of: demand < stock}]
            """);
    List<Front.Point> points = result.front().points();
    assertThat(points.stream().filter(point -> point.x()[0] > 5))
        .hasSizeGreaterThan(7)
        .allMatch(point -> point.x()[1] == 1);
    assertThat(points.get(points.size() - 1).values()[1]).isGreaterThan(0.9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "nsga-ii"})
  void aFrontKeepsToLimitsAndAwayFromFailures(String solver) {
    RunResult result =
        run(
            "budget: 120",
            solver,
            BOWLS
                    .replace("a = x", "load = x + normal(0, 0.05)\n  a = 0 * sqrt(x - 0.3) + x")
                    .replace("[a, b]", "[a, b, load]")
                + "constraints: ['mean(load) <= 1.5']");
    DoubleSummaryStatistics xs =
        result.front().points().stream().mapToDouble(point -> point.x()[0]).summaryStatistics();
    assertThat(xs.getMin()).isBetween(0.3, 1.0);
    assertThat(xs.getMax()).isBetween(1.0, solver.equals("auto") ? 1.5 : 1.7);
    assertThat(result.front().points()).allMatch(point -> point.fresh().limits().size() == 1);
    assertThat(result.failures()).isLessThan(50);
  }

  @Test
  void aRunThatIsStoppedAndResumedEndsAsAnUnbrokenOneOnAnyThreads() {
    Study study = Fixtures.study(text("", "auto", BOWLS));
    Problem problem = Fixtures.costly(study.problems().get(0).build(folder));
    Run.Order order = Run.Order.of(new RunKey("p", "auto", 1), 1, 40, 4, 4);
    RunResult whole =
        Fixtures.run(problem, Fixtures.solver("auto"), order, 3, new RunControl(), null);
    for (int stopAt : new int[] {20, 60}) {
      try (ResultsFile file = ResultsFile.create(folder.resolve(stopAt + ".winnow"), study)) {
        Journal journal = file.journal(order.key(), 0);
        RunControl control = new RunControl();
        AtomicInteger calls = new AtomicInteger();
        Problem counted = stoppingAt(stopAt, calls, problem, control);
        RunResult stopped =
            Fixtures.run(counted, Fixtures.solver("auto"), order, 1, control, journal);
        assertThat(stopped.status()).isEqualTo(RunResult.Status.STOPPED);
        assertThat(stopped.front().points()).isNotEmpty().allMatch(point -> point.fresh() == null);
        RunResult resumed =
            Fixtures.run(counted, Fixtures.solver("auto"), order, 1, new RunControl(), journal);
        assertThat(resumed.front()).usingRecursiveComparison().isEqualTo(whole.front());
        assertThat((long) calls.get())
            .isBetween(40 + whole.spent(Purpose.VALIDATION), 41 + whole.spent(Purpose.VALIDATION));
      }
    }
  }

  @Test
  void aStoredFrontIsPrintedAgainAndMoreBudgetBuildsOnIt() {
    Path file = folder.resolve("front.winnow");
    Fixtures.Outcome first =
        Fixtures.cli(
            folder,
            "run",
            Fixtures.write(folder, "front.yaml", text("budget: 60", "auto", BOWLS)),
            "--out",
            file,
            "--json");
    assertThat(first.err()).contains("takes up to 210 more replications: 10 at each of 21 points");
    JsonNode front = first.firstRun().get("front");
    assertThat(front.get(0).get("x").has("y")).isTrue();
    assertThat(front.get(0).get("values").get(1).get("low").asDouble())
        .isGreaterThan(front.get(front.size() - 1).get("values").get(1).get("high").asDouble());
    assertThat(Fixtures.cli(folder, "resume", file, "--json").firstRun().get("front"))
        .isEqualTo(front);
    assertThat(Fixtures.cli(folder, "resume", file, "--more-budget", 3).out())
        .contains(
            "63 replications", "best compromise", "The next step raises mean a", "At the start");
    try (ResultsFile stored = ResultsFile.open(file)) {
      assertThat(stored.study().problems().get(0).objectives()).hasSize(2);
      assertThat(loss(stored.results(stored.study()).get(0).front())).isLessThan(0.02);
    }
  }

  @Test
  void aConstantObjectiveOrFixedVariablesLeaveOnePoint() {
    RunResult constant = run("budget: 20", "auto", BOWLS.replace("of: b}", "of: 3}"));
    assertThat(constant.front().points()).hasSize(1);

    String fixed = BOWLS.replaceAll("min: -?\\d, max: \\d, start: (\\d)", "min: $1, max: $1");
    Fixtures.Outcome outcome =
        Fixtures.cli(folder, "run", Fixtures.write(folder, "fixed.yaml", text("", "auto", fixed)));
    assertThat(outcome.out()).contains("At the best compromise", "the only point of the front");
  }

  @Test
  void aSettingIsOnAFrontOnlyOnce() {
    RunResult result = run("budget: 300", "nsga-ii", BOWLS.replace("min:", "type: integer, min:"));

    assertThat(result.front().points())
        .extracting(point -> Arrays.toString(point.x()))
        .doesNotHaveDuplicates();
  }

  @Test
  void aStepThatOnlyRoundingMakesVaryIsExact() {
    List<Front.Point> points = run("budget: 100", "nsga-ii", BOWLS).front().points();

    assertThat(points.stream().flatMap(point -> point.step().stream()))
        .isNotEmpty()
        .allMatch(step -> step.halfWidth() == 0);
  }

  @Test
  void aFrontSaysThatReplicationsFailedAndWhyItsStartIsMissing() {
    RunResult result =
        run(
            "budget: 40\nvalidation: 80",
            "nsga-ii",
            BOWLS.replace("a = x", "a = 0 * sqrt(uniform(-1, 9)) + x") + "constraints: [x <= 2]");

    assertThat(result.message()).contains("The start breaks x <= 2", "only those that worked");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "nsga-ii"})
  void aRunThatIsStoppedInItsFirstBatchKeepsWhatItHasSeen(String solver) {
    Problem problem = Fixtures.study(text("", solver, BOWLS)).problems().get(0).build(folder);
    RunControl control = new RunControl();
    Problem stopping = stoppingAt(2, new AtomicInteger(), problem, control);

    RunResult stopped =
        Fixtures.run(
            stopping, Fixtures.solver(solver), Fixtures.order(1, 200, 4), 1, control, null);

    assertThat(stopped.front().points()).isNotEmpty();
    assertThat(stopped.message()).contains("the best so far");
  }

  @Test
  void theJavaApiGivesAFront() {
    Objective mean = Objective.minimize(Objective.Kind.MEAN);
    Answer answer =
        Winnow.of(
                List.of("wait"),
                (x, random) -> new double[] {random.normal(10 / x[0], 0.2)},
                Variable.integer("agents", 1, 5))
            .objectives(mean.of("3 * agents").named("cost"), mean.of("wait"))
            .budget(100)
            .run();
    assertThat(answer.front())
        .extracting(point -> point.x()[0])
        .containsExactly(1.0, 2.0, 3.0, 4.0, 5.0);
    assertThat(answer.front().get(1).values().get(0).estimate()).isEqualTo(6);
  }

  @Test
  void whatCannotWorkIsRefusedBeforeTheRun() {
    assertThatThrownBy(() -> Fixtures.study(text("", "fseda", BOWLS)))
        .hasMessageContaining("takes one objective")
        .hasMessageContaining("nsga-ii");
    assertThatThrownBy(
            () ->
                Fixtures.study(
                    text("", "auto", BOWLS.replace("of: b}", "of: b}, {maximize: mean, of: x}"))))
        .hasMessageContaining("two objectives, not 3")
        .hasMessageContaining("limits");
    assertThatThrownBy(() -> Fixtures.study(text("", "auto", BOWLS.replace("of: b}", "of: a}"))))
        .hasMessageContaining("are the same");
    assertThatThrownBy(() -> Fixtures.study(text("", "auto", BOWLS.replace("of: b}", "of: c}"))))
        .hasMessageContaining("\"c\"");
    assertThatThrownBy(
            () -> Fixtures.study(text("", "auto", BOWLS + "objective: {minimize: mean}")))
        .hasMessageContaining("one of objective and objectives");
  }

  /**
   * The share of the hypervolume that a front of the two bowls truly misses, against 20 even
   * points.
   */
  private static double loss(Front front) {
    UnaryOperator<double[]> truth =
        x ->
            new double[] {
              Math.pow(x[0], 2) + Math.pow(x[1] - 3, 2),
              Math.pow(x[0] - 2, 2) + Math.pow(x[1] - 3, 2)
            };
    double[] corner = {4.4, 4.4};
    return 1
        - Pareto.PLAIN.hypervolume(
                front.points().stream().map(Front.Point::x).map(truth).toList(), corner)
            / Pareto.PLAIN.hypervolume(
                IntStream.range(0, 20)
                    .mapToObj(i -> truth.apply(new double[] {0.05 + 0.1 * i, 3}))
                    .toList(),
                corner);
  }

  /** The problem as a costly one, which stops its run during one of its calls. */
  private static Problem stoppingAt(
      int call, AtomicInteger calls, Problem problem, RunControl control) {
    MultiOutputSimulator stopping =
        (x, random) -> {
          if (calls.incrementAndGet() == call) {
            control.stop();
          }
          return problem.simulator().outputs(x, random);
        };
    return Fixtures.costly(
        Problem.of(problem.space().variables(), problem.objective(), stopping)
            .withResponses(problem.responses()));
  }

  private static RunResult run(String settings, String solver, String problem) {
    return Fixtures.run(Fixtures.study(text(settings, solver, problem)), 1).get(0);
  }

  private static String text(String settings, String solvers, String problem) {
    return "winnow: 1\n"
        + settings
        + "\nsolvers: ["
        + solvers
        + "]\nproblems:\n- name: p\n"
        + problem.indent(2);
  }
}
