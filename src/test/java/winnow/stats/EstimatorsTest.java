package winnow.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimatorsTest {
  private static final double[] SMALL = {2.1, -0.7, 5.3, 3.8, 0.4, 9.6, 1.5, 7.2, 4.4, 6.0};
  private static final double[] SQUARES =
      IntStream.rangeClosed(1, 30).mapToDouble(i -> i * i).toArray();

  @ParameterizedTest
  @CsvSource({
    "10, 0.5, 4.4, 3.9060013382, 3.8988095238",
    "10, 0.9, 9.6, 8.4716713108, 8.0511904762",
    "30, 0.5, 256, 247.3645833333, 247.0882352941",
    "30, 0.9, 784, 758.9229480929, 738.7573529412"
  })
  void quantileEstimatorsMatchTheirReferenceValues(
      int size, double level, double order, double harrellDavis, double kaighLachenbruch) {
    double[] estimates =
        Stream.of(QuantileEstimator.values())
            .mapToDouble(
                estimator ->
                    QuantileEstimator.apply(
                        estimator.weights(size, level), (size == 10 ? SMALL : SQUARES).clone()))
            .toArray();
    assertThat(estimates)
        .containsExactly(new double[] {order, harrellDavis, kaighLachenbruch}, within(1e-8));
  }

  @Test
  void fuzzySamplingDiscountsOutliers() {
    assertThat(LocationEstimator.FUZZY.estimate(new double[] {1, 2, 3, 4, 100}))
        .isCloseTo(2.506135, within(1e-6));
    assertThat(LocationEstimator.FUZZY.estimate(new double[] {0, 1, 2, 7}))
        .isCloseTo(1.111111, within(1e-6));
  }

  @Test
  void fuzzySamplingIsTheMeanOfTwoAndTheValueOfEquals() {
    assertThat(LocationEstimator.FUZZY.estimate(new double[] {1, 4})).isEqualTo(2.5);
    assertThat(LocationEstimator.FUZZY.estimate(new double[] {3, 3, 3})).isEqualTo(3);
  }

  @Test
  void varianceSurvivesAHugeMean() {
    assertThat(Tally.of(1e12 + 1, 1e12 + 2, 1e12 + 3).variance()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "382.4372, 1.53, 382.4",
    "26013.7, 430, 26010",
    "0.000012345, 0.0000021, 1.23e-5",
    "0.95, 0.0123, 0.950",
    "5, 0, 5"
  })
  void figuresAreRoundedToWhatTheirIntervalSupports(
      double value, double uncertainty, String shown) {
    assertThat(Figures.within(value, uncertainty)).isEqualTo(shown);
  }
}
