package winnow.solver.auto;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import winnow.Fixtures;
import winnow.stats.Quantiles;
import winnow.study.RunResult;
import winnow.study.Study;

class MoreBudgetTest {
  /** Twelve replications alone find nothing in four variables. */
  @Test
  void moreBudgetBuildsOnTheLegBeforeAlsoForAFormula() {
    Study study =
        Fixtures.study(
            "{budget: 14, moreBudget: [12, 12], runs: 5, solvers: [auto], problems: [{variables:"
                + " [{name: x, count: 4, min: -5, max: 5}], formula: 'sum(i, 1, 4, i * (x[i] -"
                + " 1)^2)'}]}");
    assertThat(Quantiles.median(Fixtures.scores(Fixtures.run(study, 2), "auto"))).isLessThan(1e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "aseda"})
  void aShortLegDoesNotUnseatAnAnswerThatALongOneEstablished(String solver) {
    Study study =
        Fixtures.study(
            "{budget: 8000, moreBudget: [60], runs: 8, solvers: [%s], problems: [{commonRandomNumbers: false, variables: [{name: a, type: integer, min: 0, max: 9}], formula: '0.3 * abs(a - 3) + normal(0, 1)'}]}"
                .formatted(solver));
    assertThat(Fixtures.run(study, 2))
        .filteredOn(result -> result.x()[0] != result.legs().get(1).start()[0])
        .hasSizeLessThan(2);
  }

  @Test
  void aShortLegThatFailsLeavesTheAnswer() {
    Study study =
        Fixtures.study(
            "{budget: 30, moreBudget: [1], runs: 12, solvers: [auto], problems: [{variables:"
                + " [{name: x, min: -1, max: 1}], formula: 'if(uniform(0, 1) < 0.3, log(-1),"
                + " x^2)'}]}");
    assertThat(Fixtures.run(study, 2)).allMatch(result -> result.status() == RunResult.Status.DONE);
  }
}
