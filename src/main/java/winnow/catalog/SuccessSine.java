package winnow.catalog;

import java.util.List;
import winnow.problem.Objective;
import winnow.problem.Parameter;
import winnow.problem.Problem;
import winnow.problem.Space;
import winnow.problem.Truth;

/** The pass/fail test function of the SARAGA paper, on the unit cube. */
final class SuccessSine {
  static final String GROUP = "Pass or fail (SARAGA paper)";

  private static final double PEAK = 0.95;
  private static final Parameter<Integer> DIMENSION =
      Parameter.integer("dimension", "Dimension", 1, Space.MOST_VALUES, "The number of variables.")
          .withDefault(12);

  static final Builtin BUILTIN =
      new Builtin(
          "success-sine",
          "Success sine",
          GROUP,
          "Each replication passes or fails. The chance of a pass rises smoothly to 95% at the"
              + " centre.",
          "success",
          15_000,
          Objective.maximize(Objective.Kind.PROBABILITY),
          List.of(DIMENSION),
          (settings, objective) -> create(settings.get(DIMENSION)).withObjective(objective));

  private SuccessSine() {}

  private static Problem create(int dimension) {
    return Problem.of(
            Vectors.reals(dimension, 0, 1),
            Objective.maximize(Objective.Kind.PROBABILITY),
            (x, random) -> random.bernoulli(chance(x)) ? 1 : 0)
        .withCommonRandomNumbers(false)
        .withTruth(new Truth(SuccessSine::chance, PEAK, Vectors.repeat(dimension, 0.5)));
  }

  private static double chance(double[] x) {
    double mean = Vectors.sum(x.length, i -> Math.sin(Math.PI * x[i])) / x.length;
    return PEAK * mean * Math.sqrt(mean);
  }
}
