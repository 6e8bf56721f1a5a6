package winnow.surrogate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import winnow.algebra.Cholesky;
import winnow.algebra.Dense;
import winnow.stats.RobustDeviation;

/**
 * Gaussian-process regression (Rasmussen and Williams, 2006), with the shapes of {@link Kernel},
 * and the warp and noise of {@link OutputModel}. Its mean is the median of the prediction where the
 * warp bites. Not thread-safe.
 */
public final class GaussianProcess implements Surrogate {
  /** Added to each variance, as a share of it, so that rounding cannot make the matrix singular. */
  static final double JITTER = 1e-13;

  /** For the slope of the prior variance, as a share of a variable's scale. */
  private static final double DIFFERENCE = 1e-4;

  /** An outlier misses by this many robust deviations, and is pulled in to a share of that. */
  private static final double OUTLYING = 3.2;

  private static final double KEPT_OF_THE_LIMIT = 0.5;
  private static final int LEAST_OUTLIERS = 2;

  /** It is none unless this share of the variance of its prediction is noise. */
  private static final double MOSTLY_NOISE = 0.4;

  final List<Reading> readings;
  final Kernel kernel;
  final OutputModel outputs;
  final double[][] points;
  final Covariances covariances;
  final Cholesky factors;

  /** The readings on the scale of the process, less its trend. */
  final double[] warped;

  /** The mean is the sum of the covariances with the points, times these. */
  final double[] weights;

