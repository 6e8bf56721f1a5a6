package winnow.solver.auto.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Dense;
import winnow.stats.Quantiles;
import winnow.stats.RobustDeviation;
import winnow.stats.Tally;
import winnow.surrogate.PolynomialBasis;
import winnow.surrogate.RidgeRegression;

/** Estimates how the curvature differs between directions, from the means of pairs. */
final class HessianEstimate {

  /**
   * Only a ring's latest pairs are fitted, to bound the time: so many for each term, or fewer in
   * many dimensions.
   */
  private static final int PAIRS_PER_TERM = 25;

  private static final int PAIRS_PER_TERM_IN_MANY = 6;
  private static final int MANY_DIMENSIONS = 12;
  private static final int ALWAYS_AFFORDABLE = 500;

  /** Fewer give no spread to scale them by. */
  private static final int LEAST_PAIRS = 4;

  /** In robust deviations. */
  private static final double OUTLYING = 4;

  private HessianEstimate() {}

  /**
   * The Hessian divided by its mean curvature, shrunk towards a round one as far as the evidence
   * suggests.
   */
  static double[][] of(List<SmoothedGradient> rings, int n) {
    boolean products = n <= PolynomialBasis.MOST_VARIABLES_WITH_PRODUCTS;
    int size = products ? n * (n + 1) / 2 : n;
    List<double[]> rows = new ArrayList<>();
    List<Double> values = new ArrayList<>();
    for (SmoothedGradient ring : rings) {
      List<MirroredPair.Local> pairs =
          ring.pairs.stream().filter(pair -> !Double.isNaN(pair.mean())).toList();
      if (pairs.size() < LEAST_PAIRS) {
        continue;
      }
      pairs =
          pairs.subList(
              Math.max(
                  0,
                  pairs.size()
                      - Math.max(
                          ALWAYS_AFFORDABLE,
                          size * (n > MANY_DIMENSIONS ? PAIRS_PER_TERM_IN_MANY : PAIRS_PER_TERM))),
              pairs.size());
      double[] excess =
          pairs.stream()
              .mapToDouble(
                  pair ->
                      pair.mean()
                          - Dense.dot(ring.slope, pair.middle())
                          - ring.curvature
                              / 2
                              * (pair.radius() * pair.radius()
                                  + Dense.dot(pair.middle(), pair.middle())))
              .toArray();
      double middle = Quantiles.median(excess);
      double spread =
          RobustDeviation.of(Arrays.stream(excess).map(value -> value - middle).toArray());
      double[] scaled =
          Arrays.stream(excess)
              .map(value -> Math.max(-OUTLYING, Math.min(OUTLYING, (value - middle) / spread)))
              .toArray();
      double level = Tally.of(scaled).mean();
      for (int i = 0; i < scaled.length && spread > 0; i++) {
        rows.add(MathArrays.scale(ring.curvature / 2 / spread, terms(pairs.get(i).arm(), size)));
        values.add(scaled[i] - level);
      }
    }
    double[][] shape = Dense.identity(n, 1);
    if (rows.size() < n + LEAST_PAIRS) {
      return shape;
    }
    double[] excesses = values.stream().mapToDouble(value -> value).toArray();
    double[] fitted =
        new RidgeRegression(rows.toArray(double[][]::new), excesses, term -> term < n ? 1 : 2)
            .coefficients(excesses);
    double trace = Arrays.stream(fitted, 0, n).sum() / n;
    for (int i = 0, k = n; i < n; i++) {
      shape[i][i] += fitted[i] - trace;
      for (int j = 0; j < i && products; j++, k++) {
        shape[i][j] = fitted[k] / 2;
        shape[j][i] = fitted[k] / 2;
      }
    }
    return shape;
  }

  /** Squares less their mean, then products. */
  private static double[] terms(double[] arm, int size) {
    double[] terms = new double[size];
    double round = Dense.dot(arm, arm) / arm.length;
    for (int i = 0, k = arm.length; i < arm.length; i++) {
      terms[i] = arm[i] * arm[i] - round;
      for (int j = 0; j < i && k < size; j++) {
        terms[k++] = arm[i] * arm[j];
      }
    }
    return terms;
  }
}
