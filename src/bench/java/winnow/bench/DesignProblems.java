package winnow.bench;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import winnow.problem.Variable;

/** Small design problems with limits, from the literature on constrained optimisation. */
final class DesignProblems {
  private DesignProblems() {}

  /** Those that were in view while {@code auto} was tuned. */
  static List<Landscapes.Case> open() {
    return List.of(
        gramacy(),
        of(
            "Branin in a disc",
            60,
            2,
            2,
            new double[] {-5, 10, 0, 15},
            x ->
                Math.pow(
                        x[1] - 5.1 / (4 * Math.PI * Math.PI) * x[0] * x[0] + 5 / Math.PI * x[0] - 6,
                        2)
                    + 10 * (1 - 1 / (8 * Math.PI)) * Math.cos(x[0])
                    + 10,
            List.of(x -> Math.pow(x[0] - 2.5, 2) + Math.pow(x[1] - 7.5, 2) - 50)),
        of(
            "spring",
            120,
            0,
            0,
            new double[] {0.05, 0.2, 0.25, 1.3, 2, 15},
            x -> (x[2] + 2) * x[1] * x[0] * x[0],
            List.of(
                x -> 1 - Math.pow(x[1], 3) * x[2] / (71785 * Math.pow(x[0], 4)),
                x ->
                    (4 * x[1] * x[1] - x[0] * x[1])
                            / (12566 * (x[1] * Math.pow(x[0], 3) - Math.pow(x[0], 4)))
                        + 1 / (5108 * x[0] * x[0])
                        - 1,
                x -> 1 - 140.45 * x[0] / (x[1] * x[1] * x[2]),
                x -> (x[0] + x[1]) / 1.5 - 1)));
  }

  /** Those that were not. */
  static List<Landscapes.Case> heldOut() {
    return List.of(
        of(
            "Gardner's islands",
            60,
            0.05,
            0.05,
            new double[] {0, 6, 0, 6},
            x -> Math.sin(x[0]) + x[1],
            List.of(x -> Math.sin(x[0]) * Math.sin(x[1]) + 0.7)),
        of(
            "Gardner's waves",
            60,
            0.1,
            0.1,
            new double[] {0, 6, 0, 6},
            x -> Math.cos(2 * x[0]) * Math.cos(x[1]) + Math.sin(x[0]),
            List.of(x -> Math.cos(x[0] + x[1]) - 0.5)),
        of(
            "Mishra's bird",
            70,
            3,
            1,
            new double[] {-10, 0, -6.5, 0},
            x ->
                Math.sin(x[1]) * Math.exp(Math.pow(1 - Math.cos(x[0]), 2))
                    + Math.cos(x[0]) * Math.exp(Math.pow(1 - Math.sin(x[1]), 2))
                    + Math.pow(x[0] - x[1], 2),
            List.of(x -> Math.pow(x[0] + 5, 2) + Math.pow(x[1] + 5, 2) - 25)),
        of(
            "three-bar truss",
            50,
            2,
            0.02,
            new double[] {0.1, 1, 0.1, 1},
            x -> 100 * (2 * Math.sqrt(2) * x[0] + x[1]),
            List.of(
                x ->
                    2
                            * (Math.sqrt(2) * x[0] + x[1])
                            / (Math.sqrt(2) * x[0] * x[0] + 2 * x[0] * x[1])
                        - 2,
                x -> 2 / (x[0] + Math.sqrt(2) * x[1]) - 2)),
        of(
            "cantilever",
            80,
            0.02,
            0.02,
            new double[] {1, 10, 1, 10, 1, 10, 1, 10, 1, 10},
            x -> 0.0624 * StatUtils.sum(x),
            List.of(
                x ->
                    Suite.sum(
                            new double[] {61, 37, 19, 7, 1}, (i, load) -> load / Math.pow(x[i], 3))
                        - 1)),
        of(
            "pressure vessel",
            80,
            0,
            0,
            new double[] {0.5, 2, 0.2, 2, 30, 70, 50, 200},
            x ->
                0.6224 * x[0] * x[2] * x[3]
                    + 1.7781 * x[1] * x[2] * x[2]
                    + 3.1661 * x[0] * x[0] * x[3]
                    + 19.84 * x[0] * x[0] * x[2],
            List.of(
                x -> 0.0193 * x[2] - x[0],
                x -> 0.00954 * x[2] - x[1],
                x -> 1 - Math.PI * x[2] * x[2] * (x[3] + 4 * x[2] / 3) / 1_296_000)),
        quarticRidges());
  }

  private static Landscapes.Case quarticRidges() {
    return of(
        "quartic ridges",
        60,
        0.05,
        0.05,
        new double[] {0, 3, 0, 4},
        x -> -x[0] - x[1],
        List.of(
            x -> x[1] - 2 - 2 * Math.pow(x[0] * (x[0] - 2), 2),
            x -> x[1] - 4 * Math.pow((x[0] - 1) * (x[0] - 3), 2)));
  }

  private static Landscapes.Case gramacy() {
    return of(
        "Gramacy's toy",
        60,
        0.05,
        0.05,
        new double[] {0, 1, 0, 1},
        x -> x[0] + x[1],
        List.of(
            x -> 1.5 - x[0] - 2 * x[1] - 0.5 * Math.sin(2 * Math.PI * (x[0] * x[0] - 2 * x[1])),
            x -> x[0] * x[0] + x[1] * x[1] - 1.5));
  }

  /** {@code bounds} has each variable's least and most in turn. */
  private static Landscapes.Case of(
      String name,
      int budget,
      double costNoise,
      double limitNoise,
      double[] bounds,
      ToDoubleFunction<double[]> cost,
      List<ToDoubleFunction<double[]>> limits) {
    List<Variable> variables =
        IntStream.range(0, bounds.length / 2)
            .mapToObj(i -> Variable.real("x" + i, bounds[2 * i], bounds[2 * i + 1]))
            .toList();
    return Landscapes.Case.of(
        name,
        Suite.Case.of(name, variables, cost, 0, costNoise, budget).problem(),
        limits,
        limits.stream().mapToDouble(limit -> limitNoise).toArray(),
        budget);
  }
}
