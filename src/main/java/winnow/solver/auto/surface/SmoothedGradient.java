package winnow.solver.auto.surface;

import java.util.List;
import java.util.stream.IntStream;
import winnow.algebra.Cholesky;
import winnow.algebra.Dense;
import winnow.stats.Quantiles;

/**
 * The pairs of about one radius, and the slope at the centre of the landscape smoothed over that
 * radius.
 */
final class SmoothedGradient {
  /** Each ring is this much wider than the one before. */
  static final double GROWTH = 1.5;

  /** Keeps the slope finite in a direction that no pair has, in squared radii. */
  private static final double RIDGE = 1e-4;

  /** How many pairs the guess at the noise counts as. */
  private static final int PRIOR_PAIRS = 3;

  private static final int CLIPPING_PASSES = 3;

  final int index;
  final double radius;
  final List<MirroredPair.Local> pairs;

  /** The mean curvature of the landscape smoothed over this radius. */
  double curvature;

  /** The slope, with outliers clipped if that helps. */
  double[] slope;

  /** The variance of one pair's half difference. */
  double variance;

  /**
   * The slope by plain least squares, and the variance of what clipping takes from a half
   * difference.
   */
  double[] plainSlope;

  double clippedAway;

  private final Cholesky design;

  SmoothedGradient(int index, List<MirroredPair.Local> pairs) {
    this.index = index;
    this.pairs = pairs;
    int n = pairs.get(0).arm().length;
    radius =
        Math.sqrt(
            pairs.stream()
                .mapToDouble(pair -> pair.radius() * pair.radius())
                .average()
                .orElseThrow());
    double[][] gram = Dense.identity(n, RIDGE * radius * radius);
    pairs.forEach(pair -> Dense.addOuter(gram, 1, pair.arm()));
    design = new Cholesky(gram);
    slope = solve(pairs.stream().mapToDouble(MirroredPair.Local::halfDifference).toArray());
    plainSlope = slope;
  }

  static int indexOf(double radius) {
    return (int) Math.round(Math.log(radius) / Math.log(GROWTH));
  }

  /** The variance of the slope along a unit direction, for each unit of {@link #variance}. */
  double leverage(double[] direction) {
    return design.inverseForm(direction);
  }

  /**
   * Estimates the slope.
   *
   * @param shape the Hessian divided by its mean curvature, to carry pairs from other centres here
   * @param noise a guess at the variance of a half difference, which counts as a few pairs
   */
  void fit(double[][] shape, double noise, boolean mayClip) {
    int count = pairs.size();
    double[] carried = new double[count];
    double[] bowl = new double[count];
    double[] plain = new double[count];
    for (int i = 0; i < count; i++) {
      MirroredPair.Local pair = pairs.get(i);
      double[] bent = Dense.times(shape, pair.arm());
      carried[i] = curvature * Dense.dot(bent, pair.middle());
      bowl[i] =
          mayClip
              ? curvature
                  / 2
                  * (Dense.dot(bent, pair.arm())
                      + Dense.dot(pair.middle(), Dense.times(shape, pair.middle())))
              : 0;
      plain[i] = pair.halfDifference() - carried[i];
    }
    plainSlope = solve(plain);
    double[] working = mayClip ? clipped(plain, bowl) : plain;
    slope = solve(working);
    double misfit = 0;
    clippedAway = 0;
    for (int i = 0; i < count; i++) {
      double residual = working[i] - Dense.dot(slope, pairs.get(i).arm());
      misfit += residual * residual;
      clippedAway +=
          Math.pow(plain[i] - Dense.dot(plainSlope, pairs.get(i).arm()) - residual, 2) / count;
    }
    int spare = Math.max(0, count - slope.length);
    variance =
        (misfit + PRIOR_PAIRS * noise) / (spare + PRIOR_PAIRS) * (1 + 2.0 / (spare + 1))
            + Double.MIN_NORMAL;
  }

  /**
   * The half differences with each of their two residuals clipped. The fit starts from no slope,
   * which outliers cannot spoil.
   */
  private double[] clipped(double[] plain, double[] bowl) {
    int count = plain.length;
    double[] trial = plainSlope;
    double[] fromPlain = residuals(plain, bowl, trial);
    double[] fromLevel = residuals(plain, bowl, new double[trial.length]);
    if (spread(fromLevel) < spread(fromPlain)) {
      trial = new double[trial.length];
    }
    double[] working = plain;
    for (int pass = 0; pass < CLIPPING_PASSES; pass++) {
      double[] residuals = residuals(plain, bowl, trial);
      Winsorization clip =
          Winsorization.best(
              residuals,
              limits ->
                  IntStream.range(0, count)
                      .mapToDouble(
                          i ->
                              Math.pow(
                                  limits.apply(residuals[2 * i])
                                      - limits.apply(residuals[2 * i + 1]),
                                  2))
                      .sum());
      if (clip.equals(Winsorization.NONE)) {
        return plain;
      }
      double[] fitted = trial;
      working =
          IntStream.range(0, count)
              .mapToDouble(
                  i ->
                      Dense.dot(fitted, pairs.get(i).arm())
                          + (clip.apply(residuals[2 * i]) - clip.apply(residuals[2 * i + 1])) / 2)
              .toArray();
      trial = solve(working);
    }
    return working;
  }

  private double[] residuals(double[] plain, double[] bowl, double[] trial) {
    double[] residuals = new double[2 * plain.length];
    for (int i = 0; i < plain.length; i++) {
      MirroredPair.Local pair = pairs.get(i);
      double even = pair.mean() - bowl[i] - Dense.dot(trial, pair.middle());
      double odd = plain[i] - Dense.dot(trial, pair.arm());
      residuals[2 * i] = even + odd;
      residuals[2 * i + 1] = even - odd;
    }
    return residuals;
  }

  private static double spread(double[] residuals) {
    return Quantiles.of(residuals, 0.75) - Quantiles.of(residuals, 0.25);
  }

  private double[] solve(double[] halfDifferences) {
    double[] moments = new double[pairs.get(0).arm().length];
    for (int i = 0; i < halfDifferences.length; i++) {
      Dense.add(moments, halfDifferences[i], pairs.get(i).arm());
    }
    return design.solve(moments);
  }
}
