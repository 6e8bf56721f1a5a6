package winnow.solver.goal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import winnow.sampling.Candidate;
import winnow.solver.Searches;

class VisitLogTest {
  private static final String LINE = "variables: [{name: x, min: 0, max: 1}]\n";

  @ParameterizedTest
  @CsvSource({"1e20", "-1e20", "99999"})
  void aSentinelLeavesTheLogAndItsPlaceIsAvoided(String sentinel) {
    Searches.within(
        LINE + "formula: if(x < 0.3, " + sentinel + ", 1 + x)",
        100,
        sampler -> {
          VisitLog log = VisitLog.complete(sampler);
          Searches.sweep(sampler, 11, 1);
          assertThat(log.visits()).hasSize(8).allMatch(visit -> visit.position()[0] >= 0.3);
          assertThat(sampler.space().isLikelyToFail(new double[] {0.12})).isTrue();
          assertThat(sampler.space().isLikelyToFail(new double[] {0.42})).isFalse();
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"10^(12 * x)", "1 + x + if(uniform(0, 1) < 0.05, 1e6, 0)"})
  void steepValuesAndRareDisastersAreNoSentinels(String formula) {
    Searches.within(
        LINE + "formula: " + formula,
        1000,
        sampler -> {
          VisitLog log = VisitLog.complete(sampler);
          Searches.sweep(sampler, 30, 10);
          assertThat(log.visits()).hasSize(30);
        });
  }

  @Test
  void eachOutputShowsItsOwnNoiseAndOnlyLimitsThatAreReachedAreAtStake() {
    Searches.within(
        LINE
            + """
            formula: |
              cost = x + 0.5
              load = x + normal(0, 0.1)
              exact = x + 0.25
              rare = bernoulli(0.002)
            outputs: [cost, load, exact, rare]
            constraints: [mean(load) <= 0.5, mean(exact) <= 1, mean(load) <= 9, probability(rare) <= 0.3]
            """,
        1000,
        sampler -> {
          VisitLog log = VisitLog.complete(sampler);
          List<Candidate> row = Searches.sweep(sampler, 11, 10);
          assertThat(log.limitsAtStake()).containsExactly(0, 1);
          assertThat(List.of(log.noise(), log.limitNoise(0), log.limitNoise(1)))
              .containsExactly(Noise.ABSENT, Noise.PRESENT, Noise.ABSENT);
          assertThat(log.limitDeviation(0)).isCloseTo(0.1, within(0.03));
          assertThat(log.standardExcess(row.get(0).pooled().orElseThrow())).isLessThan(-5);
          assertThat(log.standardExcess(row.get(10).pooled().orElseThrow()))
              .isInfinite()
              .isPositive();
        });
  }

  @Test
  void failedReplicationsAreLeftOutOfAVisit() {
    Searches.within(
        LINE + "formula: 10 * x + 0 * sqrt(uniform(0, 1) - 0.3)",
        1000,
        sampler -> {
          VisitLog log = VisitLog.complete(sampler);
          Searches.sweep(sampler, 11, 20);
          assertThat(log.visits())
              .isNotEmpty()
              .allSatisfy(
                  visit ->
                      assertThat(visit.objective().mean())
                          .isCloseTo(10 * visit.position()[0], within(1e-9)));
          assertThat(log.observations()).isBetween(100L, 200L);
        });
  }

  @Test
  void aBriefLogStaysShortAndRemembersTheBest() {
    Searches.within(
        LINE + "formula: abs(x - 0.25)",
        20_000,
        sampler -> {
          VisitLog log = VisitLog.brief(sampler);
          Searches.sweep(sampler, 10_001, 1);
          assertThat(log.visits()).hasSizeLessThan(4000);
          assertThat(log.lowest().orElseThrow().position()).containsExactly(0.25);
        });
  }
}
