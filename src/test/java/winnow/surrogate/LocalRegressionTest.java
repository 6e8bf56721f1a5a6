package winnow.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import winnow.problem.Keys;
import winnow.problem.RandomStream;
import winnow.stats.Tally;

class LocalRegressionTest {
  private static final Domain PLANE = Domain.of(2, k -> false);
  private static final LocalRegression.Setting SQUARE =
      new LocalRegression.Setting(
          new Box(PLANE, new double[] {0, 0}, new double[] {1, 1}), new double[] {1, 2}, true);
  private static final double[] AT = {0.4, 0.7};

  @Test
  void aQuadraticWithoutNoiseIsExactAtAnyScale() {
    for (double size : new double[] {1e-9, 1, 1e12}) {
      ToDoubleFunction<double[]> bowl = x -> size * (x[0] * x[0] - 3 * x[0] * x[1] + x[1] + 5);
      LocalRegression model =
          LocalRegression.ofMean(readings(1, 60, (x, random) -> bowl.applyAsDouble(x)), SQUARE);
      assertThat(model.link().mean(model.mean(AT)))
          .isCloseTo(bowl.applyAsDouble(AT), within(1e-5 * size));
    }
  }

  @Test
  void theMeanOfASkewedWaitIsUnbiasedAndItsErrorHonest() {
    Tally misses = new Tally();
    for (int seed = 0; seed < 40; seed++) {
      LocalRegression model =
          LocalRegression.ofMean(
              readings(seed, 300, (x, random) -> random.exponential(Math.exp(3 * x[0] - x[1]))),
              SQUARE);
      assertThat(model.link().kind()).isNotEqualTo(LinkFunction.Kind.IDENTITY);
      misses.add((model.mean(AT) - model.link().of(Math.exp(0.5))) / model.error(AT));
    }
    assertThat(misses.mean()).isCloseTo(0, within(0.7));
    assertThat(misses.deviation()).isBetween(0.5, 1.6);
  }

  @Test
  void aGuideShowsTheWayWhereAnEventAlwaysHappens() {
    ToDoubleBiFunction<double[], RandomStream> lack =
        (x, random) -> 20 - 5 * x[0] + random.normal(0, 1);
    LocalRegression guided =
        LocalRegression.ofChance(
            readings(1, 100, (x, random) -> lack.applyAsDouble(x, random) > 0 ? 1 : 0),
            SQUARE,
            LocalRegression.ofMean(readings(1, 100, lack), SQUARE));
    double[] slope = guided.gradient(AT);
    assertThat(slope[0]).isLessThan(-3 * Math.abs(slope[1]));
  }

  @Test
  void freshReadingsRemoveTheBiasOfAShapeThatItCannotFit() {
    ToDoubleBiFunction<double[], RandomStream> dent =
        (x, random) -> (MathArrays.distance(x, AT) < 0.02 ? 9 : 10) + random.normal(0, 1);
    LocalRegression model = LocalRegression.ofMean(readings(1, 1000, dent), SQUARE);
    RandomStream random = new RandomStream(2);
    Surrogate corrected =
        model.correctedBy(
            List.of(
                Reading.of(
                    AT,
                    DoubleStream.generate(() -> dent.applyAsDouble(AT, random))
                        .limit(400)
                        .toArray(),
                    Reading.ALONE)));
    assertThat(model.link().mean(model.mean(AT))).isGreaterThan(9.6);
    assertThat(model.link().mean(corrected.mean(AT))).isCloseTo(9, within(0.2));
  }

  @Test
  void theSlopesOfAPessimisticBoundMatchItsDifferences() {
    LocalRegression model =
        LocalRegression.ofMean(
            readings(1, 80, (x, random) -> Math.sin(3 * x[0]) * x[1] + random.normal(0, 0.2)),
            SQUARE);
    for (Surrogate each : List.of(model, model.correctedBy(readings(2, 3, (x, random) -> 1)))) {
      double[] slope = each.boundGradient(AT, 2);
      for (int k = 0; k < 2; k++) {
        double[] moved = AT.clone();
        moved[k] += 1e-6;
        assertThat(slope[k])
            .isCloseTo((each.bound(moved, 2) - each.bound(AT, 2)) / 1e-6, within(1e-3));
      }
    }
  }

  private static List<Reading> readings(
      long seed, int count, ToDoubleBiFunction<double[], RandomStream> output) {
    RandomStream random = new RandomStream(Keys.mix(seed));
    return Stream.generate(() -> random.uniforms(2))
        .limit(count)
        .map(x -> Reading.of(x, new double[] {output.applyAsDouble(x, random)}, Reading.ALONE))
        .toList();
  }
}
