package winnow.surrogate;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Cholesky;
import winnow.algebra.Dense;

/**
 * A regression with a smooth correction, which is fitted to what it misses at a few fresh readings.
 * A regression's own error leaves out its bias. Near those readings this one's does not.
 */
final class ResidualKriging implements Surrogate {
  /**
   * The bias is taken to be the regression's standard error, doubled as often as the readings ask.
   */
  private static final int MOST_DOUBLINGS = 24;

  /** What each doubling must add to the log-likelihood. */
  private static final double DOUBLING_COST = 0.1;

  /** The distance over which the bias changes, in half widths of the box. */
  private static final double LENGTH = 1.5;

  private static final double JITTER = 1e-10;
  private static final int PASSES = 4;
  private static final double LONGEST_STEP = 2;

  private final LocalRegression regression;
  private final Box box;
  private final List<Reading> fresh;
  private final double ownVariance;
  private final double variance;
  private final Cholesky factors;
  private final double[] weights;

  ResidualKriging(LocalRegression regression, Box box, List<Reading> fresh, double dispersion) {
    this.regression = regression;
    this.box = box;
    this.fresh = List.copyOf(fresh);
    ownVariance = Math.pow(regression.error(fresh.get(fresh.size() - 1).position()), 2);
    LinkFunction link = regression.link();
    double[][] correlations =
        fresh.stream().map(reading -> correlations(reading.position())).toArray(double[][]::new);
    double[] expected =
        fresh.stream().mapToDouble(reading -> regression.mean(reading.position())).toArray();
    double[] shifts = new double[expected.length];
    double[] misses = new double[expected.length];
    double[] noise = new double[expected.length];
    double size = ownVariance;
    for (int pass = 0; pass < (link.kind() == LinkFunction.Kind.IDENTITY ? 1 : PASSES); pass++) {
      if (pass > 0) {
        double[] solved = factors(correlations, size, noise).solve(misses);
        for (int i = 0; i < shifts.length; i++) {
          double step = size * Dense.dot(correlations[i], solved) - shifts[i];
          shifts[i] += Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step));
        }
      }
      for (int i = 0; i < misses.length; i++) {
        double at = expected[i] + shifts[i];
        misses[i] = shifts[i] + (fresh.get(i).mean() - link.mean(at)) / link.slope(at);
        noise[i] =
            dispersion * link.variance(at) / Math.pow(link.slope(at), 2) / fresh.get(i).count();
      }
      size = likeliestVariance(correlations, noise, misses);
    }
    variance = size;
    factors = factors(correlations, variance, noise);
    weights = factors.solve(misses);
  }

  @Override
  public double mean(double[] position) {
    return regression.mean(position) + variance * Dense.dot(correlations(position), weights);
  }

  @Override
  public double error(double[] position) {
    double left = variance - variance * variance * factors.inverseForm(correlations(position));
    return Math.sqrt(
        Math.max(0, left) + Math.max(0, Math.pow(regression.error(position), 2) - ownVariance));
  }

  @Override
  public double[] gradient(double[] position) {
    return withSlopes(regression.gradient(position), variance, weights, position);
  }

  @Override
  public double[] varianceGradient(double[] position) {
    double[] own =
        Math.pow(regression.error(position), 2) > ownVariance
            ? regression.varianceGradient(position)
            : new double[position.length];
    return withSlopes(
        own, -2 * variance * variance, factors.solve(correlations(position)), position);
  }

  @Override
  public LinkFunction link() {
    return regression.link();
  }

  @Override
  public double noise(double mean) {
    return regression.noise(mean);
  }

  /** Adds a multiple of the gradient of a weighted sum of the correlations. */
  private double[] withSlopes(
      double[] gradient, double factor, double[] shares, double[] position) {
    double[] correlations = correlations(position);
    for (int i = 0; i < shares.length; i++) {
      for (int k : box.domain().ordered()) {
        gradient[k] -=
            factor
                * shares[i]
                * correlations[i]
                * (position[k] - fresh.get(i).position()[k])
                / Math.pow(LENGTH * box.halfWidth(k), 2);
      }
    }
    return gradient;
  }

  private double likeliestVariance(double[][] correlations, double[] noise, double[] misses) {
    double best = ownVariance;
    double least = Double.POSITIVE_INFINITY;
    double bias = ownVariance;
    for (int doublings = 0; doublings <= MOST_DOUBLINGS; doublings++, bias *= 4) {
      Cholesky tried = factors(correlations, ownVariance + bias, noise);
      double cost =
          (tried.logDeterminant() + tried.inverseForm(misses)) / 2 + DOUBLING_COST * doublings;
      if (cost >= least && bias > Dense.dot(misses, misses)) {
        break;
      }
      if (cost < least) {
        least = cost;
        best = ownVariance + bias;
      }
    }
    return best;
  }

  private static Cholesky factors(double[][] correlations, double variance, double[] noise) {
    double[][] matrix = new double[noise.length][];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = MathArrays.scale(variance, correlations[i]);
      matrix[i][i] += noise[i] + JITTER * variance;
    }
    return new Cholesky(matrix);
  }

  private double[] correlations(double[] position) {
    double[] correlations = new double[fresh.size()];

    Arrays.setAll(
        correlations,
        i ->
            Math.exp(
                -box.squaredDistance(position, fresh.get(i).position()) / (2 * LENGTH * LENGTH)));
    return correlations;
  }
}
