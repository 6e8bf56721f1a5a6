package winnow.catalog;

import static winnow.catalog.Vectors.square;
import static winnow.catalog.Vectors.sum;

import java.util.List;
import java.util.Locale;
import winnow.catalog.TestFunction.Family;
import winnow.catalog.TestFunction.Sizes;
import winnow.problem.Objective;

/** The eight test functions of the SNM-Q paper, whose noise grows with their value. */
final class QuantileFunctions {
  private static final Family FAMILY =
      new Family(
          "SNM-Q paper",
          new Noise(Noise.Type.NORMAL, 0.5, 2, true),
          50_000,
          Objective.minimize(Objective.Kind.QUANTILE),
          10);

  private QuantileFunctions() {}

  static List<Builtin> all() {
    return List.of(
        member(
            "AV",
            TestFunction.scalable(
                "Absolute value",
                "A cone with kinks along every axis.",
                x -> sum(x.length, i -> Math.abs(x[i] - 1)),
                Sizes.ANY,
                1)),
        member("ER", StandardFunctions.ROSENBROCK.named("Extended Rosenbrock")),
        member(
            "FR",
            TestFunction.scalable(
                "Freudenstein-Roth",
                "Each pair of variables has a false minimum.",
                x -> sum(x.length / 2, i -> freudensteinRoth(x[2 * i], x[2 * i + 1])),
                Sizes.blocksOf(2),
                5,
                4)),
        member(
            "PBS",
            TestFunction.scalable(
                "Powell badly scaled",
                "Neighbouring variables differ a millionfold at the minimum.",
                x -> sum(x.length - 1, i -> badlyScaled(x[i], x[i + 1])),
                Sizes.TWO_OR_MORE,
                1.0981593296997e-5,
                9.10614673986)),
        member("BLE", StandardFunctions.BEALE),
        member("PS", StandardFunctions.POWELL),
        member("WD", StandardFunctions.WOOD),
        member(
            "TR",
            TestFunction.scalable(
                "Trigonometric",
                "Periodic, with many minima.",
                QuantileFunctions::trigonometric,
                Sizes.ANY,
                0)));
  }

  private static Builtin member(String code, TestFunction function) {
    return function
        .named(code + " " + function.name())
        .builtin("quantile-" + code.toLowerCase(Locale.ROOT), FAMILY, 4, -20, 20);
  }

  private static double freudensteinRoth(double a, double b) {
    return square(-13 + a + ((5 - b) * b - 2) * b) + square(-29 + a + ((b + 1) * b - 14) * b);
  }

  private static double badlyScaled(double a, double b) {
    return square(1e4 * a * b - 1) + square(Math.exp(-a) + Math.exp(-b) - 1.0001);
  }

  private static double trigonometric(double[] x) {
    double shared = x.length - sum(x.length, i -> Math.cos(x[i]));
    return sum(x.length, i -> square(shared + (i + 1) * (1 - Math.cos(x[i])) - Math.sin(x[i])));
  }
}
