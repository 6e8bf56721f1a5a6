package winnow.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winnow.problem.Criterion;
import winnow.problem.Expression;
import winnow.problem.Limit;
import winnow.problem.MultiOutputSimulator;
import winnow.problem.Names;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.Responses;
import winnow.problem.Simulator;
import winnow.problem.Truth;
import winnow.problem.Variable;

/**
 * How much further {@code auto} ends from the optimum after a change to a problem that changes
 * nothing. Arguments: the kind of generated problem ({@code small} or {@code large}), the suite's
 * seed, runs, and the changes to try. {@code auto} was tuned on seeds 1 and 2.
 */
public final class Invariance {
  private static final Objective MEAN = Objective.minimize(Objective.Kind.MEAN);

  /** Changes that leave the optimum where it is. */
  enum Change {
    IDLE_MEAN,
    IDLE_CHANCE,
    AGREEING_OBJECTIVE,
    UNUSED_CHOICE,
    FINE_STEPS,
    OTHER_UNITS
  }

  private Invariance() {}

  public static void main(String[] arguments) {
    boolean small = arguments.length == 0 || arguments[0].equals("small");
    long seed = arguments.length > 1 ? Long.parseLong(arguments[1]) : 3;
    int runs = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 7;
    List<Change> changes =
        arguments.length > 3
            ? Stream.of(arguments)
                .skip(3)
                .map(name -> Names.parse(Change.class, "change", name))
                .toList()
            : List.of(Change.values());
    Map<Change, List<Double>> ratios = new EnumMap<>(Change.class);
    Trials.print("The plain gap, then the ratio for each of %s.", changes);
    for (Suite.Case each : small ? Suite.small(seed, 1) : Suite.large(seed, 1)) {
      double plain = gap(each.problem(), each.budget(), runs);
      StringBuilder line = new StringBuilder();
      for (Change change : changes) {
        double ratio = gap(changed(each.problem(), change), each.budget(), runs) / plain;
        ratios.computeIfAbsent(change, key -> new ArrayList<>()).add(ratio);
        line.append(String.format(Locale.ROOT, " %7.2f", ratio));
      }
      Trials.print("%-50s %-8.2g%s", each.name(), plain, line);
    }
    ratios.forEach(
        (change, all) ->
            Trials.print(
                "%-20s %.2f times as far, at worst %.1f",
                Names.of(change), Trials.geometricMean(all), Collections.max(all)));
  }

  private static double gap(Problem problem, int budget, int runs) {
    return Trials.gaps(new Suite.Case("", problem, budget), Trials.solver("auto"), 1, runs)
        .median();
  }

  static Problem changed(Problem plain, Change change) {
    List<Variable> variables = plain.space().variables();
    int n = variables.size();
    boolean passFail = plain.objective().kind() == Objective.Kind.PROBABILITY;
    Simulator simulator = plain.simulator();
    return switch (change) {
      case IDLE_MEAN ->
          beside(
              plain,
              (x, random) -> random.normal(5 + x[0] / 2, 1),
              List.of(LimitFamilies.atMost(1, 12)),
              null);
      case IDLE_CHANCE ->
          beside(
              plain,
              (x, random) -> random.bernoulli(0.01) ? 1 : 0,
              List.of(
                  new Limit(
                      "rare",
                      Objective.minimize(Objective.Kind.PROBABILITY),
                      Expression.output(1),
                      Expression.output(1),
                      0.2)),
              null);
      case AGREEING_OBJECTIVE ->
          beside(
              plain,
              (x, random) -> 7 + 3 * simulator.simulate(x, random),
              List.of(),
              new Criterion(MEAN.of("second"), Expression.output(1)));
      case UNUSED_CHOICE ->
          over(
              plain,
              Stream.concat(
                      variables.stream(),
                      Stream.of(Variable.choice("unused", List.of("a", "b", "c"))))
                  .toList(),
              x -> Arrays.copyOf(x, n),
              1);
      case FINE_STEPS ->
          over(plain, variables.stream().map(each -> each.step(1e-5)).toList(), x -> x, 1);
      case OTHER_UNITS ->
          over(
              plain,
              variables.stream().map(each -> Variable.real(each.name(), 0, 1e4)).toList(),
              x -> Arrays.stream(x).map(value -> value / 1e3 - 5).toArray(),
              passFail ? 1 : 1e6);
    };
  }

  /** With one more output. */
  private static Problem beside(
      Problem plain, Simulator output, List<Limit> limits, @Nullable Criterion second) {
    MultiOutputSimulator both =
        (x, random) ->
            new double[] {plain.simulator().simulate(x, random), output.simulate(x, random)};
    return Problem.of(plain.space().variables(), plain.objective(), both)
        .withCommonRandomNumbers(false)
        .withResponses(
            new Responses(List.of("first", "second"), Expression.FIRST_OUTPUT, limits, second))
        .withTruth(plain.truth());
  }

  /** Over other variables, and with the output scaled. The truth stays in the plain units. */
  private static Problem over(
      Problem plain, List<Variable> variables, UnaryOperator<double[]> toPlain, double scale) {
    return Problem.of(
            variables,
            plain.objective(),
            (x, random) -> scale * plain.simulator().simulate(toPlain.apply(x), random))
        .withCommonRandomNumbers(false)
        .withTruth(new Truth(x -> plain.truth().at(toPlain.apply(x)), 0, new double[0]));
  }
}
