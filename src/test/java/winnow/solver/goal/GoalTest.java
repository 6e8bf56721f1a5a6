package winnow.solver.goal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import winnow.sampling.Candidate;
import winnow.solver.Searches;
import winnow.solver.model.ModelOptimiser;
import winnow.solver.model.OutputModels;
import winnow.stats.Tally;
import winnow.surrogate.Box;
import winnow.surrogate.Domain;

class GoalTest {
  private static final String LIMITED =
      """
      variables: [{name: x, min: 0, max: 1}]
      formula: |
        cost = x
        risk = 1 - x + normal(0, %s)
      outputs: [cost, risk]
      constraints: [mean(risk) <= 0.45]
      """;

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.05})
  void aPenaltyMakesThePointsBeyondALimitWorseAndLeavesTheOthers(double noise) {
    Searches.within(
        LIMITED.formatted(noise),
        1000,
        sampler -> {
          Goal goal = Goal.of(sampler, VisitLog.complete(sampler));
          double[] penalties = goal.penalties(Searches.sweep(sampler, 11, 8));
          assertThat(Arrays.copyOfRange(penalties, 7, 11)).containsOnly(0);
          for (int i = 0; i < 5; i++) {
            assertThat(i / 10.0 + penalties[i]).isGreaterThan(0.6);
          }
          assertThat(goal.binds(new double[] {0.5})).isTrue();
          assertThat(goal.binds(new double[] {0.9})).isFalse();
        });
  }

  @Test
  void inARaceTheCheapestSafeRunnerLeadsAndThoseThatBreakALimitTrail() {
    Searches.within(
        LIMITED.formatted(0.05),
        1000,
        sampler -> {
          Goal goal = Goal.of(sampler, VisitLog.complete(sampler));
          List<Candidate> row = Searches.sweep(sampler, 6, 50);
          List<Integer> ranks =
              goal.rank(
                  row, row.stream().map(each -> Tally.of(each.mean())).toList(), List.of(0, 1));
          assertThat(ranks).hasSize(6).startsWith(3);
        });
  }

  @ParameterizedTest
  @CsvSource({"0.3, false", "0.8, true"})
  void aFrontIsSoughtOnlyWhileItsEndsDiffer(double other, boolean conflict) {
    Searches.within(
        """
        variables: [{name: x, min: 0, max: 1}]
        formula: |
          a = (x - 0.3)^2 + normal(0, 0.01)
          b = 5 * (x - %s)^2 + normal(0, 0.05)
        outputs: [a, b]
        objectives: [{minimize: mean, of: a}, {minimize: mean, of: b}]
        """
            .formatted(other),
        1000,
        sampler -> {
          VisitLog log = VisitLog.complete(sampler);
          Goal goal = Goal.of(sampler, log);
          Searches.sweep(sampler, 41, 1);
          Box box = Box.whole(Domain.of(1, k -> false));
          List<OutputModels> each =
              Stream.of(0, 1)
                  .map(
                      k ->
                          OutputModels.inside(
                              box,
                              sampler,
                              log.visits(),
                              visit -> visit.objectives().get(k),
                              IntStream.empty(),
                              new double[] {0.5}))
                  .toList();
          OutputModels both =
              new OutputModels(
                  each.stream().map(models -> models.objectives().get(0)).toList(),
                  List.of(),
                  each.get(0).region(),
                  0);
          goal.review(
              both,
              goal.best(new ModelOptimiser(sampler), both, List.of(new double[] {0.5}), false));
          assertThat(goal.seeksFront()).isEqualTo(conflict);
          assertThat(goal.losses(log.visits().get(0))).hasSize(conflict ? 2 : 1);
        });
  }
}