  GaussianProcess(List<Reading> readings, Kernel kernel, OutputModel outputs) {
    this.readings = readings;
    this.kernel = kernel;
    this.outputs = outputs;
    points = readings.stream().map(Reading::position).toArray(double[][]::new);
    covariances = new Covariances(kernel, points);
    double[][] matrix = new double[points.length][];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = covariances.row(points[i], i + 1);
      matrix[i][i] *= 1 + JITTER * matrix.length;
    }
    visitNoise(outputs, (i, j, covariance) -> matrix[i][j] += covariance);
    factors = new Cholesky(matrix);
    warped =
        readings.stream()
            .mapToDouble(reading -> outputs.warp(reading.mean()) - kernel.trend(reading.position()))
            .toArray();
    weights = factors.solve(warped);
  }

  /** Is given the entries of a lower triangle that are not zero. */
  interface EntryVisitor {
    void visit(int row, int column, double value);
  }

  /**
   * Chooses the shapes, the warp and the noise that make some readings likeliest.
   *
   * @param centre where the fit matters most
   * @param earlier a fit to similar readings, to begin from
   * @param afresh whether to begin from nothing as well, which takes longer
   */
  public static GaussianProcess fit(
      List<Reading> readings,
      Domain domain,
      double[] centre,
      @Nullable GaussianProcess earlier,
      boolean afresh) {
    return MarginalLikelihood.maximise(List.copyOf(readings), domain, centre, earlier, afresh);
  }

  /** The same shapes, warp and noise on other readings. */
  public GaussianProcess on(List<Reading> others) {
    return new GaussianProcess(List.copyOf(others), kernel, outputs);
  }

  public List<Reading> readings() {
    return readings;
  }

  @Override
  public double mean(double[] position) {
    return outputs.unwarp(warpedMean(position));
  }

  @Override
  public double error(double[] position) {
    return Math.sqrt(variance(position)) / outputs.slope(mean(position));
  }

  @Override
  public double[] gradient(double[] position) {
    return MathArrays.scale(1 / outputs.slope(mean(position)), warpedGradient(position));
  }

  @Override
  public double noise(double mean) {
    return Math.sqrt(outputs.noise(mean));
  }

  /**
   * The process before its warp is undone, where its belief is normal. Near zero that scale is the
   * outputs' own. It describes the mean over all scenarios.
   */
  public Surrogate aroundZero() {
    double zero = outputs.warp(0);
    double unit = 1 / outputs.slope(0);
    return new Surrogate() {
      @Override
      public double mean(double[] position) {
        return unit * (warpedMean(position) - zero);
      }

      @Override
      public double error(double[] position) {
        return unit * Math.sqrt(variance(position));
      }

      @Override
      public double[] gradient(double[] position) {
        return MathArrays.scale(unit, warpedGradient(position));
      }

      @Override
      public double[] varianceGradient(double[] position) {
        double[] gradient =
            new CovarianceSlopes(covariances)
                .byPosition(position, factors.solve(covariances.row(position, points.length)));
        for (int k : kernel.domain().ordered()) {
          double[] moved = position.clone();
          double step = scale(k);
          moved[k] += DIFFERENCE * step;
          double rise = covariances.variance(moved);
          moved[k] -= 2 * DIFFERENCE * step;
          gradient[k] =
              unit
                  * unit
                  * ((rise - covariances.variance(moved)) / (2 * DIFFERENCE * step)
                      - 2 * gradient[k]);
        }
        return gradient;
      }

      @Override
      public double value(double[] position) {
        return GaussianProcess.this.mean(position);
      }

      @Override
      public double noise(double mean) {
        return Math.sqrt(
            outputs.leastNoise()
                + (readings.get(0).scenario() == Reading.ALONE ? 0 : outputs.scenarioNoise()));
      }
    };
  }

  /** Of the function at several positions together. */
  public JointPrediction predict(List<double[]> positions) {
    return new JointPrediction(this, positions.toArray(double[][]::new));
  }

  /** The standard deviation of one output near the best values. */
  public double noise() {
    return Math.sqrt(outputs.leastNoise());
  }

  /**
   * The distance along a coordinate over which the function changes about as much as along any
   * other.
   */
  public double scale(int coordinate) {
    return kernel.unit(coordinate);
  }

  /** The distance between two positions, in those scales. */
  public double distance(double[] from, double[] to) {
    double sum = 0;
    for (int k : kernel.domain().ordered()) {
      sum += Math.pow((from[k] - to[k]) / scale(k), 2);
    }
    for (int k : kernel.domain().choices()) {
      sum +=
          from[k] == to[k]
              ? 0
              : Math.pow(kernel.radius() / scale(k), 2) / kernel.domain().choices().length;
    }
    return Math.sqrt(sum);
  }

  /** For each reading, the logarithm of the density that the other readings predict for it. */
  public double[] leaveOneOut() {
    double[] precisions = factors.inverseDiagonal();
    double[] scores = new double[precisions.length];
    Arrays.setAll(
        scores,
        i ->
            (Math.log(precisions[i]) - weights[i] * weights[i] / precisions[i]) / 2
                + Math.log(outputs.slope(readings.get(i).mean())));
    return scores;
  }

  /**
   * Where heavy-tailed noise throws readings far to both sides of what the others predict: those
   * readings, each with the value that it should count as. Outliers on one side alone are kept,
   * since they are part of the mean, or a valley that has just been found.
   */
  public Map<Reading, Double> outliers() {
    double[] precisions = factors.inverseDiagonal();
    double[] misses = new double[precisions.length];
    Arrays.setAll(misses, i -> weights[i] / Math.sqrt(precisions[i]));
    double limit = OUTLYING * RobustDeviation.of(misses);
    Map<Reading, Double> outliers = new HashMap<>();
    int below = 0;
    for (int i = 0; i < misses.length; i++) {
      Reading reading = readings.get(i);
      double noise =
          outputs.noise(reading.mean())
              / reading.count()
              * Math.pow(outputs.slope(reading.mean()), 2);
      if (Math.abs(misses[i]) > limit && noise * precisions[i] > MOSTLY_NOISE) {
        double excess =
            (misses[i] - Math.copySign(limit, misses[i]) * KEPT_OF_THE_LIMIT)
                / Math.sqrt(precisions[i]);
        outliers.put(reading, outputs.unwarp(outputs.warp(reading.mean()) - excess));
        below += misses[i] < 0 ? 1 : 0;
      }
    }
    return outliers.size() >= LEAST_OUTLIERS && below > 0 && below < outliers.size()
        ? outliers
        : Map.of();
  }

  /** The covariances of the readings' noise under some model, on the scale of the process. */
  void visitNoise(OutputModel model, EntryVisitor visitor) {
    double shared = model.scenarioNoise();
    for (int i = 0; i < points.length; i++) {
      Reading reading = readings.get(i);
      double slope = model.slope(reading.mean());
      visitor.visit(i, i, slope * slope * model.noise(reading.mean()) / reading.count());
      for (int j = 0; j <= i && reading.scenario() != Reading.ALONE; j++) {
        Reading other = readings.get(j);
        if (reading.sharesScenarioWith(other)) {
          visitor.visit(
              i,
              j,
              slope
                  * model.slope(other.mean())
                  * shared
                  / Math.sqrt((double) reading.count() * other.count()));
        }
      }
    }
  }

  private double warpedMean(double[] position) {
    return kernel.trend(position) + Dense.dot(covariances.row(position, points.length), weights);
  }

  private double[] warpedGradient(double[] position) {
    return kernel.withTrend(
        new CovarianceSlopes(covariances).byPosition(position, weights), position);
  }

  /** Rounding leaves at least the jitter. */
  private double variance(double[] position) {
    double prior = covariances.variance(position);
    return Math.max(
        JITTER * prior, prior - factors.inverseForm(covariances.row(position, points.length)));
  }
}
