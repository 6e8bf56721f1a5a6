package winnow.surrogate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Dense;
import winnow.algebra.Ellipsoid;
import winnow.stats.Quantiles;
import winnow.stats.RobustDeviation;

/** A polynomial fitted to observations, in the local coordinates of a region. */
public final class Polynomial implements Surrogate {
  private static final int CLIPPING_PASSES = 6;

  /**
   * Huber's limit for a residual, in deviations, and the gain that makes up for what it cuts off.
   */
  private static final double HUBER_LIMIT = 1.5;

  private static final double HUBER_GAIN = 1.2;

  /** The share of the points that lie within its reach. */
  private static final double WITHIN_REACH = 0.8;

  private final Ellipsoid region;
  private final PolynomialBasis basis;
  private final RidgeRegression regression;
  private final double level;
  private final double[] coefficients;
  private final double[] residuals;
  private final double inflation;
  private final double unit;
  private final double reach;

  /** Outliers are clipped only if {@code mayClip}, and only when they fall on both sides. */
  public Polynomial(List<Block> blocks, Ellipsoid region, int degree, boolean mayClip) {
    this.region = region;
    basis = new PolynomialBasis(region.dimension(), degree);
    double[][] local =
        blocks.stream()
            .flatMap(block -> Stream.of(block.positions()))
            .map(region::local)
            .toArray(double[][]::new);
    double[][] rows = Stream.of(local).map(basis::terms).toArray(double[][]::new);
    double[] values =
        blocks.stream().flatMapToDouble(block -> Arrays.stream(block.values())).toArray();
    level = Quantiles.median(values);
    unit = Math.max(Double.MIN_NORMAL, RobustDeviation.around(values));
    Arrays.setAll(values, i -> (values[i] - level) / unit);
    int at = 0;
    for (Block block : blocks) {
      if (block.size() > 1) {
        subtractMeans(rows, values, at, block.size());
      }
      at += block.size();
    }
    IntUnaryOperator groups = degree == 2 ? basis::group : term -> RidgeRegression.FREE;
    RidgeRegression ridge = new RidgeRegression(rows, values, groups);
    double[] fitted = ridge.coefficients(values);
    double[] working = values;
    for (int pass = 0;
        mayClip
            && pass < CLIPPING_PASSES
            && RobustDeviation.hasOutliersOnBothSides(ridge.residuals(values, fitted));
        pass++) {
      double[] misses = ridge.residuals(values, fitted);
      double limit = HUBER_LIMIT * RobustDeviation.around(misses);
      working =
          IntStream.range(0, values.length)
              .mapToDouble(
                  i ->
                      values[i]
                          - misses[i]
                          + HUBER_GAIN * Math.max(-limit, Math.min(limit, misses[i])))
              .toArray();
      ridge = pass == 2 ? new RidgeRegression(rows, working, groups) : ridge;
      fitted = ridge.coefficients(working);
    }
    regression = ridge;
    coefficients = fitted;
    residuals = ridge.residuals(values, fitted);
    inflation = Math.sqrt(values.length / Math.max(1, Block.freedom(blocks) - ridge.determined()));
    reach = Quantiles.of(Stream.of(local).mapToDouble(Dense::norm).toArray(), WITHIN_REACH);
  }

  /** The typical size of what it leaves unexplained. */
  public double scatter() {
    return scatter(0, 1);
  }

  /** The same over a part of the observations, given as shares of their number. */
  public double scatter(double from, double to) {
    return unit
        * inflation
        * RobustDeviation.around(
            Arrays.copyOfRange(
                residuals,
                (int) (from * residuals.length),
                (int) Math.ceil(to * residuals.length)));
  }

  /** How far from the region's centre it can be trusted, in local coordinates. */
  public double reach() {
    return reach;
  }

  /** Where only differences within blocks were seen, the level is arbitrary. */
  @Override
  public double mean(double[] position) {
    return level + unit * Dense.dot(basis.terms(region.local(position)), coefficients);
  }

  @Override
  public double error(double[] position) {
    return scatter() * Math.sqrt(regression.leverage(basis.terms(region.local(position))));
  }

  @Override
  public double[] gradient(double[] position) {
    return region.slopeOutside(
        MathArrays.scale(unit, basis.gradient(coefficients, region.local(position))));
  }

  private static void subtractMeans(double[][] rows, double[] values, int from, int count) {
    double[] meanRow = new double[rows[from].length];
    double meanValue = 0;
    for (int i = from; i < from + count; i++) {
      Dense.add(meanRow, 1.0 / count, rows[i]);
      meanValue += values[i] / count;
    }
    for (int i = from; i < from + count; i++) {
      Dense.add(rows[i], -1, meanRow);
      rows[i][0] = 0;
      values[i] -= meanValue;
    }
  }
}
