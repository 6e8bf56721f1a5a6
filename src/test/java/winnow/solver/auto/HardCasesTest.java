package winnow.solver.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import winnow.Fixtures;
import winnow.stats.Quantiles;
import winnow.study.RunResult;
import winnow.study.Study;

/** Small studies of the kinds that mislead a search, each with its right answer. */
@Tag("statistical")
class HardCasesTest {
  @Test
  void aLimitThatNeverBindsChangesNothing() {
    String valley =
        """
        variables: [{name: x, count: 4, min: -2, max: 2}]
        formula: |
          y = sum(i, 1, 3, 100 * (x[i+1] - x[i]^2)^2 + (1 - x[i])^2) + normal(0, 0.1)
          w = 5 + normal(0, 1)
          rare = bernoulli(0.01)
        outputs: [y, w, rare]
        commonRandomNumbers: false
        """;
    ToDoubleFunction<double[]> gap =
        x ->
            IntStream.range(0, 3)
                .mapToDouble(i -> 100 * Math.pow(x[i + 1] - x[i] * x[i], 2) + Math.pow(1 - x[i], 2))
                .sum();
    for (String limit : List.of("mean(w) <= 50", "mean(w) <= 6", "probability(rare) <= 0.2")) {
      assertThat(median(run(2000, 7, valley + "constraints: ['" + limit + "']"), gap))
          .as(limit)
          .isLessThan(0.02);
    }
  }

  @Test
  void limitsWithoutNoiseAreMetToTheLastDigitsOfTheOptimum() {
    List<RunResult> results =
        run(
            300,
            10,
            """
            variables: [{name: d, min: 10, max: 100}, {name: h, min: 200, max: 1500}]
            formula: |
              len = sqrt(750^2 + h^2)
              mass = 7.8e-6 * 2 * pi * d * 2.5 * len
              stress = 150000 * len / (pi * 2.5 * d * h)
              buckling = stress / (pi^2 * 210000 * (d^2 + 2.5^2) / (8 * len^2))
            outputs: [mass, stress, buckling]
            constraints: [mean(stress) <= 700, mean(buckling) <= 1]
            """);
    assertThat(results)
        .noneMatch(RunResult::breaksALimit)
        .allMatch(result -> Math.abs(result.score() - 5.33449) < 1e-3);
  }

  @ParameterizedTest
  @ValueSource(ints = {500, 10_000})
  void theCheapestStaffingIsFound(int budget) {
    List<RunResult> results =
        run(
            budget,
            20,
            """
            variables:
              - {name: clerks, type: integer, min: 1, max: 4}
              - {name: nurses, type: integer, min: 1, max: 6}
              - {name: doctors, type: integer, min: 2, max: 10}
              - {name: labs, type: integer, min: 1, max: 3}
            formula: |
              cost = 20 * clerks + 35 * nurses + 90 * doctors + 45 * labs
              share = 1 / (1 + exp(-6 * (clerks - 1.3))) / (1 + exp(-6 * (nurses - 2.4)))
              service = share / (1 + exp(-6 * (doctors - 4.4))) / (1 + exp(-6 * (labs - 1.3))) + normal(0, 0.03)
            outputs: [cost, service]
            constraints: [mean(service) >= 0.9]
            """);
    assertThat(results).filteredOn(result -> result.score() == 685).hasSizeGreaterThanOrEqualTo(17);
  }

  @ParameterizedTest
  @CsvSource({"0.01, 100, 3, 16.334", "0.01, 100, 1e9, 16", "0, 10000, 3, 16.334"})
  void generousBoundsCostLittle(double min, double max, double limit, double optimum) {
    List<RunResult> results =
        run(
            5000,
            5,
            """
            variables: [{name: x, count: 8, min: %s, max: %s}]
            formula: |
              early = sum(i, 1, 4, exponential(x[i] + 1e-9))
              cost = early + sum(i, 5, 8, exponential(x[i] + 1e-9)) + sum(i, 1, 8, 1 / (x[i] + 1e-9))
            outputs: [cost, early]
            constraints: [mean(early) <= %s]
            """
                .formatted(min, max, limit));
    assertThat(results)
        .allMatch(result -> Arrays.stream(result.x()).map(x -> x + 1 / x).sum() < 1.05 * optimum);
  }

