package winnow.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Dense;
import winnow.problem.Constraint;
import winnow.problem.Names;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.problem.Truth;
import winnow.problem.Variable;
import winnow.stats.Quantiles;

/**
 * Generated problems for judging solvers in general: shifted and rotated shapes, with several kinds
 * of noise, dimensions and budgets. One seed gives one suite.
 */
final class Suite {
  private static final double SIDE = 5;
  private static final List<Shape> SMALL_SHAPES =
      Stream.of(Shape.values())
          .filter(shape -> shape != Shape.RASTRIGIN && shape != Shape.ACKLEY)
          .toList();
  private static final List<Noise> SMALL_NOISES =
      List.of(
          Noise.NONE,
          Noise.NONE,
          Noise.NONE,
          Noise.NONE,
          Noise.FAINT,
          Noise.FAINT,
          Noise.NORMAL,
          Noise.NORMAL,
          Noise.NORMAL,
          Noise.GROWING,
          Noise.STUDENT,
          Noise.SKEWED_UNEVEN);

  /** One problem, whose minimum is 0. */
  record Case(String name, Problem problem, int budget) {
    /** The mean of a function with a known least value, under independent normal noise. */
    static Case of(
        String name,
        List<Variable> variables,
        ToDoubleFunction<double[]> function,
        double least,
        double noise,
        int budget,
        Constraint... constraints) {
      ToDoubleFunction<double[]> gap = x -> function.applyAsDouble(x) - least;
      return new Case(
          name + " " + budget,
          Problem.of(
                  variables,
                  Objective.minimize(Objective.Kind.MEAN),
                  (x, random) -> function.applyAsDouble(x) + random.normal(0, noise))
              .withConstraints(List.of(constraints))
              .withCommonRandomNumbers(false)
              .withTruth(new Truth(gap, 0, new double[0])),
          budget);
    }
  }

  enum Shape {
    SPHERE(z -> sum(z, (i, v) -> v * v)),
    ELLIPSOID(z -> sum(z, (i, v) -> Math.pow(100, i / (z.length - 1.0)) * v * v)),
    ROSENBROCK(
        z ->
            sum(
                z,
                (i, v) ->
                    i == 0
                        ? 0
                        : 100 * Math.pow(v / 2 + 1 - Math.pow(z[i - 1] / 2 + 1, 2), 2)
                            + z[i - 1] * z[i - 1] / 4)),
    KINKS(z -> sum(z, (i, v) -> Math.abs(v))),
    CONE(z -> 2 * Math.sqrt(sum(z, (i, v) -> (1 + 9 * i / (z.length - 1.0)) * v * v))),
    LOPSIDED_KINKS(z -> sum(z, (i, v) -> v > 0 ? 3 * v : -v)),
    LOPSIDED_SQUARES(z -> sum(z, (i, v) -> (v > 0 ? 10 : 1) * v * v)),
    EXPONENTIAL(z -> sum(z, (i, v) -> Math.exp(v) - v - 1)),
    POWERS(z -> sum(z, (i, v) -> Math.pow(Math.abs(v), 2 + 4 * i / (z.length - 1.0)))),
    WELL(z -> 10 * (1 - Math.exp(-sum(z, (i, v) -> v * v) / (4 * z.length)))),
    RASTRIGIN(z -> sum(z, (i, v) -> v * v + 10 - 10 * Math.cos(2 * Math.PI * v))),
    ACKLEY(
        z ->
            20
                - 20 * Math.exp(-0.8 * Math.sqrt(sum(z, (i, v) -> v * v) / z.length))
                + Math.E
                - Math.exp(sum(z, (i, v) -> Math.cos(8 * Math.PI * v)) / z.length)),
    LEVY(z -> sum(z, (i, v) -> v * v / 4 * (1 + 10 * Math.pow(Math.sin(Math.PI * v / 2 + 1), 2)))),
    TWO_BASINS(
        z ->
            Math.min(
                sum(z, (i, v) -> v * v),
                2 + 0.7 * sum(z, (i, v) -> Math.pow(v - (i < 2 ? 3 : 0), 2)))),
    /** Its minimum lies on the bounds of half the variables. */
    ON_BOUND(z -> sum(z, (i, v) -> v * v)),
    /** Smooth, steep and lopsided far from the minimum. */
    COSH(z -> sum(z, (i, v) -> Math.cosh(v / 2) - 1 + v * v * (1 + Math.tanh(v)) / 4)),
    /** Only the first three variables matter. */
    FEW_MATTER(
        z -> sum(z, (i, v) -> i > 2 ? 0 : (i + 1) * v * v / 2 + Math.sqrt(1 + 4 * v * v) - 1)),
    /** A gently curved valley. */
    BANANA(
        z ->
            sum(
                z,
                (i, v) -> i % 2 == 0 ? v * v / 4 : 4 * Math.pow(v - z[i - 1] * z[i - 1] / 3, 2))),
    /** A few valleys along each variable. */
    WAVES(z -> sum(z, (i, v) -> v * v / 8 + 2 - 2 * Math.cos(1.9 * v + 0.08 * v * v))),
    /** Three wells of unlike depth and width in a plain. */
    WELLS(
        z -> 10 - Math.max(well(z, 10, 0, 1.5), Math.max(well(z, 7, 3, 4), well(z, 8.5, -2.7, 2)))),
    /** Values that span six orders of magnitude. */
    STEEP(z -> Math.pow(1 + sum(z, (i, v) -> (1 + i % 3) * v * v) / z.length, 3) - 1);

    final ToDoubleFunction<double[]> formula;

    Shape(ToDoubleFunction<double[]> formula) {
      this.formula = formula;
    }
  }

