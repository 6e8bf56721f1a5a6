package winnow.bench;

import java.util.List;
import java.util.stream.IntStream;
import winnow.problem.Variable;

/**
 * {@code auto} on seven problems for which other solvers' gaps are known: the best median of PyBADS
 * and Optuna's samplers for S1 to S4, and the best mean of the papers' solvers for D1 to D3.
 * Arguments: runs, seed.
 */
public final class OpenProblems {
  static final double[] BEST_PEER = {0.016, 0.027, 0.14, 0.48, 0.063, 0.40, 4.6};
  private static final int CONTINUOUS = 4;
  private static final double[] HARTMANN_DEPTHS = {1, 1.2, 3, 3.2};
  private static final double[][] HARTMANN_WIDTHS = {{3, 10, 30}, {0.1, 10, 35}};
  private static final double[][] HARTMANN_CENTRES = {
    {0.3689, 0.1170, 0.2673},
    {0.4699, 0.4387, 0.7470},
    {0.1091, 0.8732, 0.5547},
    {0.0381, 0.5743, 0.8828}
  };

  private OpenProblems() {}

  public static void main(String[] arguments) {
    int runs = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 21;
    long seed = arguments.length > 1 ? Long.parseLong(arguments[1]) : 1;
    List<Suite.Case> cases = all();
    for (int i = 0; i < cases.size(); i++) {
      Trials.Gaps gaps = Trials.gaps(cases.get(i), Trials.solver("auto"), seed, runs);
      double gap = i < CONTINUOUS ? gaps.median() : gaps.mean();
      Trials.print(
          "%-22s auto %-9.2g worst in ten %-9.2g best peer %-7.3g %.3g times closer",
          cases.get(i).name(), gap, gaps.worstInTen(), BEST_PEER[i], BEST_PEER[i] / gap);
    }
  }

  static List<Suite.Case> all() {
    return List.of(
        Suite.Case.of("S1 Hartmann", box(3, 0, 1), OpenProblems::hartmann, -3.86278, 0.1, 80),
        Suite.Case.of("S2 camel", box(2, -2, 2), OpenProblems::camel, -1.0316285, 0.2, 60),
        Suite.Case.of(
            "S3 soft cone",
            box(6, -5, 5),
            x -> Suite.sum(x, (i, v) -> Math.hypot(1, v - 2.5 * Math.sin(1.7 * (i + 1))) - 1),
            0,
            0.5,
            150),
        Suite.Case.of(
            "S4 three of 12",
            box(12, -5, 5),
            x ->
                Math.pow(x[2] - 1, 2)
                    + 2 * Math.pow(x[6] + 2, 2)
                    + (x[2] - 1) * (x[6] + 2)
                    + 3 * Math.abs(x[10] - 0.5),
            0,
            1,
            120),
        DiscreteSuite.allocation(
            "D1 allocation", new double[] {1, 4, 9, 16, 2, 6, 12, 3}, 40, 5000),
        DiscreteSuite.bowls(
            "D2 bowls",
            new double[][] {{1, 0.2, 1, 1}, {0, 1, -3, 3}, {1.5, 0.1, 0, -2}, {2, 0.3, 3, 0}},
            3000),
        DiscreteSuite.knapsack(
            "D3 knapsack",
            IntStream.rangeClosed(1, 25).mapToDouble(i -> 5 + 7 * i % 23).toArray(),
            IntStream.rangeClosed(1, 25).mapToDouble(i -> 4 + 11 * i % 19).toArray(),
            120,
            3000));
  }

  static List<Variable> box(int dimension, double min, double max) {
    return List.of(Variable.real("x", min, max).vector(dimension));
  }

  private static double hartmann(double[] x) {
    return -Suite.sum(
        HARTMANN_DEPTHS,
        (k, depth) ->
            depth
                * Math.exp(
                    -Suite.sum(
                        x,
                        (i, v) ->
                            HARTMANN_WIDTHS[k % 2][i] * Math.pow(v - HARTMANN_CENTRES[k][i], 2))));
  }

  private static double camel(double[] x) {
    double a = x[0] * x[0];
    double b = x[1] * x[1];
    return (4 - 2.1 * a + a * a / 3) * a + x[0] * x[1] + (4 * b - 4) * b;
  }
}
