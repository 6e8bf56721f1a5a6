package winnow.solver.auto;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.solver.Dense;
import winnow.solver.Eigen;
import winnow.stats.Quantiles;

/** A polynomial fitted to observations, in the local coordinates of a region. */
final class Polynomial {
  private static final int CLIPPING_PASSES = 6;
  private static final int NEWTON_STEPS = 60;
  private static final int DAMPINGS = 12;

  /** Misfits whose tails reach no further than this many deviations are even, as ripples are. */
  private static final double EVEN_TAIL = 2.6;

  private final Ellipsoid region;
  private final Basis basis;
  private final double[] coefficients;
  private final double[] residuals;
  private final double inflation;
  private final double unit;
  private final double reach;

  /** Outliers are clipped only if {@code mayClip}, and only when they fall on both sides. */
  Polynomial(List<Block> blocks, Ellipsoid region, int degree, boolean mayClip) {
    this.region = region;
    basis = new Basis(region.dimension(), degree);
    double[][] local =
        blocks.stream()
            .flatMap(block -> Stream.of(block.positions()))
            .map(region::local)
            .toArray(double[][]::new);
    double[][] rows = Stream.of(local).map(basis::terms).toArray(double[][]::new);
    double[] values =
        blocks.stream().flatMapToDouble(block -> Arrays.stream(block.values())).toArray();
    double level = Quantiles.median(values);
    unit = Math.max(Double.MIN_NORMAL, Spread.around(values));
    Arrays.setAll(values, i -> (values[i] - level) / unit);
    int at = 0;
    for (Block block : blocks) {
      if (block.size() > 1) {
        subtractMeans(rows, values, at, block.size());
      }
      at += block.size();
    }
    IntUnaryOperator groups = degree == 2 ? basis::group : term -> Ridge.FREE;
    Ridge ridge = new Ridge(rows, values, groups);
    double[] fitted = ridge.coefficients(values);
    double[] working = values;
    for (int pass = 0;
        mayClip
            && pass < CLIPPING_PASSES
            && Spread.hasOutliersOnBothSides(ridge.residuals(values, fitted));
        pass++) {
      double[] misses = ridge.residuals(values, fitted);
      double limit = 1.5 * Spread.around(misses);
      working =
          IntStream.range(0, values.length)
              .mapToDouble(
                  i -> values[i] - misses[i] + 1.2 * Math.max(-limit, Math.min(limit, misses[i])))
              .toArray();
      ridge = pass == 2 ? new Ridge(rows, working, groups) : ridge;
      fitted = ridge.coefficients(working);
    }
    coefficients = fitted;
    residuals = ridge.residuals(values, fitted);
    inflation = Math.sqrt(values.length / Math.max(1, Block.freedom(blocks) - ridge.determined()));
    reach = Quantiles.of(Stream.of(local).mapToDouble(Dense::norm).toArray(), 0.8);
  }

  /** The typical size of what it leaves unexplained. */
  double scatter() {
    return scatter(0, 1);
  }

  /** Whether what it leaves is spread evenly, as ripples are, rather than in a few huge misses. */
  boolean missesEvenly() {
    double above = Quantiles.of(residuals, 0.97) - Quantiles.median(residuals);
    double below = Quantiles.median(residuals) - Quantiles.of(residuals, 0.03);
    return Math.max(above, below) < EVEN_TAIL * Spread.around(residuals) && above < 1.5 * below;
  }

  /** The same over a part of the observations, given as shares of their number. */
  double scatter(double from, double to) {
    return unit
        * inflation
        * Spread.around(
            Arrays.copyOfRange(
                residuals,
                (int) (from * residuals.length),
                (int) Math.ceil(to * residuals.length)));
  }

  /**
   * The lowest feasible position among the observations, by damped Newton steps from the region's
   * centre.
   */
  double[] minimum(UnaryOperator<double[]> repair) {
    Walls walls = new Walls(region, repair, reach);
    double[] z = new double[region.dimension()];
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double[] next = descend(z, walls);
      boolean settled =
          MathArrays.distance(next, z) <= 1e-4 * Dense.norm(next) || Dense.norm(next) > 0.7 * reach;
      z = next;
      if (settled) {
        break;
      }
    }
    return repair.apply(region.position(z));
  }

  private double[] descend(double[] z, Walls walls) {
    double[] gradient = basis.gradient(coefficients, z);
    Eigen eigen = Eigen.of(hessian(z));
    double least = 0.01 * Dense.norm(gradient) / reach + 1e-100;
    for (int attempt = 0; attempt < DAMPINGS; attempt++) {
      double damping = attempt == 0 ? 0 : least * Math.pow(3, attempt);
      double[][] inverse = eigen.map(value -> 1 / (Math.max(Math.abs(value), least) + damping));
      double[] trial =
          walls.nearest(MathArrays.ebeSubtract(z, Dense.times(inverse, gradient)), inverse);
      if (Dense.norm(trial) <= reach && value(trial) < value(z)) {
        return trial;
      }
    }
    return z;
  }

  private double value(double[] z) {
    return Dense.dot(basis.terms(z), coefficients);
  }

  private double[][] hessian(double[] z) {
    double step = 1e-5 * reach + Double.MIN_NORMAL;
    double[] here = basis.gradient(coefficients, z);
    return IntStream.range(0, z.length)
        .mapToObj(
            i -> {
              double[] moved = z.clone();
              moved[i] += step;
              return MathArrays.scale(
                  1 / step, MathArrays.ebeSubtract(basis.gradient(coefficients, moved), here));
            })
        .toArray(double[][]::new);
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