  enum Noise {
    FAINT,
    NORMAL,
    LOUD,
    PROPORTIONAL,
    GROWING,
    STUDENT,
    CAUCHY,
    SKEWED,
    SKEWED_UNEVEN,
    BINARY,
    NONE
  }

  interface Term {
    double at(int index, double value);
  }

  private Suite() {}

  /** For slow simulators: 40 to 200 replications in 1 to 16 variables, a third without noise. */
  static List<Case> small(long seed, int rounds) {
    RandomStream random = new RandomStream(seed);
    List<Case> cases = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      for (Shape shape : SMALL_SHAPES) {
        int[] dimensions =
            switch (shape) {
              case WAVES, WELLS, LEVY, TWO_BASINS -> new int[] {1, 1, 2, 2, 2, 3, 4};
              case FEW_MATTER -> new int[] {6, 8, 12, 16};
              case ROSENBROCK, BANANA -> new int[] {2, 2, 3, 4, 6};
              default -> new int[] {2, 3, 4, 5, 6, 8, 10, 16};
            };
        int dimension = dimensions[random.nextInt(dimensions.length)];
        int budget =
            Math.min(
                200,
                Math.max(15 * dimension, new int[] {40, 60, 80, 100, 150, 200}[random.nextInt(6)]));
        cases.add(
            create(
                shape,
                SMALL_NOISES.get(random.nextInt(SMALL_NOISES.size())),
                dimension,
                budget,
                random));
      }
    }
    return cases;
  }

  /**
   * 300 to 20,000 replications: the first 15 shapes, {@code rounds} times, with the rest drawn at
   * random.
   */
  static List<Case> large(long seed, int rounds) {
    RandomStream random = new RandomStream(seed);
    List<Case> cases = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      for (Shape shape : EnumSet.range(Shape.SPHERE, Shape.ON_BOUND)) {
        int dimension = new int[] {2, 3, 5, 5, 8, 10, 10, 15, 20, 30}[random.nextInt(10)];
        int budget =
            Math.max(
                dimension > 10 ? 1000 : 300,
                new int[] {300, 1000, 3000, 3000, 10_000, 20_000}[random.nextInt(6)]);
        cases.add(
            create(
                shape,
                Noise.values()[random.nextInt(Noise.NONE.ordinal())],
                dimension,
                budget,
                random));
      }
    }
    return cases;
  }

  static Case create(Shape shape, Noise noise, int n, int budget, RandomStream random) {
    double[] best = random.doubles(n, -3, 3).toArray();
    int held = shape == Shape.ON_BOUND ? (n + 1) / 2 : 0;
    Arrays.fill(best, 0, held, SIDE);
    boolean rotated =
        random.bernoulli(0.75)
            && shape != Shape.FEW_MATTER
            && (budget > 200 || random.bernoulli(0.67));
    double[][] rotation =
        rotated
            ? new QRDecomposition(
                    new Array2DRowRealMatrix(
                        Stream.generate(() -> random.normals(n)).limit(n).toArray(double[][]::new)))
                .getQ()
                .getData()
            : Dense.identity(n, 1);
    ToDoubleFunction<double[]> gap =
        x -> {
          double[] offset = MathArrays.ebeSubtract(x, best);
          return shape.formula.applyAsDouble(Dense.times(rotation, offset))
              - 2 * Arrays.stream(offset, 0, held).sum();
        };
    double typical =
        Quantiles.median(
            DoubleStream.generate(() -> gap.applyAsDouble(random.doubles(n, -SIDE, SIDE).toArray()))
                .limit(101)
                .toArray());
    ToDoubleFunction<double[]> truth =
        noise == Noise.BINARY ? x -> 0.9 * (1 - 1 / (1 + 5 * gap.applyAsDouble(x) / typical)) : gap;
    List<Variable> variables =
        IntStream.range(0, n).mapToObj(i -> Variable.real("x" + i, -SIDE, SIDE)).toList();
    Problem problem =
        Problem.of(
                variables,
                Objective.minimize(
                    noise == Noise.BINARY ? Objective.Kind.PROBABILITY : Objective.Kind.MEAN),
                (x, stream) -> disturb(noise, truth.applyAsDouble(x), x[0] - best[0], stream))
            .withCommonRandomNumbers(false)
            .withTruth(new Truth(truth, 0, best));
    return new Case(
        Names.of(shape)
            + (rotated ? " rotated " : " ")
            + n
            + "-D "
            + Names.of(noise)
            + " "
            + budget,
        problem,
        budget);
  }

  private static double disturb(Noise noise, double value, double side, RandomStream random) {
    return switch (noise) {
      case NONE -> value;
      case FAINT -> value + random.normal(0, 0.1);
      case NORMAL -> value + random.normal(0, 1);
      case LOUD -> value + random.normal(0, 5);
      case PROPORTIONAL -> value * random.normal(1, 0.4);
      case GROWING -> value + random.normal(0, 0.5 + 0.2 * value);
      case STUDENT -> value + random.studentT(2);
      case CAUCHY -> value + 0.5 * random.studentT(1);
      case SKEWED -> value + Math.exp(random.nextGaussian()) - Math.exp(0.5);
      case SKEWED_UNEVEN ->
          value + (1.2 + Math.tanh(side)) * (Math.exp(random.nextGaussian()) - Math.exp(0.5));
      case BINARY -> random.bernoulli(0.1 + value) ? 1 : 0;
    };
  }

  private static double well(double[] z, double depth, double offset, double width) {
    return depth
        * Math.exp(
            -sum(z, (i, v) -> Math.pow(v - (i % 2 == 0 ? offset : -offset / 2), 2))
                / (width * z.length));
  }

  static double sum(double[] z, Term term) {
    double total = 0;
    for (int i = 0; i < z.length; i++) {
      total += term.at(i, z[i]);
    }
    return total;
  }
}
