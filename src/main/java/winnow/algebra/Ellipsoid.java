package winnow.algebra;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/** Local coordinates: a centre, and a shape whose surface is at radius 1. */
public final class Ellipsoid {
  private static final double WORST_CONDITION = 1e14;

  /** About the square of the rounding error in a position. */
  private static final double LEAST_SQUARED_AXIS = 1e-30;

  public final double[] centre;

  /** The symmetric matrix that turns local coordinates into offsets. */
  public final double[][] axes;

  private final double[][] inverse;

  /** {@code shape} is the square of the axes. */
  public Ellipsoid(double[] centre, double[][] shape) {
    this.centre = centre;
    Eigen eigen = Eigen.of(shape);
    double floor =
        Math.max(
            LEAST_SQUARED_AXIS, Arrays.stream(eigen.values()).max().orElse(0) / WORST_CONDITION);
    axes = eigen.map(value -> Math.sqrt(Math.max(floor, value)));
    inverse = eigen.map(value -> 1 / Math.sqrt(Math.max(floor, value)));
  }

  private Ellipsoid(double[] centre, double[][] axes, double[][] inverse) {
    this.centre = centre;
    this.axes = axes;
    this.inverse = inverse;
  }

  /** The ellipsoid on which a normal distribution's draws typically lie. */
  public static Ellipsoid typicalOf(double[] mean, double[][] covariance) {
    return new Ellipsoid(
        mean,
        Stream.of(covariance)
            .map(row -> MathArrays.scale(mean.length, row))
            .toArray(double[][]::new));
  }

  public int dimension() {
    return centre.length;
  }

  public Ellipsoid at(double[] other) {
    return new Ellipsoid(other, axes, inverse);
  }

  public double[] local(double[] position) {
    return Dense.times(inverse, MathArrays.ebeSubtract(position, centre));
  }

  public double[] position(double[] local) {
    return MathArrays.ebeAdd(centre, Dense.times(axes, local));
  }

  /** The standard deviation, along a coordinate, of points on the surface. */
  public double deviation(int coordinate) {
    return Dense.norm(axes[coordinate]) / Math.sqrt(dimension());
  }

  /** The geometric mean of the deviations. */
  public double size() {
    return Math.exp(
        IntStream.range(0, dimension())
            .mapToDouble(k -> Math.log(deviation(k)))
            .average()
            .orElse(0));
  }

  /** Turns a slope along the local coordinates into one along those of a position. */
  public double[] slopeOutside(double[] localSlope) {
    return Dense.times(inverse, localSlope);
  }

  public double[][] shape() {
    return Dense.times(axes, axes);
  }

  /** The square of the axes after a change that is given in local coordinates. */
  public double[][] shapeAfter(double[][] change) {
    return Dense.times(axes, Dense.times(change, axes));
  }
}
