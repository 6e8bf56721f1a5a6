package winnow.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.Fixtures;
import winnow.model.formula.Formulas;
import winnow.problem.Expression;
import winnow.problem.RandomStream;
import winnow.problem.Space;
import winnow.problem.Variable;
import winnow.stats.Tally;
import winnow.study.Study;

/**
 * Noisy formulas of four variables whose truth is known, none of them quadratic. One variable does
 * nothing. The shapes for tuning and those for reporting have none in common.
 */
final class KnownShapes {
  /** Each has its minimum, 0, at t = 0. */
  static final List<String> TUNING =
      List.of(
          "abs(t)^1.5",
          "exp(4*t) - 4*t - 1",
          "t^4 + 0.03*t^2",
          "log(1 + 30*t^2)",
          "sqrt(0.003 + t^2) - sqrt(0.003)",
          "1 - exp(-9*t^2)");

  static final List<String> REPORTING =
      List.of(
          "exp(5*t) + exp(-5*t) - 2",
          "abs(t)",
          "1 - cos(4*t)",
          "t^2 / (0.08 + t^2)",
          "max(t, 0)^2 + 4*max(-t, 0)^2.5",
          "1/(1 + t) + t - 1",
          "t^2 + 0.01*(1 - cos(14*t))",
          "abs(t)^3");

  private static final List<String> NAMES = List.of("a", "b", "c", "d");
  private static final double[] SHARES = {0.62, 0.27, 0.11, 0};
  private static final int SAMPLE = 40_000;

  /**
   * One problem.
   *
   * @param effects each variable's true total effect
   * @param spread the standard deviation of the truth over the box
   */
  record Case(
      Study study,
      ToDoubleFunction<double[]> truth,
      double[] effects,
      double spread,
      double noise,
      double tolerance) {}

  private KnownShapes() {}

  /** Cases take turns in their noise, interaction, sharing of random numbers and direction. */
  static Case of(List<String> shapes, int number, String solver) {
    RandomStream random = new RandomStream(1000L * shapes.size() + number);
    Space space = new Space(NAMES.stream().map(name -> Variable.real(name, 0, 10)).toList());
    int[] order = random.permutation(4);
    List<String> terms = new ArrayList<>();
    for (int rank = 0; rank < 3; rank++) {
      String t = "(" + NAMES.get(order[rank]) + "/10 - " + random.uniform(0.2, 0.8) + ")";
      String shape = "(" + shapes.get(random.nextInt(shapes.size())).replaceAll("\\bt\\b", t) + ")";
      terms.add(10 * Math.sqrt(SHARES[rank]) / spread(function(shape, space)) + "*" + shape);
    }
    String rise =
        String.join(" + ", terms)
            + (number % 3 == 0 ? " + 0.04*" + terms.get(0) + "*" + terms.get(1) : "");
    ToDoubleFunction<double[]> function = function(rise, space);
    double spread = spread(function);
    double noise = spread * Math.exp(random.uniform(Math.log(0.03), Math.log(0.2)));
    String draw =
        switch (number % 4) {
          case 0 -> "normal(0, 1)";
          case 1 -> "normal(0, 1) * (1 + rise/" + spread + ")";
          case 2 -> "(exponential(1) - 1)";
          default -> "(normal(0, 1)*cos((a + c)/3) + normal(0, 1)*sin((a + c)/3))";
        };
    int sign = number % 5 == 4 ? -1 : 1;
    String yaml =
        """
        budget: 400
        seed: %d
        solvers: [%s]
        problems:
          - name: p
            variables: [%s]
            objective: {%s: mean}
            commonRandomNumbers: %s
            formula: |
              rise = %s
              50 + %d*(rise + %s*%s)
        """
            .formatted(
                number,
                solver,
                NAMES.stream()
                    .map(name -> "{name: " + name + ", min: 0, max: 10}")
                    .collect(Collectors.joining(", ")),
                sign > 0 ? "minimize" : "maximize",
                number / 4 % 2 == 0,
                rise,
                sign,
                noise,
                draw);
    return new Case(
        Fixtures.study(yaml),
        x -> 50 + sign * function.applyAsDouble(x),
        effects(function),
        spread,
        noise,
        noise * random.uniform(0.7, 2));
  }

  /**
   * A staffing problem: the cheapest four whole numbers whose service is at least 0.9. The service
   * collapses within a level or two when any of them is too low.
   */
  record Staffing(Study study, ToDoubleFunction<double[]> service) {}

  /** Cases for tuning have logistic edges, and those for reporting have ramps and steps. */
  static Staffing staffing(boolean tuning, int number, String solver) {
    RandomStream random = new RandomStream((tuning ? 5000 : 6000) + number);
    List<String> variables = new ArrayList<>();
    List<String> wages = new ArrayList<>();
    List<String> edges = new ArrayList<>();
    for (String name : NAMES) {
      int most = random.nextInt(3, 11);
      String spare =
          "(" + name + " - " + (random.nextInt(1, most - 1) + random.uniform(0.2, 0.5)) + ")";
      variables.add("{name: %s, type: integer, min: 1, max: %d}".formatted(name, most));
      wages.add(random.nextInt(20, 100) + "*" + name);
      edges.add(
          tuning
              ? "1/(1 + exp(-" + random.uniform(4, 8) + "*" + spare + "))"
              : random.bernoulli(0.5)
                  ? "if(" + spare + " > 0, 1, " + random.uniform(0, 0.6) + ")"
                  : "min(1, max(0, 0.5 + " + random.uniform(0.3, 1) + "*" + spare + "))");
    }
    String service = String.join(" * ", edges);
    Study study =
        Fixtures.study(
            """
            budget: %d
            seed: %d
            solvers: [%s]
            problems:
              - name: p
                variables: [%s]
                commonRandomNumbers: %s
                outputs: [cost, service]
                constraints: [mean(service) >= 0.9]
                formula: |
                  cost = %s
                  service = %s + normal(0, 0.03)
            """
                .formatted(
                    number % 2 == 0 ? 100 : 200,
                    number,
                    solver,
                    String.join(", ", variables),
                    number / 2 % 2 == 0,
                    String.join(" + ", wages),
                    service));
    return new Staffing(study, function(service, study.problems().get(0).space()));
  }

  static double[] anywhere(RandomStream random) {
    return MathArrays.scale(10, random.uniforms(NAMES.size()));
  }

  private static ToDoubleFunction<double[]> function(String text, Space space) {
    Expression expression = Formulas.expression(text, space, List.of());
    return x -> expression.at(x, new double[0]);
  }

  private static double spread(ToDoubleFunction<double[]> function) {
    RandomStream random = new RandomStream(1);
    return Tally.of(
            Stream.generate(() -> anywhere(random)).limit(SAMPLE).mapToDouble(function).toArray())
        .deviation();
  }

  private static double[] effects(ToDoubleFunction<double[]> function) {
    RandomStream random = new RandomStream(2);
    double[] effects = new double[NAMES.size()];
    for (int i = 0; i < SAMPLE * effects.length; i++) {
      double[] x = anywhere(random);
      double before = function.applyAsDouble(x);
      x[i % effects.length] = random.uniform(0, 10);
      effects[i % effects.length] += Math.pow(function.applyAsDouble(x) - before, 2);
    }
    return MathArrays.normalizeArray(effects, 1);
  }
}
