package winnow.catalog;

import static winnow.catalog.Vectors.dot;
import static winnow.catalog.Vectors.square;
import static winnow.catalog.Vectors.sum;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import winnow.catalog.TestFunction.Family;
import winnow.catalog.TestFunction.Sizes;

/** The test functions that several papers share. */
final class StandardFunctions {
  static final TestFunction SPHERE =
      TestFunction.scalable(
          "Sphere", "A round bowl, the easiest shape to search.", x -> dot(x, x), Sizes.ANY, 0);
  static final TestFunction ROSENBROCK =
      TestFunction.scalable(
          "Rosenbrock",
          "A narrow, curved valley that is easy to find and hard to follow.",
          x -> sum(x.length - 1, i -> 100 * square(x[i + 1] - x[i] * x[i]) + square(1 - x[i])),
          Sizes.TWO_OR_MORE,
          1);
  static final TestFunction RASTRIGIN =
      TestFunction.scalable(
          "Rastrigin",
          "A bowl covered with a regular grid of deep local minima.",
          x -> sum(x.length, i -> rastrigin(x[i])),
          Sizes.ANY,
          0);
  static final TestFunction GRIEWANK =
      TestFunction.scalable(
          "Griewank", "A wide bowl with shallow ripples.", x -> griewank(x, 4000), Sizes.ANY, 0);
  static final TestFunction ACKLEY =
      TestFunction.scalable(
          "Ackley",
          "A bumpy plateau with one narrow funnel.",
          StandardFunctions::ackley,
          Sizes.ANY,
          0);
  static final TestFunction SUM_SQUARES =
      TestFunction.scalable(
          "Sum of squares",
          "A bowl that is steeper along each later axis.",
          x -> sum(x.length, i -> (i + 1) * x[i] * x[i]),
          Sizes.ANY,
          0);
  static final TestFunction SCHWEFEL =
      TestFunction.scalable(
          "Schwefel",
          "Many minima, with the best far from the second best.",
          x -> -sum(x.length, i -> x[i] * Math.sin(Math.sqrt(Math.abs(x[i])))),
          Sizes.ANY,
          420.968746);
  static final TestFunction GOLDSTEIN_PRICE =
      TestFunction.fixed(
          "Goldstein-Price",
          "Four minima, among values that span six orders of magnitude.",
          x -> goldsteinPrice(x[0], x[1]),
          0,
          -1);
  static final TestFunction BEALE =
      TestFunction.scalable(
          "Beale",
          "Flat valleys between steep corners.",
          x -> sum(x.length / 2, i -> beale(x[2 * i], x[2 * i + 1])),
          Sizes.blocksOf(2),
          3,
          0.5);
  static final TestFunction POWELL =
      TestFunction.scalable(
          "Powell singular",
          "A bowl that is nearly flat in half of its directions.",
          x -> sum(x.length / 4, i -> powell(x[4 * i], x[4 * i + 1], x[4 * i + 2], x[4 * i + 3])),
          Sizes.blocksOf(4),
          0);
  static final TestFunction WOOD =
      TestFunction.scalable(
          "Wood",
          "Two coupled, curved valleys.",
          x -> sum(x.length / 4, i -> wood(x[4 * i], x[4 * i + 1], x[4 * i + 2], x[4 * i + 3])),
          Sizes.blocksOf(4),
          1);

  private static final Sizes SHIFTABLE = new Sizes(1, 20, 1);

  private StandardFunctions() {}

  static List<Builtin> all() {
    Family family = new Family("Test functions", Noise.normal(1), 10_000);
    TestFunction ellipsoid =
        TestFunction.scalable(
            "Ellipsoid",
            "A bowl a thousand times steeper along its last axis than its first.",
            x ->
                sum(
                    x.length,
                    i -> Math.exp(Math.log(1000) * i / (x.length - 1)) * square(x[i] - 1)),
            Sizes.TWO_OR_MORE,
            1);
    return List.of(
        SPHERE.builtin("sphere", family, 5, -5.12, 5.12),
        ROSENBROCK.builtin("rosenbrock", family, 5, -5, 5),
        RASTRIGIN.builtin("rastrigin", family, 5, -5.12, 5.12),
        GRIEWANK.builtin("griewank", family, 5, -600, 600),
        ACKLEY.builtin("ackley", family, 5, -32, 32),
        ellipsoid.builtin("ellipsoid", family, 10, -5, 5),
        shifted(SPHERE, Vectors::square).builtin("shifted-sphere", family, 10, -5, 5),
        shifted(RASTRIGIN, StandardFunctions::rastrigin)
            .builtin("shifted-rastrigin", family, 5, -5.12, 5.12));
  }

  static double griewank(double[] x, double divisor) {
    double product = 1;
    for (int i = 0; i < x.length; i++) {
      product *= Math.cos(x[i] / Math.sqrt(i + 1.0));
    }
    return dot(x, x) / divisor + (1 - product);
  }

  private static TestFunction shifted(TestFunction base, DoubleUnaryOperator term) {
    IntToDoubleFunction best = i -> 1 + 0.2 * (i + 1) * (i % 2 == 0 ? -1 : 1);
    return new TestFunction(
        base.name() + ", shifted",
        base.description() + " Its minimum is off centre.",
        x -> sum(x.length, i -> term.applyAsDouble(x[i] - best.applyAsDouble(i))),
        SHIFTABLE,
        n -> IntStream.range(0, n).mapToDouble(best).toArray());
  }

  private static double rastrigin(double x) {
    return x * x + 10 * (1 - Math.cos(2 * Math.PI * x));
  }

  private static double ackley(double[] x) {
    double waves = sum(x.length, i -> Math.cos(2 * Math.PI * x[i])) / x.length;
    return 20 * (1 - Math.exp(-0.2 * Math.sqrt(dot(x, x) / x.length)))
        + (Math.exp(1) - Math.exp(waves));
  }

  private static double goldsteinPrice(double a, double b) {
    return (1 + square(a + b + 1) * (19 - 14 * a + 3 * a * a - 14 * b + 6 * a * b + 3 * b * b))
        * (30
            + square(2 * a - 3 * b)
                * (18 - 32 * a + 12 * a * a + 48 * b - 36 * a * b + 27 * b * b));
  }

  private static double beale(double a, double b) {
    return square(1.5 - a * (1 - b))
        + square(2.25 - a * (1 - b * b))
        + square(2.625 - a * (1 - b * b * b));
  }

  private static double powell(double a, double b, double c, double d) {
    return square(a + 10 * b)
        + 5 * square(c - d)
        + square(square(b - 2 * c))
        + 10 * square(square(a - d));
  }

  private static double wood(double a, double b, double c, double d) {
    return 100 * square(b - a * a)
        + square(1 - a)
        + 90 * square(d - c * c)
        + square(1 - c)
        + 10 * square(b + d - 2)
        + 0.1 * square(b - d);
  }
}
