package winnow.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import winnow.catalog.Catalog;
import winnow.problem.Criterion;
import winnow.problem.Expression;
import winnow.problem.Keys;
import winnow.problem.MultiOutputSimulator;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.problem.Responses;
import winnow.problem.Truth;
import winnow.problem.Variable;
import winnow.sampling.Compromise;
import winnow.stats.Pareto;
import winnow.study.BuiltinSpec;
import winnow.study.Front;

/** Trade-offs whose true values are known: convex, concave and broken fronts, on unlike scales. */
final class FrontSuite {
  private static final Objective MEAN = Objective.minimize(Objective.Kind.MEAN);
  private static final int[] BUDGETS = {200, 200, 500, 1000, 3000};
  private static final int[] DIMENSIONS = {2, 3, 4, 5, 6, 10};
  private static final List<String> FAMILIES =
      List.of(
          "bowls",
          "cones",
          "wells",
          "convex",
          "concave",
          "broken",
          "on-bound",
          "queues",
          "staffing");

  /** A problem, with the corner and the hypervolume of the best 20 points of its true front. */
  record Case(String name, Problem problem, int budget, double[] corner, double best) {
    static Case of(String name, Problem problem, int budget) {
      List<double[]> front = trueFront(problem);
      return new Case(
          name + " " + budget,
          problem,
          budget,
          Pareto.PLAIN.corner(front),
          Pareto.PLAIN.hypervolume(Pareto.PLAIN.answer(front), Pareto.PLAIN.corner(front)));
    }

    /** The share of that hypervolume which an answer's true values miss. */
    double loss(Front front) {
      return 1
          - Pareto.PLAIN.hypervolume(
                  front.points().stream().map(Front.Point::truth).toList(), corner)
              / best;
    }
  }

  private FrontSuite() {}

  /** T1 and T2, and one like T1 for a budget of 200. */
  static List<Case> open() {
    IntFunction<ToDoubleFunction<double[]>> bowl =
        k -> x -> Suite.sum(x, (i, v) -> Math.pow(v - k * Math.sin(1.7 * (i + 1)), 2));
    return List.of(
        Case.of("T1", BuiltinSpec.of(Catalog.named("two-bowls")).build(Path.of("")), 2000),
        Case.of("T2", BuiltinSpec.of(Catalog.named("concave-front")).build(Path.of("")), 3000),
        Case.of(
            "T1 in 3-D",
            problem(
                variables(3, i -> Variable.real("x" + i, -5, 5)),
                List.of(bowl.apply(2), bowl.apply(-1)),
                (k, value, random) -> random.normal(value, 1)),
            200));
  }

  static List<Case> generate(long seed, int each) {
    return IntStream.range(0, each * FAMILIES.size())
        .mapToObj(
            i -> generate(FAMILIES.get(i / each), new RandomStream(Keys.mix(1000 * seed + i))))
        .toList();
  }

  private interface Noise {
    double disturb(int objective, double value, RandomStream random);
  }

  private static Case generate(String family, RandomStream random) {
    int n = DIMENSIONS[random.nextInt(DIMENSIONS.length)];
    int budget = BUDGETS[random.nextInt(BUDGETS.length)];
    List<ToDoubleFunction<double[]>> shapes = shapes(family, n, random);
    double scale = new double[] {1, 1000, 0.001}[random.nextInt(3)];
    List<ToDoubleFunction<double[]>> scaled =
        List.of(shapes.get(0), x -> scale * (5 + shapes.get(1).applyAsDouble(x)));
    List<Variable> variables =
        variables(
            n,
            i ->
                family.equals("staffing") && i > 0
                    ? Variable.integer("x" + i, 0, 12)
                    : Variable.real("x" + i, 0, 1));
    double[] extents =
        Pareto.PLAIN.extents(trueFront(problem(variables, scaled, (k, value, chance) -> value)));
    double share = new double[] {0.02, 0.05, 0.1}[random.nextInt(3)];
    boolean queues = family.equals("queues") || family.equals("staffing");
    Noise noise =
        (k, value, chance) ->
            !queues
                ? chance.normal(value, share * extents[k])
                : k == 0
                    ? value
                    : 5 * scale
                        + (value - 5 * scale)
                            * Math.exp(chance.normal(-12.5 * share * share, 5 * share));
    return Case.of(
        family + " " + n + "-D noise " + share, problem(variables, scaled, noise), budget);
  }

