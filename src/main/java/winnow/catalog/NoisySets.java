package winnow.catalog;

import static winnow.catalog.Vectors.dot;
import static winnow.catalog.Vectors.square;
import static winnow.catalog.Vectors.sum;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import winnow.catalog.TestFunction.Family;
import winnow.catalog.TestFunction.Sizes;

/** Sets C and D of the FSEDA paper, with the misprints of its appendices corrected. */
final class NoisySets {
  private static final Family C = new Family("Set C (FSEDA paper)", Noise.normal(10), 500_000);
  private static final Family D = new Family("Set D (FSEDA paper)", Noise.normal(0.2), 100_000);
  private static final TestFunction GRIEWANK =
      TestFunction.scalable(
          "Griewank",
          "A bowl with ripples, steeper than the textbook form.",
          x -> StandardFunctions.griewank(x, 40) + 1,
          Sizes.ANY,
          0);
  private static final TestFunction ROSENBROCK = StandardFunctions.ROSENBROCK.plus(1);

  private NoisySets() {}

  static List<Builtin> all() {
    return Stream.concat(setC().stream(), setD().stream()).toList();
  }

  private static List<Builtin> setC() {
    Family uniform = new Family(C.group(), new Noise(Noise.Type.UNIFORM, 10, 2, false), C.budget());
    return List.of(
        memberOfC(1, StandardFunctions.GOLDSTEIN_PRICE, C, 2, 2),
        memberOfC(2, ROSENBROCK, C, 5, 10),
        memberOfC(3, GRIEWANK, C, 2, 10),
        memberOfC(
            4,
            TestFunction.scalable(
                "Pinter",
                "A bowl with irregular, coupled ripples.",
                NoisySets::pinter,
                Sizes.TWO_OR_MORE,
                0),
            C,
            5,
            10),
        memberOfC(
            5,
            TestFunction.scalable(
                "Modified Griewank",
                "A rippled bowl with a deeper dip at its centre.",
                x -> StandardFunctions.griewank(x, 40) + 2 - Math.exp(-dot(x, x)),
                Sizes.ANY,
                0),
            C,
            2,
            10),
        memberOfC(6, GRIEWANK.named("Griewank, uniform noise"), uniform, 2, 10),
        memberOfC(7, GRIEWANK.named("Griewank, 50 variables"), C, 50, 10));
  }

  private static List<Builtin> setD() {
    return List.of(
        memberOfD(1, StandardFunctions.ACKLEY, -15, 30),
        memberOfD(
            2,
            TestFunction.scalable(
                "Alpine",
                "Many sharp-bottomed minima.",
                x -> sum(x.length, i -> Math.abs(x[i] * Math.sin(x[i]) + 0.1 * x[i])),
                Sizes.ANY,
                0),
            -10,
            10),
        memberOfD(3, StandardFunctions.SUM_SQUARES.named("Axis parallel"), -5.12, 5.12),
        memberOfD(4, StandardFunctions.SPHERE.named("De Jong"), -5.12, 5.12),
        memberOfD(
            5,
            TestFunction.scalable(
                "Drop wave",
                "Concentric ripples that fade away from one narrow minimum.",
                x -> -(1 + Math.cos(12 * Math.sqrt(dot(x, x)))) / (dot(x, x) / 2 + 2),
                Sizes.ANY,
                0),
            -5.12,
            5.12),
        memberOfD(6, GRIEWANK, -600, 600),
        memberOfD(
            7,
            new TestFunction(
                "Michalewicz",
                "Narrow trenches in a flat plain.",
                x -> sum(x.length, i -> michalewicz(i, x[i])),
                new Sizes(1, 200, 1),
                n -> IntStream.range(0, n).mapToDouble(NoisySets::michalewiczMinimizer).toArray()),
            0,
            Math.PI),
        memberOfD(
            8,
            TestFunction.scalable(
                "Moved axis",
                "The axis-parallel bowl, five times as steep.",
                x -> 5 * StandardFunctions.SUM_SQUARES.formula().applyAsDouble(x),
                Sizes.ANY,
                0),
            -5.12,
            5.12),
        memberOfD(
            9,
            TestFunction.scalable(
                "Pathological",
                "Fast ripples with almost no trend to follow.",
                x -> sum(x.length - 1, i -> pathological(x[i], x[i + 1])),
                Sizes.TWO_OR_MORE,
                0),
            -100,
            100),
        memberOfD(10, StandardFunctions.RASTRIGIN, -2.56, 5.12),
        memberOfD(11, ROSENBROCK, -10, 10),
        memberOfD(12, StandardFunctions.SCHWEFEL, -500, 500),
        memberOfD(
            13,
            new TestFunction(
                "Tirronen",
                "A needle among ripples. Its minimum is the best known, not a proven one.",
                NoisySets::tirronen,
                Sizes.TWO_OR_MORE,
                NoisySets::tirronenMinimizer),
            -10,
            5));
  }

