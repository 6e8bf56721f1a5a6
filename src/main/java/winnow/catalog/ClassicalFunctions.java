package winnow.catalog;

import static winnow.catalog.Vectors.dot;
import static winnow.catalog.Vectors.square;
import static winnow.catalog.Vectors.sum;

import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import winnow.catalog.TestFunction.Family;
import winnow.catalog.TestFunction.Sizes;

/**
 * The further functions of the FSEDA paper's Sets A and B. Its lists are not available, so these
 * are reconstructed from the collection of Laguna and Martí, with the standard formulas.
 */
final class ClassicalFunctions {
  private static final Family FAMILY =
      new Family("Sets A and B (reconstructed)", Noise.NONE, 20_000);
  private static final double[] HARTMANN_DEPTHS = {1, 1.2, 3, 3.2};
  private static final double[][] HARTMANN_3_WIDTHS = {
    {3, 10, 30}, {0.1, 10, 35}, {3, 10, 30}, {0.1, 10, 35}
  };
  private static final double[][] HARTMANN_3_CENTRES = {
    {0.3689, 0.117, 0.2673},
    {0.4699, 0.4387, 0.747},
    {0.1091, 0.8732, 0.5547},
    {0.0381, 0.5743, 0.8828}
  };
  private static final double[][] HARTMANN_6_WIDTHS = {
    {10, 3, 17, 3.5, 1.7, 8},
    {0.05, 10, 17, 0.1, 8, 14},
    {3, 3.5, 1.7, 10, 17, 8},
    {17, 8, 0.05, 10, 0.1, 14}
  };
  private static final double[][] HARTMANN_6_CENTRES = {
    {0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886},
    {0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991},
    {0.2348, 0.1451, 0.3522, 0.2883, 0.3047, 0.665},
    {0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381}
  };
  private static final double[][] SHEKEL_CENTRES = {
    {4, 4, 4, 4},
    {1, 1, 1, 1},
    {8, 8, 8, 8},
    {6, 6, 6, 6},
    {3, 7, 3, 7},
    {2, 9, 2, 9},
    {5, 5, 3, 3},
    {8, 1, 8, 1},
    {6, 2, 6, 2},
    {7, 3.6, 7, 3.6}
  };
  private static final double[] SHEKEL_WIDTHS = {0.1, 0.2, 0.2, 0.4, 0.4, 0.6, 0.3, 0.7, 0.5, 0.5};
  private static final double[] POWER_SUMS = {8, 18, 44, 114};

  private ClassicalFunctions() {}

