package winnow.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import winnow.problem.RandomStream;

/** Each share is of 1,000 samples, and so has a standard error of at most 1.6 points. */
@Tag("numerical")
class TailsTest {
  private static final int SAMPLES = 1000;

  @ParameterizedTest
  @CsvSource({
    "normal,20,0,0.02",
    "normal,1000,0,0",
    "exponential,20,0,0.01",
    "exponential,100,0,0.01",
    "exponential,1000,0,0",
    "lognormal,20,0,0.01",
    "lognormal,100,0,0.01",
    "lognormal,1000,0,0.01",
    "squared normal,50,0,0.03",
    "rare loss,100,0,0.01",
    "rare loss,1000,0,0",
    "pass,1000,0,0",
    "cauchy,20,0.35,1",
    "cauchy,100,0.8,1",
    "cauchy,1000,0.95,1",
    "pareto,1000,0.85,1"
  })
  void heavyTailsAreFoundAndSkewIsNot(String noise, int size, double least, double most) {
    RandomStream random = new RandomStream(size);
    long found =
        IntStream.range(0, SAMPLES)
            .filter(
                i ->
                    Tails.areHeavy(
                        DoubleStream.generate(() -> draw(noise, random)).limit(size).toArray()))
            .count();
    assertThat((double) found / SAMPLES).isBetween(least, most);
  }

  private static double draw(String noise, RandomStream random) {
    return switch (noise) {
      case "normal" -> random.nextGaussian();
      case "exponential" -> random.exponential(1);
      case "lognormal" -> Math.exp(random.nextGaussian());
      case "squared normal" -> Math.pow(random.nextGaussian(), 2);
      case "rare loss" -> random.bernoulli(0.1) ? random.exponential(1000) : 0;
      case "pass" -> random.bernoulli(0.02) ? 1 : 0;
      case "cauchy" -> random.studentT(1);
      default -> 1 / (1 - random.nextDouble());
    };
  }
}
