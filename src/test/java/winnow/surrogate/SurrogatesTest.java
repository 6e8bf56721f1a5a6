package winnow.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import winnow.algebra.Dense;
import winnow.algebra.Ellipsoid;
import winnow.problem.RandomStream;

class SurrogatesTest {
  private static final double[] MIDDLE = {0.5, 0.5, 0.5};
  private static final Domain REALS = Domain.of(3, i -> false);

  @Test
  void theLikelihoodsSlopesAreThoseOfItsValue() {
    RandomStream random = new RandomStream(1);
    List<Reading> readings = new ArrayList<>();
    for (int i = 0; i < 25; i++) {
      double[] x = {random.nextDouble(), random.nextDouble(), random.nextInt(3)};
      readings.add(
          Reading.of(
              x,
              random.doubles(1 + i % 2).map(u -> Math.exp(3 * x[0] * x[1]) + x[2] + u).toArray(),
              i / 4));
    }
    Kernel kernel =
        new Kernel(
            Domain.of(3, i -> i == 2),
            MIDDLE,
            0.4,
            random.doubles(Kernel.FIRST_SCALE + 3, -1, 0.5).toArray());
    OutputModel outputs = OutputModel.guess(readings, false, true);
    double[] logs = MathArrays.concatenate(kernel.logs(), outputs.logs());
    int own = kernel.logs().length;
    double[] slopes = MarginalLikelihood.gradient(new GaussianProcess(readings, kernel, outputs));
    ToDoubleFunction<double[]> cost =
        at ->
            MarginalLikelihood.cost(
                new GaussianProcess(
                    readings,
                    kernel.with(Arrays.copyOf(at, own)),
                    outputs.exactly(readings, Arrays.copyOfRange(at, own, at.length))));
    assertThat(slopes).containsExactly(differences(cost, logs), within(1e-4));
  }

  @Test
  void bothModelsGiveTheSlopesOfTheirMeans() {
    List<Reading> readings =
        sample(x -> Math.exp(4 * x[0]) + Math.sin(5 * x[1] * x[2]), 0.01, 60, 1);
    double[] at = {0.7, 0.2, 0.4};
    for (Surrogate model : List.of(fit(readings), polynomial(readings))) {
      assertThat(model.gradient(at)).containsExactly(differences(model::mean, at), within(1e-2));
    }
  }

  @Test
  void withoutNoiseBothModelsReproduceAQuadratic() {
    ToDoubleFunction<double[]> bowl = x -> 1e6 + Math.pow(x[0] + x[1] - 1, 2) + 5 * x[2] * x[2];
    List<Reading> readings = sample(bowl, 0, 40, 2);
    double[] at = {0.1, 0.6, 0.3};
    for (Surrogate model : List.of(fit(readings), polynomial(readings))) {
      assertThat(model.mean(at)).isCloseTo(bowl.applyAsDouble(at), within(1e-3));
    }
  }

  @Test
  void theErrorsOfBothModelsCoverTheTruthMostOfTheTime() {
    ToDoubleFunction<double[]> bowl = x -> 9 * x[0] * x[1] + 4 * x[2] * x[2];
    int[] covered = new int[2];
    for (int seed = 0; seed < 8; seed++) {
      List<Reading> readings = sample(bowl, 0.3, 50, seed);
      List<Surrogate> models = List.of(fit(readings), polynomial(readings));
      for (Reading fresh : sample(bowl, 0, 25, 100 + seed)) {
        for (int m = 0; m < covered.length; m++) {
          double error = models.get(m).error(fresh.position());
          assertThat(error).isLessThan(1);
          covered[m] +=
              Math.abs(models.get(m).mean(fresh.position()) - fresh.mean()) < 2 * error ? 1 : 0;
        }
      }
    }
    assertThat(IntStream.of(covered).boxed()).allMatch(count -> count > 0.8 * 200);
  }

  /** The step is smaller than the noise, and hardly shows in the scatter. */
  @Test
  void aMisfitThatMovesAPolynomialsMinimumLeavesASlope() {
    ToDoubleFunction<double[]> bowl = x -> 20 * Math.pow(MathArrays.distance(x, MIDDLE), 2);
    ToDoubleFunction<double[]> lopsided =
        x -> bowl.applyAsDouble(x) + 0.8 * Math.tanh(10 * (x[0] - 0.5));
    Polynomial misfit = polynomial(sample(lopsided, 1, 8000, 5));
    assertThat(misfit.scatter()).isLessThan(1.1);
    assertThat(misfit.slopeLeftAround(MIDDLE)).isGreaterThan(4);
    assertThat(polynomial(sample(bowl, 1, 8000, 5)).slopeLeftAround(MIDDLE)).isLessThan(4);
  }

  @Test
  void aVariableThatDoesNothingGetsALongScaleAndTheNoiseIsFound() {
    GaussianProcess model = fit(sample(x -> Math.sin(7 * x[0]) * Math.cos(4 * x[1]), 0.05, 80, 3));
    assertThat(model.scale(2)).isGreaterThan(3 * model.scale(0));
    assertThat(model.noise()).isBetween(0.025, 0.1);
  }

  @Test
  void replicationsUnderWayLowerTheUncertaintyNearThem() {
    JointPrediction belief =
        fit(sample(x -> Math.sin(9 * x[0]) + x[1] * x[2], 0.01, 12, 4))
            .predict(List.of(MIDDLE, new double[] {0.5, 0.5, 0.501}, new double[] {0, 1, 0}));
    double[] before = IntStream.range(0, 3).mapToDouble(belief::variance).toArray();
    belief.expect(0, 10_000);
    assertThat(belief.variance(1)).isLessThan(0.05 * before[1]);
    assertThat(belief.variance(2)).isGreaterThan(0.3 * before[2]);
  }

  private static GaussianProcess fit(List<Reading> readings) {
    return GaussianProcess.fit(
        readings, REALS, MIDDLE, GaussianProcess.fit(readings, REALS, MIDDLE, null, true), false);
  }

  private static Polynomial polynomial(List<Reading> readings) {
    List<Block> blocks =
        readings.stream()
            .map(
                reading ->
                    new Block(new double[][] {reading.position()}, new double[] {reading.mean()}))
            .toList();
    return new Polynomial(blocks, new Ellipsoid(MIDDLE, Dense.identity(3, 0.2)), 2, false);
  }

  private static List<Reading> sample(
      ToDoubleFunction<double[]> function, double noise, int count, long seed) {
    RandomStream random = new RandomStream(seed);
    return Stream.generate(() -> random.uniforms(3))
        .limit(count)
        .map(
            x ->
                Reading.of(
                    x,
                    new double[] {function.applyAsDouble(x) + random.normal(0, noise)},
                    Reading.ALONE))
        .toList();
  }

  private static double[] differences(ToDoubleFunction<double[]> function, double[] at) {
    double step = 1e-4;
    double[] slopes = new double[at.length];
    for (int i = 0; i < at.length; i++) {
      double[] moved = at.clone();
      moved[i] += step;
      slopes[i] = function.applyAsDouble(moved);
      moved[i] -= 2 * step;
      slopes[i] = (slopes[i] - function.applyAsDouble(moved)) / (2 * step);
    }
    return slopes;
  }
}
