package winnow.stats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.statistics.inference.MannWhitneyUTest;
import org.apache.commons.statistics.inference.PValueMethod;
import org.apache.commons.statistics.inference.WilcoxonSignedRankTest;
import org.apache.commons.statistics.ranking.NaturalRanking;

/** Two-sided rank tests, and Holm's correction for making several. */
public final class RankTests {
  private static final int MOST_EXACT = 100;

  /**
   * The outcome of a Wilcoxon test of samples a and b.
   *
   * @param plus the sum of ranks that speak for a being the larger
   * @param minus the sum that speaks for b
   */
  public record Result(double plus, double minus, double p) {}

  /** The outcome of Friedman's test: a mean rank for each treatment, 1 being the smallest. */
  public record Friedman(double[] meanRanks, double statistic, double p) {}

  private RankTests() {}

  /**
   * Wilcoxon's signed-rank test. Zero differences are ranked with the rest (Pratt), and their ranks
   * are split between the two sums. The p-value is exact up to 100 pairs, with ties too.
   */
  public static Result signedRank(double[] a, double[] b) {
    double[] differences = MathArrays.ebeSubtract(a, b);
    double[] ranks = ranks(Arrays.stream(differences).map(Math::abs).toArray());
    DoubleFunction<double[]> withSign =
        sign ->
            IntStream.range(0, ranks.length)
                .filter(i -> Math.signum(differences[i]) == sign)
                .mapToDouble(i -> ranks[i])
                .toArray();
    double plus = Arrays.stream(withSign.apply(1)).sum();
    double minus = Arrays.stream(withSign.apply(-1)).sum();
    double zeros = Arrays.stream(withSign.apply(0)).sum();
    double p = 1;
    if (plus != minus) {
      p =
          ranks.length > MOST_EXACT
              ? WilcoxonSignedRankTest.withDefaults()
                  .with(PValueMethod.ASYMPTOTIC)
                  .test(differences)
                  .getPValue()
              : exactSignedRank(
                  MathArrays.concatenate(withSign.apply(1), withSign.apply(-1)),
                  Math.min(plus, minus));
    }
    return new Result(plus + zeros / 2, minus + zeros / 2, p);
  }

  /** Wilcoxon's rank-sum (Mann-Whitney) test: exact for small samples without ties. */
  public static Result rankSum(double[] a, double[] b) {
    double[] ranks = ranks(MathArrays.concatenate(a, b));
    double plus = Arrays.stream(ranks, 0, a.length).sum();
    double minus = Arrays.stream(ranks).sum() - plus;
    boolean allEqual = Arrays.stream(ranks).allMatch(rank -> rank == ranks[0]);
    return new Result(
        plus,
        minus,
        allEqual ? 1 : Math.min(1, MannWhitneyUTest.withDefaults().test(a, b).getPValue()));
  }

  /**
   * Vargha and Delaney's effect size: the chance that a value of a is below one of b, ties counting
   * half.
   */
  public static double chanceBelow(double[] a, double[] b) {
    double ranksOfB = Arrays.stream(ranks(MathArrays.concatenate(b, a)), 0, b.length).sum();
    return (ranksOfB - b.length * (b.length + 1.0) / 2) / a.length / b.length;
  }

  /** Holm's adjusted p-values, in the order given. */
  public static double[] holm(double[] p) {
    double[] adjusted = new double[p.length];
    double highest = 0;
    int left = p.length;
    for (int i :
        IntStream.range(0, p.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> p[i]))
            .toList()) {
      highest = Math.max(highest, Math.min(1, left-- * p[i]));
      adjusted[i] = highest;
    }
    return adjusted;
  }

  /** Friedman's test, corrected for ties, on one row of values for each block. */
  public static Friedman friedman(double[][] blocks) {
    int k = blocks[0].length;
    double centre = (k + 1) / 2.0;
    double[] means = new double[k];
    double spread = 0;
    for (double[] block : blocks) {
      double[] ranks = ranks(block);
      for (int j = 0; j < k; j++) {
        means[j] += ranks[j];
        spread += (ranks[j] - centre) * (ranks[j] - centre);
      }
    }
    double between =
        Arrays.stream(means).map(sum -> Math.pow(sum - blocks.length * centre, 2)).sum();
    double statistic = spread == 0 ? 0 : (k - 1) * between / spread;
    return new Friedman(
        Arrays.stream(means).map(sum -> sum / blocks.length).toArray(),
        statistic,
        spread == 0 ? 1 : Gamma.regularizedGammaQ((k - 1) / 2.0, statistic / 2));
  }

  /** Ranks from 1, with ties given their average. */
  public static double[] ranks(double[] values) {
    // Adding zero makes the two zeros equal.
    return values.length == 0
        ? values
        : new NaturalRanking().apply(Arrays.stream(values).map(value -> value + 0.0).toArray());
  }

  /** Counts the ways of signing the ranks; doubling makes tied ranks whole. */
  private static double exactSignedRank(double[] ranks, double smallerSum) {
    double[] chance = new double[(int) Math.round(2 * smallerSum) + 1];
    chance[0] = 1;
    for (double rank : ranks) {
      int step = (int) Math.round(2 * rank);
      for (int sum = chance.length - 1; sum >= 0; sum--) {
        chance[sum] = (chance[sum] + (sum >= step ? chance[sum - step] : 0)) / 2;
      }
    }
    return Math.min(1, 2 * Arrays.stream(chance).sum());
  }
}