  private static List<ToDoubleFunction<double[]>> shapes(
      String family, int n, RandomStream random) {
    double[] a = random.doubles(n, 0.15, 0.85).toArray();
    double[] b =
        Arrays.stream(a)
            .map(at -> at + Math.copySign(random.uniform(0.15, 0.4), 0.5 - at))
            .toArray();
    double[] u = random.doubles(n, 0.4, 2.5).toArray();
    double[] w = random.doubles(n, 0.4, 2.5).toArray();
    ToDoubleFunction<double[]> fromA =
        x ->
            Suite.sum(
                    x,
                    (i, v) ->
                        u[i] * Math.pow(v - a[i] + 0.4 * (x[(i + 1) % n] - a[(i + 1) % n]), 2))
                / n;
    ToDoubleFunction<double[]> fromB =
        x -> Suite.sum(x, (i, v) -> w[i] * Math.pow(v - b[i], 2)) / n;
    ToDoubleFunction<double[]> off =
        x ->
            Suite.sum(
                x,
                (i, v) ->
                    i == 0
                        ? 0
                        : u[i] * Math.pow(v - a[i] - (b[i] - a[i]) * Math.sin(w[i] * x[0]), 2));
    ToDoubleFunction<double[]> rise = x -> 1 + 3 * Suite.sum(x, (i, v) -> i == 0 ? 0 : v) / (n - 1);
    double cell = family.equals("staffing") ? 12 : 1;
    double waves = random.uniform(3, 5) * Math.PI;
    return switch (family) {
      case "bowls" -> List.of(fromA, fromB);
      case "cones" ->
          List.of(
              x -> Math.sqrt(0.01 + fromA.applyAsDouble(x)),
              x -> Math.sqrt(0.01 + fromB.applyAsDouble(x)));
      case "wells" ->
          List.of(
              x -> 1 - Math.exp(-16 * fromA.applyAsDouble(x)),
              x -> 1 - Math.exp(-16 * fromB.applyAsDouble(x)));
      case "convex" ->
          List.of(
              x -> x[0] + off.applyAsDouble(x), x -> 1 - Math.sqrt(x[0]) + off.applyAsDouble(x));
      case "concave" ->
          List.of(
              x -> Math.sin(1.5 * x[0]) * (1 + off.applyAsDouble(x)),
              x -> Math.cos(1.5 * x[0]) * (1 + off.applyAsDouble(x)));
      case "broken" ->
          List.of(
              x -> x[0] + off.applyAsDouble(x),
              x -> 1 - x[0] + 0.18 * Math.sin(waves * x[0]) + off.applyAsDouble(x));
      case "on-bound" ->
          List.of(x -> x[0], x -> rise.applyAsDouble(x) - Math.sqrt(x[0] * rise.applyAsDouble(x)));
      default ->
          List.of(
              x -> Suite.sum(x, (i, v) -> u[i] * v / (i == 0 ? 1 : cell)),
              x -> Suite.sum(x, (i, v) -> w[i] / (0.25 + v / (i == 0 ? 1 : cell))));
    };
  }

  private static List<Variable> variables(int n, IntFunction<Variable> each) {
    return IntStream.range(0, n).mapToObj(each).toList();
  }

  private static Problem problem(
      List<Variable> variables, List<ToDoubleFunction<double[]>> truths, Noise noise) {
    MultiOutputSimulator simulator =
        (x, random) ->
            IntStream.range(0, 2)
                .mapToDouble(k -> noise.disturb(k, truths.get(k).applyAsDouble(x), random))
                .toArray();
    return Problem.of(variables, MEAN, simulator)
        .withCommonRandomNumbers(false)
        .withResponses(
            new Responses(
                List.of("f1", "f2"),
                Expression.FIRST_OUTPUT,
                List.of(),
                new Criterion(MEAN.of("f2"), Expression.output(1))))
        .withTruth(Truth.ofTradeOff(truths.get(0), truths.get(1)));
  }

  /** From 150,000 calls without noise, by an archive that is mutated at every scale. */
  private static List<double[]> trueFront(Problem problem) {
    RandomStream random = new RandomStream(1);
    int n = problem.space().dimension();
    Function<double[], Compromise> rate =
        position ->
            new Compromise(
                position, problem.truth().bothAt(problem.space().point(position)), new double[0]);
    List<Compromise> front =
        Stream.generate(() -> rate.apply(random.uniforms(n))).limit(1000).toList();
    for (int round = 0; round < 150; round++) {
      List<Compromise> all = new ArrayList<>(front);
      for (int child = 0; child < 1000; child++) {
        int parent =
            Math.max(0, Math.min(front.size() - 1, random.nextInt(front.size() + 20) - 10));
        double step = 0.5 * Math.pow(1e-3, random.nextDouble());
        all.add(
            rate.apply(
                Arrays.stream(front.get(parent).position())
                    .map(
                        at ->
                            Math.max(
                                0,
                                Math.min(
                                    1, at + (random.nextBoolean() ? random.normal(0, step) : 0))))
                    .toArray()));
      }
      List<Compromise> wide = Compromise.PARETO.front(all);
      double[] extents = Compromise.PARETO.extents(wide);
      // The best of each of 400 cells along the front, and its two ends.
      Map<Long, Compromise> cells = new HashMap<>();
      ToDoubleBiFunction<Compromise, Integer> mix =
          (point, sign) -> point.losses()[0] / extents[0] + sign * point.losses()[1] / extents[1];
      wide.forEach(
          point ->
              cells.merge(
                  Math.round(200 * mix.applyAsDouble(point, -1)),
                  point,
                  (one, other) ->
                      mix.applyAsDouble(one, 1) < mix.applyAsDouble(other, 1) ? one : other));
      front =
          Compromise.PARETO.front(
              Stream.concat(
                      cells.values().stream(), Stream.of(wide.get(0), wide.get(wide.size() - 1)))
                  .toList());
    }
    return front.stream().map(Compromise::losses).toList();
  }
}