  @Test
  void anActivityNetworkIsSolvedInItsOwnGenerousBox() {
    List<RunResult> results =
        run(
            10_000,
            3,
            """
            variables: [{name: x, count: 13, min: 0.01, max: 100, start: 8}]
            outputs: [cost, n6, n8]
            constraints: [mean(n6) <= 5, mean(n8) <= 5]
            formula: |
              n2 = exponential(x[1])
              n3 = max(exponential(x[2]), n2 + exponential(x[3]))
              n4 = n2 + exponential(x[4])
              n5 = n4 + exponential(x[7])
              n6 = max(n2 + exponential(x[5]), n3 + exponential(x[6]), n5 + exponential(x[9]))
              n8 = max(n5 + exponential(x[10]), n4 + exponential(x[8]) + exponential(x[12]))
              cost = max(n6 + exponential(x[11]), n8 + exponential(x[13])) + sum(i, 1, 13, 1 / x[i])
            """);
    assertThat(results).allMatch(result -> result.score() < 19.5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theAnswerStaysAtTheEdgeOfACliff(boolean shared) {
    List<RunResult> results =
        run(
            2000,
            20,
            """
            variables: [{name: x, min: 0, max: 10}]
            objective: {maximize: mean}
            formula: if(x <= 7, x * normal(1, 0.2), 0)
            commonRandomNumbers: %b
            """
                .formatted(shared));
    assertThat(results).allMatch(result -> result.x()[0] <= 7);
    assertThat(results)
        .filteredOn(result -> result.x()[0] > 6.5)
        .hasSizeGreaterThan(shared ? 18 : 13);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e20", "999999"})
  void aSentinelIsNoValue(String sentinel) {
    List<RunResult> results =
        run(
            150,
            10,
            """
            variables: [{name: x, min: 0, max: 10}, {name: y, min: 0, max: 10}]
            formula: |
              cost = if(x + y < 5, %1$s, x + 2 * y)
              shortfall = if(x + y < 5, %1$s, 8 - x * y + normal(0, 0.1))
            outputs: [cost, shortfall]
            constraints: [mean(shortfall) <= 0]
            """
                .formatted(sentinel));
    assertThat(results).allMatch(result -> Math.abs(result.score() - 8) < 0.1);
  }

  @Test
  void instancesOfVeryUnequalSizeCancel() {
    List<RunResult> results =
        run(
            100,
            8,
            """
            variables: [{name: x, min: 0, max: 1}, {name: y, min: 0, max: 1}]
            formula: 10^floor(uniform(0, 5)) * (1 + (x - 0.3)^2 + (y - 0.7)^2) * uniform(0.9, 1.1)
            """);
    assertThat(median(results, x -> Math.pow(x[0] - 0.3, 2) + Math.pow(x[1] - 0.7, 2)))
        .isLessThan(1e-3);
  }

  @Test
  void randomFailuresDoNotRaiseTheClaim() {
    List<RunResult> results =
        run(
            1000,
            6,
            """
            variables: [{name: a, min: 0, max: 1}, {name: b, min: 0, max: 1}]
            outputs: [cost, wait]
            constraints: [mean(wait) <= 0.32]
            commonRandomNumbers: false
            formula: |
              cost = (a - 0.2)^2 + (b - 0.2)^2 + normal(0, 0.05)
              wait = (a - 0.8)^2 + (b - 0.8)^2 + normal(0, 0.05) + 0 * sqrt(uniform(0, 1) - 0.33)
            """);
    assertThat(results).allMatch(result -> Math.abs(result.searchEstimate() - 0.083) < 0.03);
  }

  /**
   * Seats are sold to three classes whose demands rise and fall together. The best plan earns about
   * 5,930.
   */
  @Test
  void heavyTailsOnSharedScenariosAreNotFitted() {
    List<RunResult> results =
        Fixtures.run(
            study(
                "budget: 10000\nruns: 8\nvalidation: 100000",
                """
                variables:
                  - {name: b, type: integer, min: 0, max: 400, start: 100}
                  - {name: r2, type: integer, min: 0, max: 400, start: 50}
                  - {name: r3, type: integer, min: 0, max: 400, start: 30}
                constraints: [b >= r2, r2 >= r3]
                objective: {maximize: mean, of: revenue}
                outputs: [revenue]
                formula: |
                  mood = exponential(1)
                  first = min(max(b - r2, 0), 50 * mood * exponential(1))
                  second = min(max(b - first - r3, 0), 20 * mood * exponential(1))
                  third = min(b - first - second, 30 * mood * exponential(1))
                  revenue = 100 * first + 300 * second + 400 * third - 80 * b
                """),
            2);
    assertThat(results)
        .allMatch(
            result -> result.score() > 5600 && result.searchEstimate() < result.score() + 700);
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 3000})
  void objectivesThatAgreeGiveOnePoint(int budget) {
    List<RunResult> results =
        run(
            budget,
            5,
            """
            variables: [{name: x, min: 0, max: 10}, {name: y, min: 0, max: 10}]
            formula: |
              a = (x - 3)^2 + (y - 4)^2 + normal(0, 1)
              b = 2 * (x - 3)^2 + 3 * (y - 4)^2 + normal(0, 1)
            outputs: [a, b]
            objectives: [{minimize: mean, of: a}, {minimize: mean, of: b}]
            commonRandomNumbers: false
            """);
    assertThat(results)
        .allMatch(
            result ->
                result.front().points().size() == 1
                    && Math.hypot(result.x()[0] - 3, result.x()[1] - 4) < 0.2);
  }

  /** The cheap island is small, and the start lies on the dear one. */
  @Test
  void theBetterOfTwoFeasibleIslandsIsFoundInSixtyReplications() {
    List<RunResult> results =
        run(
            60,
            20,
            """
            variables: [{name: x, min: 0, max: 10, start: 8}, {name: y, min: 0, max: 10, start: 8}]
            formula: |
              cost = x + y + normal(0, 0.1)
              load = 0.5 - exp(-((x - 8)^2 + (y - 8)^2) / 8) - exp(-((x - 2)^2 + (y - 4)^2) / 4) + normal(0, 0.03)
            outputs: [cost, load]
            constraints: [mean(load) <= 0]
            commonRandomNumbers: false
            """);
    Predicate<double[]> safe =
        x -> Math.hypot(x[0] - 2, x[1] - 4) < Math.sqrt(4 * Math.log(2)) + 0.002;
    assertThat(results.stream().map(RunResult::x).filter(safe).filter(x -> x[0] + x[1] < 4))
        .hasSizeGreaterThan(13);
  }

  /**
   * On their few shared scenarios, these solvers see hardly any shortage at points that have many.
   */
  @ParameterizedTest
  @ValueSource(strings = {"aseda", "cma-es"})
  void anAnswerJustOutsideIsWalkedBack(String solver) {
    Study study =
        Fixtures.study(
            "{budget: 1500, runs: 40, solvers: [%s], problems: [facility-sizing]}"
                .formatted(solver));
    assertThat(
            Fixtures.run(study, 2).stream()
                .map(RunResult::x)
                .filter(study.problems().get(0).truth().meetsLimits()))
        .hasSizeGreaterThan(32);
  }

  private static double median(List<RunResult> results, ToDoubleFunction<double[]> gap) {
    return Quantiles.median(results.stream().map(RunResult::x).mapToDouble(gap).toArray());
  }

  private static List<RunResult> run(int budget, int runs, String problem) {
    return Fixtures.run(study("budget: " + budget + "\nruns: " + runs, problem), 2);
  }

  private static Study study(String settings, String problem) {
    return Fixtures.study(
        settings + "\nsolvers: [auto]\nproblems:\n- name: p\n" + problem.indent(2));
  }
}
