package winnow.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import winnow.Fixtures;
import winnow.problem.Settings;
import winnow.stats.Figures;
import winnow.stats.Quantiles;
import winnow.study.Measure;
import winnow.study.Study;

@Tag("numerical")
class ComparisonTest {
  /**
   * One solver's 4,000 runs are dealt into 200 pairs of samples. The count of false alarms has a
   * standard error of 3.
   */
  @ParameterizedTest
  @EnumSource(Contest.Test.class)
  void aSolverIsRarelyFoundDifferentFromItself(Contest.Test test) {
    double[] scores =
        Fixtures.scores(
            Fixtures.run(
                Fixtures.study(
                    "{budget: 60, validation: 0, runs: 4000, solvers: [aseda], problems: [{builtin:"
                        + " sphere, dimension: 2}]}"),
                2),
            "aseda");
    IntFunction<Contest.Entrant> sample =
        number -> {
          NavigableMap<Integer, Double> losses = new TreeMap<>();
          IntStream.range(0, 10).forEach(run -> losses.put(run, scores[10 * number + run]));
          return new Contest.Entrant(
              "s" + number,
              losses,
              Quantiles.median(Arrays.copyOfRange(scores, 10 * number, 10 * number + 10)));
        };
    assertThat(
            IntStream.range(0, 200)
                .filter(
                    i ->
                        new Contest(List.of(sample.apply(2 * i), sample.apply(2 * i + 1)), test)
                            .pairs()
                            .get(0)
                            .isClear())
                .count())
        .isLessThanOrEqualTo(19);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "12|cma-es, sprs|cma-es is clearly better than sprs on sphere.",
        "5|cma-es, sprs|There are too few runs to tell which solver is better on sphere.",
        "12|sprs, sprs|There is no clear difference between sprs and sprs (2) on sphere.",
        "12|sprs|Only sprs has results on sphere, so there is nothing to compare.",
        "12|cma-es, cma-es, sprs|The tests give no order between cma-es and cma-es (2) on sphere,"
            + " but sprs is clearly behind cma-es."
      })
  void theVerdictSaysWhatTheTestsShow(int runs, String solvers, String sentence) {
    assertThat(
            compare(
                    "{budget: 1000, runs: %d, solvers: [%s], problems: [{builtin: sphere, noise: none}]}"
                        .formatted(runs, solvers))
                .verdict()
                .sentence())
        .isEqualTo(sentence);
  }

  @Test
  void higherIsBetterWhenMaximisingAndRanksAreOverAllProblems() {
    Comparison comparison =
        compare(
            "{budget: 3000, runs: 10, solvers: [sprs, aseda], problems: [prod-mix, {builtin:"
                + " sphere, noise: none}]}");
    assertThat(comparison.problems().get(0).contest().beatenBy("aseda")).containsExactly("sprs");
    assertThat(comparison.verdict().sentence())
        .isEqualTo("aseda is clearly better than sprs over the 2 problems.");
    assertThat(comparison.friedman().orElseThrow().meanRanks()).containsExactly(2, 1);
    assertThat(comparison.problems().get(0).convergence("aseda").centre()[100])
        .isEqualTo(Quantiles.median(comparison.problems().get(0).scores("aseda")));
  }

  @Test
  void profilesCountTheRunsThatStaySolvedFromEachShareOfTheBudget() {
    ProblemResults problem =
        compare(
                "{budget: 1000, runs: 10, solvedGap: 0.001, solvers: [cma-es, sprs], problems:"
                    + " [{builtin: sphere, noise: none}]}")
            .problems()
            .get(0);
    Profiles profiles = new Profiles(List.of(problem));
    double[] solved = profiles.solvability().get(0).centre();
    for (int percent = 0; percent <= 100; percent += 5) {
      int used = 10 * percent;
      long count =
          problem.scored("cma-es").stream()
              .filter(
                  run ->
                      run.trace().valuesAt(new double[] {used})[0] < 0.001
                          && run.trace().moments().stream()
                              .allMatch(moment -> moment.used() <= used || moment.value() < 0.001))
              .count();
      assertThat(solved[percent]).isCloseTo(count / 10.0, within(1e-12));
    }
    assertThat(profiles.differences("cma-es").get(0).centre()[100]).isCloseTo(-1, within(1e-12));
    assertThat(List.of(problem.successRate("cma-es"), problem.successRate("sprs")))
        .containsExactly(1.0, 0.0);
  }

  @Test
  void thePapersMeasuresComeFromTheTrueValues() {
    Comparison plain = compare("{budget: 3000, solvers: [snm-q-a], problems: [inventory]}");
    double gap = plain.results().get(0).trueValue() - 25205.2;
    Function<Measure, Double> score =
        measure ->
            new Comparison(plain.study(), plain.results(), measure, Contest.Test.SIGNED_RANK)
                .problems()
                .get(0)
                .scores("snm-q-a")[0];
    assertThat(score.apply(Measure.LOG)).isCloseTo(Math.log(1 + gap), within(1e-9));
    assertThat(score.apply(Measure.RELATIVE)).isCloseTo(gap / (31461.4 - 25205.2), within(1e-3));
  }

  @Test
  void aFailedRunDoesNotEndTheStudyAndIsShown() {
    Comparison comparison =
        compare(
            "{budget: 100, runs: 2, solvers: [aseda], problems: [sphere, {name: broken, variables:"
                + " [{name: x, min: 0, max: 1}], formula: log(-1)}]}");
    assertThat(comparison.problems().get(0).scored("aseda")).hasSize(2);
    assertThat(comparison.problems().get(1).failed("aseda")).isEqualTo(2);
    assertThat(comparison.verdict().evidence()).contains("2 failed runs");
  }

  @Test
  void anErraticSolverIsNotRankedAboveSteadyOnesWithBetterMedians() {
    List<Contest.Entrant> entrants =
        List.of(
            entrant("erratic", run -> run % 12 < 5 ? 1 + run / 100.0 : 7 + run / 10.0),
            entrant("steady", run -> 6 + run / 20.0),
            entrant("best", run -> 5 + run / 30.0));
    Contest contest = new Contest(entrants, Contest.Test.SIGNED_RANK);
    assertThat(contest.ranking())
        .extracting(Contest.Entrant::solver)
        .containsExactly("best", "steady", "erratic");
    Verdict verdict = Verdict.of(contest, "here", solver -> "a median", solver -> false, "");
    assertThat(verdict.sentence())
        .isEqualTo(
            "The tests give no order between best and erratic here, but steady is clearly behind"
                + " best.");
    assertThat(verdict.evidence()).contains("Holm-adjusted p = 0.0015");
  }

  private static Contest.Entrant entrant(String name, IntToDoubleFunction loss) {
    NavigableMap<Integer, Double> losses = new TreeMap<>();
    IntStream.range(0, 12).forEach(run -> losses.put(run, loss.applyAsDouble(run)));
    return new Contest.Entrant(
        name, losses, Quantiles.median(IntStream.range(0, 12).mapToDouble(loss).toArray()));
  }

  @ParameterizedTest
  @CsvSource({
    "1000,0.54,0,1.6",
    "1e6,0.54,0,1.6",
    "1000,30,0,10",
    "1000,0,0,0.001",
    "1000,0.54,4,4",
    "10,0.54,4,1"
  })
  void theUsualSolvedGapKeepsNearTheBestSolver(
      double start, double best, double error, double gap) {
    assertThat(
            SolvedRule.of(Optional.empty(), Settings.defaults(Study.PARAMETERS), start, best, error)
                .gap())
        .isEqualTo(gap);
  }

  /** A random search on much noise often gives up an answer that was solved. */
  @Test
  void aProfileEndsAtTheTablesShareWhereverTheGapIsMoved() {
    Comparison first =
        compare(
            "{budget: 400, runs: 20, solvers: [sprs], problems: [{builtin: sphere, dimension: 1,"
                + " noise: {type: normal, sd: 20}}]}");
    for (double level : new double[] {0.25, 0.5, 0.75}) {
      double gap = Quantiles.of(first.problems().get(0).scores("sprs"), level);
      ProblemResults problem =
          new Comparison(
                  first.study(),
                  first.results(),
                  Measure.VALUE,
                  Contest.Test.SIGNED_RANK,
                  Map.of("sphere", gap))
              .problems()
              .get(0);
      assertThat(problem.successRate("sprs")).isEqualTo(level);
      assertThat(new Profiles(List.of(problem)).solvability().get(0).centre()[100])
          .isCloseTo(level, within(1e-12));
      assertThat(Tables.ranking(problem).note()).contains("a gap below " + Figures.exact(gap));
    }
  }

  private static Comparison compare(String yaml) {
    Study study = Fixtures.study(yaml);
    return Comparison.of(study, Fixtures.run(study, 2));
  }

  @Test
  void aSureButTinyLeadIsCalledTooSmallToMatter() {
    assertThat(
            compare(
                    "{budget: 300, runs: 8, solvers: [cma-es, sprs], problems: [{name: flat,"
                        + " variables: [{name: x, min: -1, max: 1, count: 3}], formula:"
                        + " '1e-7*sum(i, 1, 3, x[i]^2) + normal(0, 1)'}]}")
                .verdict()
                .sentence())
        .isEqualTo(
            "cma-es is consistently ahead of sprs on flat, but that lead is too small to matter.");
  }

  @Test
  void aSolverThatLosesEveryPairDoesNotLeadThroughAMissingRun() {
    NavigableMap<Integer, Double> all = new TreeMap<>();
    NavigableMap<Integer, Double> fewer = new TreeMap<>();
    IntStream.range(0, 9).forEach(run -> all.put(run, (double) run));
    IntStream.range(0, 8).forEach(run -> fewer.put(run, run + 0.1));
    Contest contest =
        new Contest(
            List.of(new Contest.Entrant("fewer", fewer, 3.6), new Contest.Entrant("all", all, 4)),
            Contest.Test.SIGNED_RANK);
    assertThat(contest.describe(contest.pairs().get(0)))
        .isEqualTo("all did better in 8 of 8 paired runs, and worse in 0");
  }

  @Test
  void withoutAMeasuredStartNothingIsClaimedAboutSolving() {
    Comparison comparison =
        compare(
            "{budget: 4, validation: 2, runs: 2, measure: relative, solvers: [sprs, fsrs],"
                + " problems: [{name: echo, variables: [{name: x, min: 0, max: 1}], command: [echo,"
                + " '{x}']}, sphere]}");
    ProblemResults program = comparison.problems().get(0);
    assertThat(program.canTellSolved()).isFalse();
    assertThat(program.verdict().evidence()).contains("needs a start");
    assertThat(comparison.verdict().sentence()).contains("over 1 of the 2 problems");
  }

  @ParameterizedTest
  @EnumSource(
      value = Measure.class,
      names = {"VALUE", "GAP", "LOG"})
  void aLargeLeadIsClearInEveryMeasure(Measure measure) {
    assertThat(
            compare(
                    "{budget: 300, runs: 8, measure: %s, solvers: [cma-es, sprs], problems: [{name: big, variables: [{name: x, min: -1, max: 1, count: 3}], formula: '1e7*sum(i, 1, 3, x[i]^2) + normal(0, 1e4)'}]}"
                        .formatted(measure))
                .verdict()
                .sentence())
        .isEqualTo("cma-es is clearly better than sprs on big.");
  }
}