  private static Builtin memberOfC(
      int number, TestFunction function, Family family, int dimension, double bound) {
    return function
        .named("f" + number + " " + function.name())
        .builtin("set-c-f" + number, family, dimension, -bound, bound);
  }

  private static Builtin memberOfD(int number, TestFunction function, double min, double max) {
    return function
        .named("g" + number + " " + function.name())
        .builtin("set-d-g" + number, D, 30, min, max);
  }

  private static double pinter(double[] x) {
    int n = x.length;
    return 1
        + sum(
            n,
            i -> {
              double before = x[(i + n - 1) % n];
              double after = x[(i + 1) % n];
              double a = before * Math.sin(x[i]) - x[i] + Math.sin(after);
              double b = before * before - 2 * x[i] + 3 * after - Math.cos(x[i]) + 1;
              return (i + 1)
                  * (x[i] * x[i] + 20 * square(Math.sin(a)) + Math.log10(1 + (i + 1) * b * b));
            });
  }

  private static double pathological(double a, double b) {
    return 0.5
        + (square(Math.sin(Math.sqrt(100 * a * a + b * b))) - 0.5)
            / (1 + 0.001 * square(square(a - b)));
  }

  private static double michalewicz(int i, double x) {
    return -Math.sin(x) * Math.pow(Math.sin((i + 1) * x * x / Math.PI), 20);
  }

  /**
   * The function is separable, and each coordinate is best in one of the two trenches next to π/2.
   */
  private static double michalewiczMinimizer(int i) {
    double trenches = i + 1;
    return DoubleStream.of(Math.floor(trenches / 4 - 0.5), Math.ceil(trenches / 4 - 0.5))
        .map(k -> Math.PI * Math.sqrt((Math.max(0, k) + 0.5) / trenches))
        .mapToObj(
            middle ->
                new BrentOptimizer(1e-12, 1e-14)
                    .optimize(
                        new MaxEval(200),
                        new UnivariateObjectiveFunction(x -> michalewicz(i, x)),
                        GoalType.MINIMIZE,
                        new SearchInterval(middle - 0.3 / trenches, middle + 0.3 / trenches)))
        .min(Comparator.comparingDouble(UnivariatePointValuePair::getValue))
        .orElseThrow()
        .getPoint();
  }

  private static double tirronen(double[] x) {
    int n = x.length;
    double s = dot(x, x);
    double turn = Math.cos(s);
    return 3 * Math.exp(-s / (10 * n))
        - 10 * Math.exp(-8 * s)
        + 2.5 / n * sum(n, i -> Math.cos(5 * (x[i] + (1 + (i + 1) % 2) * turn)));
  }

  /** Just off the origin. By symmetry the odd coordinates are equal there, and so are the even. */
  private static double[] tirronenMinimizer(int n) {
    double[] pair = TestFunction.descend(p -> tirronen(Vectors.repeat(n, p)), new double[2]);
    return Vectors.repeat(n, pair);
  }
}
