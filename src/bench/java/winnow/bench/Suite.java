package winnow.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.util.MathArrays;
import winnow.problem.Names;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.problem.Truth;
import winnow.problem.Variable;
import winnow.solver.Dense;
import winnow.stats.Quantiles;

/**
 * Generated problems for judging solvers in general: shifted and rotated shapes, with several kinds
 * of noise, dimensions and budgets. One seed gives one suite.
 */
final class Suite {
  private static final double SIDE = 5;

  /** One problem, whose minimum is 0. */
  record Case(String name, Problem problem, int budget) {}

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
    ON_BOUND(z -> sum(z, (i, v) -> v * v));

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
    BINARY
  }

  private interface Term {
    double at(int index, double value);
  }

  private Suite() {}

  /** Every shape, {@code rounds} times, with the rest drawn at random. */
  static List<Case> generate(long seed, int rounds) {
    RandomStream random = new RandomStream(seed);
    List<Case> cases = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      for (Shape shape : Shape.values()) {
        int dimension = new int[] {2, 3, 5, 5, 8, 10, 10, 15, 20, 30}[random.nextInt(10)];
        int budget =
            Math.max(
                dimension > 10 ? 1000 : 300,
                new int[] {300, 1000, 3000, 3000, 10_000, 20_000}[random.nextInt(6)]);
        cases.add(
            create(
                shape,
                Noise.values()[random.nextInt(Noise.values().length)],
                dimension,
                budget,
                random));
      }
    }
    return cases;
  }

  private static Case create(Shape shape, Noise noise, int n, int budget, RandomStream random) {
    double[] best = random.doubles(n, -3, 3).toArray();
    int held = shape == Shape.ON_BOUND ? (n + 1) / 2 : 0;
    Arrays.fill(best, 0, held, SIDE);
    boolean rotated = random.bernoulli(0.75);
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

  private static double sum(double[] z, Term term) {
    double total = 0;
    for (int i = 0; i < z.length; i++) {
      total += term.at(i, z[i]);
    }
    return total;
  }
}
