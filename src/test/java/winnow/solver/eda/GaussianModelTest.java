package winnow.solver.eda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import winnow.Fixtures;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.problem.Variable;
import winnow.sampling.Candidate;
import winnow.stats.Tally;

class GaussianModelTest {
  /** The first two variables lie on one line; the third is unrelated. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void modelsCorrelatedVariablesTogetherAndWidensThemOnlyWithEeda(boolean widen) {
    List<Candidate> selected = new ArrayList<>();
    Fixtures.run(
        Problem.of(
            List.of(Variable.real("x", 0, 1).vector(3)),
            Objective.minimize(Objective.Kind.MEAN),
            (x, random) -> 0),
        sampler ->
            IntStream.range(0, 40)
                .forEach(
                    i -> selected.add(sampler.candidate(new double[] {i / 40.0, i / 40.0, i % 2}))),
        1,
        1);
    RandomStream random = new RandomStream(1);
    GaussianModel model = new GaussianModel(selected, 0.3, 20, widen, random);
    assertThat(model.weakVariables()).containsExactly(2);
    double across =
        Tally.of(
                Stream.generate(() -> model.sample(random))
                    .limit(4000)
                    .mapToDouble(x -> x[0] - x[1])
                    .toArray())
            .deviation();
    assertThat(across).isCloseTo(widen ? 2 * model.deviation(0) : 0, within(0.03));
  }
}
