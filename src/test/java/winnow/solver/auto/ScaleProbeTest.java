package winnow.solver.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import winnow.solver.Searches;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.auto.strategy.ScaleProbe;
import winnow.solver.goal.Goal;
import winnow.solver.goal.VisitLog;

class ScaleProbeTest {
  /** The middle of the cube is 50 on the plain scale. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0.01; x + 1 / x; true",
        "0; (x - 0.2)^2; true",
        "0.01; (x - 60)^2; false",
        "0; (x - 12)^2; false",
        "0; x; false",
        "-100; (x - 0.2)^2; false"
      })
  void theScaleTurnsLogarithmicOnlyForAnOptimumJustAboveTheLowerBound(
      double min, String formula, boolean logarithmic) {
    Searches.within(
        "variables: [{name: x, min: %s, max: 100}]\nformula: %s + normal(0, 0.001)"
            .formatted(min, formula),
        100,
        sampler -> {
          VisitLog log = VisitLog.complete(sampler);
          new ScaleProbe().run(sampler, new Evidence(sampler, log, Goal.of(sampler, log)));
          assertThat(log.revision() > 0).isEqualTo(logarithmic);
          assertThat(sampler.remaining()).isGreaterThan(85);
          assertThat(log.visits())
              .allSatisfy(
                  visit ->
                      assertThat(visit.position())
                          .containsExactly(
                              sampler.space().positionOf(visit.candidate()), within(1e-12)));
        });
  }
}
