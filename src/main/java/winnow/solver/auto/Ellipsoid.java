package winnow.solver.auto;

import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.solver.Dense;
import winnow.solver.Eigen;

/** Local coordinates: a centre, and a shape whose surface is at radius 1. */
final class Ellipsoid {
  private static final double WORST_CONDITION = 1e14;

  final double[] centre;

  /** The symmetric matrix that turns local coordinates into offsets. */
  final double[][] axes;

  private final double[][] inverse;

  /** {@code shape} is the square of the axes. */
  Ellipsoid(double[] centre, double[][] shape) {
    this.centre = centre;
    Eigen eigen = Eigen.of(shape);
    double floor = Math.max(1e-30, eigen.values()[0] / WORST_CONDITION);
    axes = eigen.map(value -> Math.sqrt(Math.max(floor, value)));
    inverse = eigen.map(value -> 1 / Math.sqrt(Math.max(floor, value)));
  }

  private Ellipsoid(double[] centre, double[][] axes, double[][] inverse) {
    this.centre = centre;
    this.axes = axes;
    this.inverse = inverse;
  }

  /** The ellipsoid on which a normal distribution's draws typically lie. */
  static Ellipsoid typicalOf(double[] mean, double[][] covariance) {
    return new Ellipsoid(
        mean,
        Stream.of(covariance)
            .map(row -> MathArrays.scale(mean.length, row))
            .toArray(double[][]::new));
  }

  int dimension() {
    return centre.length;
  }

  Ellipsoid at(double[] other) {
    return new Ellipsoid(other, axes, inverse);
  }

  double[] local(double[] position) {
    return Dense.times(inverse, MathArrays.ebeSubtract(position, centre));
  }

  double[] position(double[] local) {
    return MathArrays.ebeAdd(centre, Dense.times(axes, local));
  }

  /** The standard deviation, along a coordinate, of points on the surface. */
  double deviation(int coordinate) {
    return Dense.norm(axes[coordinate]) / Math.sqrt(dimension());
  }

  double[][] shape() {
    return Dense.times(axes, axes);
  }

  /** The square of the axes after a change that is given in local coordinates. */
  double[][] shapeAfter(double[][] change) {
    return Dense.times(axes, Dense.times(change, axes));
  }
}
