package winnow.sampling.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import winnow.Fixtures;
import winnow.problem.Names;
import winnow.stats.Quantiles;
import winnow.study.RunResult;

class AllocationTest {
  @ParameterizedTest
  @CsvSource({
    "1, .397974 .468604 .052067 .081355, 1, .79622654, .80184369, .76471670",
    "-1, .071085 .181978 .181978 .564958, 3, .77082450, .78388532, .72063845"
  })
  void ocbaAndTheProbabilitiesMatchTheirReferenceValues(
      int sign, String shares, int next, double bonferroni, double product, double welch) {
    assertThat(Ocba.shares(standings(sign, Standings.Confidence.WELCH, 0)))
        .containsExactly(
            Stream.of(shares.split(" ")).mapToDouble(Double::parseDouble).toArray(), within(1e-6));
    assertThat(Ocba.next(standings(sign, Standings.Confidence.WELCH, 0))).isEqualTo(next);
    assertThat(standings(sign, Standings.Confidence.APCS_B, 0).probability())
        .isCloseTo(bonferroni, within(1e-8));
    assertThat(standings(sign, Standings.Confidence.APCS_P, 0).probability())
        .isCloseTo(product, within(1e-8));
    assertThat(standings(sign, Standings.Confidence.WELCH, 0).probability())
        .isCloseTo(welch, within(1e-8));
  }

  @Test
  void anIndifferenceZoneMakesCloseRivalsGoodEnough() {
    assertThat(standings(1, Standings.Confidence.APCS_P, 1).probability()).isGreaterThan(0.99);
  }

  @Test
  void withoutVarianceAGapIsCertainAndATieIsEven() {
    assertThat(
            new Standings(
                    new double[] {1, 2},
                    new double[2],
                    new long[] {5, 5},
                    Standings.Confidence.WELCH,
                    0)
                .probability())
        .isEqualTo(1);
    Standings tie =
        new Standings(
            new double[2], new double[2], new long[] {5, 5}, Standings.Confidence.WELCH, 0);
    assertThat(tie.probability()).isEqualTo(0.5);
    assertThat(Ocba.shares(tie)).containsExactly(0.5, 0.5);
  }

  @Test
  void aRewardRaisesTheChanceOfTheChosen() {
    Learner learner = new Learner(2, 0.5);
    learner.learn(0, 0.501);
    assertThat(learner.chances()).containsExactly(new double[] {0.924142, 0.075858}, within(1e-6));
  }

  @ParameterizedTest
  @EnumSource(Selector.Rule.class)
  void everyRuleDrivesBothSearches(Selector.Rule rule) {
    List<RunResult> results =
        Fixtures.run(
            Fixtures.study(
                "{budget: 5000, runs: 5, problems: [{builtin: sphere, dimension: 2}], solvers: [{id: pso-rl, topology: ring, allocation: %1$s}, {id: hs-ocba, allocation: %1$s}]}"
                    .formatted(Names.of(rule))),
            2);
    assertThat(Quantiles.median(Fixtures.scores(results, "pso-rl"))).isLessThan(0.6);
    assertThat(Quantiles.median(Fixtures.scores(results, "hs-ocba"))).isLessThan(0.6);
  }

  private static Standings standings(
      int sign, Standings.Confidence confidence, double indifference) {
    return new Standings(
        MathArrays.scale(sign, new double[] {1, 1.5, 2, 3}),
        new double[] {1, 1.44, 0.64, 4},
        new long[] {10, 8, 6, 5},
        confidence,
        indifference);
  }
}
