package winnow.solver.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import winnow.Fixtures;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.Variable;
import winnow.sampling.Candidate;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.solver.Solver;
import winnow.study.RunResult;

class CertificationTest {
  private static final Problem SLOPE =
      Problem.of(
              List.of(Variable.real("x", 0, 1).startingAt(0.5)),
              Objective.minimize(Objective.Kind.MEAN),
              (x, random) -> 100 * x[0] + random.normal(0, 1))
          .withCommonRandomNumbers(false);

  @ParameterizedTest
  @CsvSource({"40, 0.9, 0.2", "1000, 0.9, 0.2", "40, 0.1, 0.1", "1000, 0.1, 0.1"})
  void underNoiseAModelsPointStandsUnlessItIsClearlyWorse(
      int budget, double believed, double answered) {
    RunResult result = Fixtures.run(SLOPE, believing(believed, -500, true), budget, 1);
    assertThat(result.x()).containsExactly(answered);
    assertThat(result.searchEstimate()).isCloseTo(100 * answered, within(4.0));
    assertThat(result.replications()).isLessThanOrEqualTo(budget);
  }

  @Test
  void anAnswerThatFreshReplicationsContradictSaysSo() {
    for (double at : new double[] {0.3, 0.9}) {
      Solver boastful =
          sampler -> {
            Candidate only = sampler.candidate(new double[] {at});
            sampler.observe(only, 1, Purpose.NEW_POINTS);
            sampler.progress().recommend(only, 0);
          };
      assertThat(Fixtures.run(SLOPE, boastful, 10, 1).message())
          .contains(
              "contradict the search", at < 0.5 ? "worse than it claimed" : "worse than the start");
    }
    assertThat(Fixtures.run(SLOPE, believing(0.1, 10, true), 100, 1).message()).isEmpty();
  }

  @Test
  void withNoBudgetLeftAPointAmongBadOnesIsNotBelieved() {
    assertThat(Fixtures.run(SLOPE, believing(0.95, 0, false), 18, 1).x()).containsExactly(0.2);
    RunResult plausible = Fixtures.run(SLOPE, believing(0.1, 0, false), 18, 1);
    assertThat(plausible.x()).containsExactly(0.1);
    assertThat(plausible.searchEstimate()).isNaN();
  }

  /** Simulates a row of points twice each, then recommends another. */
  private static Solver believing(double position, double claim, boolean declares) {
    return new Solver() {
      @Override
      public void search(Sampler sampler) {
        sampler.observe(
            IntStream.rangeClosed(2, 10)
                .mapToObj(i -> sampler.candidate(new double[] {i / 10.0}))
                .toList(),
            2,
            Purpose.NEW_POINTS);
        sampler.progress().recommend(sampler.candidate(new double[] {position}), claim);
      }

      @Override
      public boolean extrapolates() {
        return declares;
      }
    };
  }
}