  static List<Builtin> all() {
    return Stream.of(
            inTwoVariables(),
            withManyMinima(),
            withHollows(),
            withPermutedMinima(),
            inAnyDimension())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Builtin> inTwoVariables() {
    return List.of(
        member(
            TestFunction.fixed(
                "Branin",
                "Several equally good minima.",
                ClassicalFunctions::branin,
                Math.PI,
                2.275),
            2,
            -5,
            15),
        member(
            TestFunction.fixed(
                "Bohachevsky",
                "A bowl with small ripples.",
                x ->
                    x[0] * x[0]
                        + 2 * x[1] * x[1]
                        + 0.3 * (1 - Math.cos(3 * Math.PI * x[0]))
                        + 0.4 * (1 - Math.cos(4 * Math.PI * x[1])),
                0,
                0),
            2,
            -50,
            100),
        member(
            TestFunction.fixed(
                "Easom",
                "One small hole in a wide, flat plain.",
                x ->
                    -Math.cos(x[0])
                        * Math.cos(x[1])
                        * Math.exp(-square(x[0] - Math.PI) - square(x[1] - Math.PI)),
                Math.PI,
                Math.PI),
            2,
            -100,
            100),
        member(StandardFunctions.GOLDSTEIN_PRICE, 2, -2, 2),
        member(StandardFunctions.BEALE, 2, -4.5, 4.5),
        member(
            TestFunction.fixed(
                "Booth",
                "A tilted bowl.",
                x -> square(x[0] + 2 * x[1] - 7) + square(2 * x[0] + x[1] - 5),
                1,
                3),
            2,
            -10,
            10),
        member(
            TestFunction.fixed(
                "Matyas",
                "A long, shallow trough.",
                x -> 0.26 * dot(x, x) - 0.48 * x[0] * x[1],
                0,
                0),
            2,
            -5,
            10));
  }

  private static List<Builtin> withManyMinima() {
    return List.of(
        member(
            TestFunction.fixed(
                    "Shubert",
                    "Hundreds of minima, eighteen of them the best.",
                    x -> shubert(x[0]) * shubert(x[1]),
                    -7.0835,
                    4.858)
                .polished(),
            2,
            -10,
            10),
        member(
            TestFunction.fixed(
                    "Six-hump camel",
                    "Six minima, two of them the best.",
                    x -> camel(x[0], x[1]),
                    0.0898,
                    -0.7126)
                .polished(),
            2,
            -5,
            5));
  }

  private static List<Builtin> withHollows() {
    return List.of(
        member(
            TestFunction.fixed(
                    "Hartmann 3",
                    "Four smooth hollows.",
                    x -> hartmann(x, HARTMANN_3_WIDTHS, HARTMANN_3_CENTRES),
                    0.1146,
                    0.5556,
                    0.8525)
                .polished(),
            3,
            0,
            1),
        member(
            TestFunction.fixed(
                    "Hartmann 6",
                    "Four smooth hollows, two nearly as deep as each other.",
                    x -> hartmann(x, HARTMANN_6_WIDTHS, HARTMANN_6_CENTRES),
                    0.2017,
                    0.15,
                    0.4769,
                    0.2753,
                    0.3117,
                    0.6573)
                .polished(),
            6,
            0,
            1),
        member(StandardFunctions.WOOD.named("Colville"), 4, -10, 10),
        shekel(5),
        shekel(7),
        shekel(10));
  }

  private static List<Builtin> withPermutedMinima() {
    return List.of(
        member(
            TestFunction.fixed(
                "Perm",
                "Near-minima at the permutations of its best point.",
                x ->
                    sum(
                        4,
                        k ->
                            square(
                                sum(
                                    4,
                                    i ->
                                        (Math.pow(i + 1, k + 1) + 0.5)
                                            * (Math.pow(x[i] / (i + 1), k + 1) - 1)))),
                1,
                2,
                3,
                4),
            4,
            -4,
            4),
        member(
            TestFunction.fixed(
                "Perm 0",
                "Near-minima at the permutations of its best point.",
                x ->
                    sum(
                        4,
                        k ->
                            square(
                                sum(
                                    4,
                                    i ->
                                        (i + 11)
                                            * (Math.pow(x[i], k + 1)
                                                - Math.pow(1.0 / (i + 1), k + 1))))),
                1,
                0.5,
                1.0 / 3,
                0.25),
            4,
            -4,
            4),
        member(
            TestFunction.fixed(
                "Power sum",
                "Very flat valleys.",
                x -> sum(4, k -> square(sum(4, i -> Math.pow(x[i], k + 1)) - POWER_SUMS[k])),
                1,
                2,
                2,
                3),
            4,
            0,
            4));
  }

  private static List<Builtin> inAnyDimension() {
    return List.of(
        member(StandardFunctions.SCHWEFEL, 6, -500, 500),
        member(
            TestFunction.scalable(
                "Zakharov",
                "A bowl crossed by a steep, narrow trough.",
                ClassicalFunctions::zakharov,
                Sizes.ANY,
                0),
            10,
            -5,
            10),
        member(
            new TestFunction(
                "Trid",
                "A bowl whose neighbouring variables are coupled.",
                x -> sum(x.length, i -> square(x[i] - 1) - (i == 0 ? 0 : x[i] * x[i - 1])),
                Sizes.TWO_OR_MORE,
                n ->
                    IntStream.rangeClosed(1, n)
                        .mapToDouble(i -> (double) i * (n + 1 - i))
                        .toArray()),
            6,
            -36,
            36),
        member(StandardFunctions.SUM_SQUARES, 10, -5, 10),
        member(StandardFunctions.POWELL, 24, -4, 5),
        member(
            new TestFunction(
                "Dixon-Price",
                "A curved valley with a wide false minimum.",
                x ->
                    square(x[0] - 1)
                        + sum(x.length - 1, i -> (i + 2) * square(2 * x[i + 1] * x[i + 1] - x[i])),
                Sizes.TWO_OR_MORE,
                n ->
                    IntStream.rangeClosed(1, n)
                        .mapToDouble(i -> Math.pow(2, Math.pow(2, 1 - i) - 1))
                        .toArray()),
            25,
            -10,
            10),
        member(
            TestFunction.scalable(
                "Levy",
                "A bowl with ripples that grow outwards.",
                ClassicalFunctions::levy,
                Sizes.ANY,
                1),
            30,
            -10,
            10));
  }

  private static Builtin member(TestFunction function, int dimension, double min, double max) {
    return function.builtin(
        function.name().toLowerCase(Locale.ROOT).replace(' ', '-'), FAMILY, dimension, min, max);
  }

  private static Builtin shekel(int holes) {
    return member(
        TestFunction.fixed(
                "Shekel " + holes,
                holes + " narrow holes in a plain.",
                x ->
                    -sum(
                        holes,
                        k ->
                            1
                                / (SHEKEL_WIDTHS[k]
                                    + sum(4, i -> square(x[i] - SHEKEL_CENTRES[k][i])))),
                4,
                4,
                4,
                4)
            .polished(),
        4,
        0,
        10);
  }

  private static double branin(double[] x) {
    return square(x[1] - 5.1 * square(x[0] / (2 * Math.PI)) + 5 * x[0] / Math.PI - 6)
        + 10 * (1 - 1 / (8 * Math.PI)) * Math.cos(x[0])
        + 10;
  }

  private static double shubert(double x) {
    return sum(5, j -> (j + 1) * Math.cos((j + 2) * x + j + 1));
  }

  private static double camel(double a, double b) {
    return (4 - 2.1 * a * a + square(a * a) / 3) * a * a + a * b + 4 * (b * b - 1) * b * b;
  }

  private static double hartmann(double[] x, double[][] widths, double[][] centres) {
    return -sum(
        4,
        k ->
            HARTMANN_DEPTHS[k]
                * Math.exp(-sum(x.length, i -> widths[k][i] * square(x[i] - centres[k][i]))));
  }

  private static double zakharov(double[] x) {
    double across = square(sum(x.length, i -> 0.5 * (i + 1) * x[i]));
    return dot(x, x) + across + across * across;
  }

  private static double levy(double[] x) {
    int last = x.length - 1;
    IntToDoubleFunction w = i -> 1 + (x[i] - 1) / 4;
    return square(Math.sin(Math.PI * w.applyAsDouble(0)))
        + sum(
            last,
            i ->
                square(w.applyAsDouble(i) - 1)
                    * (1 + 10 * square(Math.sin(Math.PI * w.applyAsDouble(i) + 1))))
        + square(w.applyAsDouble(last) - 1)
            * (1 + square(Math.sin(2 * Math.PI * w.applyAsDouble(last))));
  }
}
