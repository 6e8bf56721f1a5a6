package winnow.bench;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.problem.Truth;
import winnow.stats.Distributions;

/**
 * Looks for cliffs: the median gap of {@code auto} at budgets from 30 to 30,000, and the largest
 * factor by which one budget is worse than any smaller one. Arguments: runs, seed.
 */
public final class Budgets {
  private static final int[] BUDGETS = {30, 100, 300, 900, 1000, 3000, 6000, 30_000};

  private Budgets() {}

  public static void main(String[] arguments) {
    int runs = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 11;
    RandomStream random = new RandomStream(arguments.length > 1 ? Long.parseLong(arguments[1]) : 3);
    Trials.print(
        "%-34s%s",
        "", IntStream.of(BUDGETS).mapToObj("%-9d"::formatted).collect(Collectors.joining()));
    List<Suite.Case> cases =
        List.of(
            Suite.create(Suite.Shape.COSH, Suite.Noise.NORMAL, 3, 0, random),
            Suite.create(Suite.Shape.WAVES, Suite.Noise.NORMAL, 2, 0, random),
            Suite.create(Suite.Shape.BANANA, Suite.Noise.GROWING, 8, 0, random),
            Suite.create(Suite.Shape.ROSENBROCK, Suite.Noise.NONE, 6, 0, random),
            Suite.create(Suite.Shape.ELLIPSOID, Suite.Noise.BINARY, 3, 0, random),
            quantile(),
            DiscreteSuite.allocation("allocation", random.doubles(6, 1, 16).toArray(), 30, 0));
    for (Suite.Case each : cases) {
      StringBuilder row = new StringBuilder();
      double least = Double.POSITIVE_INFINITY;
      double cliff = 1;
      for (int budget : BUDGETS) {
        double gap =
            Trials.gaps(
                    new Suite.Case(each.name(), each.problem(), budget),
                    Trials.solver("auto"),
                    1,
                    runs)
                .median();
        least = Math.min(least, gap);
        cliff = Math.max(cliff, gap / least);
        row.append(String.format(Locale.ROOT, "%-9.2g", gap));
      }
      Trials.print(
          "%-34s%s at worst %.1f times further", each.name().replaceAll(" 0$", ""), row, cliff);
    }
  }

  /** The noise grows along one variable, so the 90% quantile is least elsewhere than the mean. */
  private static Suite.Case quantile() {
    double shift = Distributions.normalQuantile(0.9) * 0.3 / 2;
    ToDoubleFunction<double[]> gap =
        x -> Math.pow(x[0] - 1 + shift, 2) + 2 * Math.pow(x[1] + 2, 2) + x[2] * x[2];
    return new Suite.Case(
        "quantile 3-D",
        Problem.of(
                OpenProblems.box(3, -5, 5),
                Objective.minimize(Objective.Kind.QUANTILE).atLevel(0.9),
                (x, random) ->
                    Math.pow(x[0] - 1, 2)
                        + 2 * Math.pow(x[1] + 2, 2)
                        + x[2] * x[2]
                        + random.normal(0, 2 + 0.3 * x[0]))
            .withCommonRandomNumbers(false)
            .withTruth(new Truth(gap, 0, new double[0])),
        0);
  }
}
