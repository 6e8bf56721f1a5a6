package winnow.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Expected values are from SciPy 1.17. */
class AgainstSciPyTest {
  private static final double[] A = {8.1, 7.4, 9.9, 6.2, 5.5, 7.7, 9.1, 8.8, 6.9, 7.0};
  private static final double[] B = {7.0, 7.9, 8.2, 4.1, 5.9, 5.4, 7.8, 6.0, 6.3, 3.5};
  private static final double[] TIED_A = {3, 5, 2, 7, 4, 4, 6, 9, 1, 8, 5, 5};
  private static final double[] TIED_B = {1, 5, 3, 4, 2, 4, 2, 7, 2, 3, 5, 3};

  @Test
  void signedRankIsExact() {
    assertThat(RankTests.signedRank(A, B)).isEqualTo(new RankTests.Result(52, 3, 0.009765625));
  }

  @Test
  void signedRankIsExactWithTiesAndZeros() {
    // p: zero_method="pratt" over all permutations. The sums: zero_method="zsplit".
    assertThat(RankTests.signedRank(TIED_A, TIED_B))
        .isEqualTo(new RankTests.Result(66, 12, 0.03125));
  }

  @Test
  void signedRankOfManyPairsUsesTheCorrectedNormal() {
    double[] a = IntStream.range(0, 150).mapToDouble(i -> i * 37 % 101).toArray();
    double[] b = IntStream.range(0, 150).mapToDouble(i -> i * 53 % 89).toArray();
    assertThat(RankTests.signedRank(a, b).p()).isCloseTo(0.11961522872391571, within(1e-6));
  }

  @Test
  void identicalSamplesAreNotDifferent() {
    assertThat(RankTests.signedRank(A, A)).isEqualTo(new RankTests.Result(27.5, 27.5, 1));
    assertThat(RankTests.rankSum(new double[5], new double[7]).p()).isEqualTo(1);
    assertThat(RankTests.friedman(new double[4][3]).p()).isEqualTo(1);
  }

  @Test
  void rankSumIsExactWithoutTiesAndCorrectedWithThem() {
    assertThat(RankTests.rankSum(Arrays.copyOf(A, 6), new double[] {7.0, 7.9, 4.1, 5.9, 5.4}).p())
        .isCloseTo(0.17748917748917747, within(1e-12));
    assertThat(RankTests.rankSum(TIED_A, TIED_B).p()).isCloseTo(0.0960384210375905, within(1e-12));
    assertThat(RankTests.chanceBelow(TIED_B, TIED_A)).isCloseTo(101.0 / 144, within(1e-12));
  }

  @Test
  void friedmanCorrectsForTies() {
    RankTests.Friedman test =
        RankTests.friedman(new double[][] {{1, 2, 3}, {2, 2, 1}, {3, 4, 5}, {1, 5, 5}, {2, 3, 9}});
    assertThat(test.statistic()).isCloseTo(4.333333333333339, within(1e-12));
    assertThat(test.p()).isCloseTo(0.1145588439926874, within(1e-12));
  }

  @Test
  void holmKeepsTheOrderAndNeverFalls() {
    assertThat(RankTests.holm(new double[] {0.04, 0.01, 0.03, 0.6}))
        .containsExactly(new double[] {0.09, 0.04, 0.09, 0.6}, within(1e-15));
  }

  @Test
  void intervalsMatch() {
    assertEnds(Intervals.mean(Tally.of(A)), 6.692459399641798, 8.627540600358204);
    assertEnds(Intervals.probability(7, 20), 0.1811918241010821, 0.5671457233147637);
    assertEnds(Intervals.probability(0, 20), 0, 0.16112515805281935);
    assertEnds(
        Intervals.quantile(IntStream.rangeClosed(1, 100).asDoubleStream().toArray(), 0.9), 84, 96);
    assertThat(Quantiles.of(A, 0.25)).isCloseTo(6.925, within(1e-12));
  }

  @Test
  void anExtremeQuantileNeeds368ValuesForAnInterval() {
    assertThat(Intervals.leastForQuantile(0.99)).isEqualTo(368);
    assertThat(Intervals.quantile(new double[368], 0.99).high()).isFinite();
    assertThat(Intervals.quantile(new double[367], 0.99).high()).isInfinite();
  }

  private static void assertEnds(Interval interval, double low, double high) {
    assertThat(new double[] {interval.low(), interval.high()})
        .containsExactly(new double[] {low, high}, within(1e-9));
  }
}
