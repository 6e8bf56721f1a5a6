package winnow.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Dense;
import winnow.problem.Constraint;
import winnow.problem.RandomStream;
import winnow.problem.Variable;

/** Generated problems over whole numbers, switches, choices and mixtures, with exact optima. */
final class DiscreteSuite {
  private DiscreteSuite() {}

  /** Each kind, {@code rounds} times. */
  static List<Suite.Case> generate(long seed, int rounds) {
    RandomStream random = new RandomStream(seed);
    List<Suite.Case> cases = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      int large = new int[] {1000, 3000, 5000}[round % 3];
      int any = new int[] {120, 2000, 400}[round % 3];
      int sites = 5 + random.nextInt(6);
      int items = 15 + random.nextInt(16);
      double[] weights = random.ints(items, 4, 23).asDoubleStream().toArray();
      int bowls = 3 + random.nextInt(4);
      double[][] shapes = new double[bowls][];
      int deepest = random.nextInt(bowls);
      Arrays.setAll(
          shapes,
          i ->
              new double[] {
                i == deepest ? 0 : random.uniform(0.7, 2),
                i == deepest ? 1 : random.uniform(0.1, 0.5),
                random.uniform(-3.5, 3.5),
                random.uniform(-3.5, 3.5)
              });
      cases.addAll(
          List.of(
              allocation("allocation", random.doubles(sites, 1, 16).toArray(), 5 * sites, large),
              knapsack(
                  "knapsack",
                  random.ints(items, 5, 28).asDoubleStream().toArray(),
                  weights,
                  (int) (0.4 * StatUtils.sum(weights)),
                  large),
              bowls("bowls", shapes, new int[] {3000, 200, 1000}[round % 3]),
              list(random, new int[] {600, 3000, 1500}[round % 3]),
              lattice(random, any),
              switches(random, new int[] {2000, 300, 5000}[round % 3]),
              choices(random, new int[] {400, 150, 3000}[round % 3]),
              mixture(random, new int[] {120, 200, 3000}[round % 3])));
    }
    return cases;
  }

  /** Whole shares that must add up, each with falling returns. */
  static Suite.Case allocation(String name, double[] needs, int total, int budget) {
    ToDoubleFunction<double[]> cost = x -> Suite.sum(x, (i, v) -> needs[i] / (1 + v));
    double[] best = new double[needs.length];
    for (int unit = 0; unit < total; unit++) {
      best[
          Collections.max(
              IntStream.range(0, best.length).boxed().toList(),
              Comparator.comparingDouble(i -> needs[i] / (1 + best[i]) / (2 + best[i])))]++;
    }
    return Suite.Case.of(
        name + " " + needs.length,
        List.of(Variable.integer("b", 0, total).vector(needs.length)),
        cost,
        cost.applyAsDouble(best),
        0.5,
        budget,
        new Constraint("the sum", StatUtils::sum, x -> total, Constraint.Relation.EQUAL));
  }

  static Suite.Case knapsack(String name, double[] worth, double[] weights, int room, int budget) {
    double[] best = new double[room + 1];
    for (int i = 0; i < worth.length; i++) {
      for (int left = room; left >= weights[i]; left--) {
        best[left] = Math.max(best[left], best[left - (int) weights[i]] + worth[i]);
      }
    }
    return Suite.Case.of(
        name + " " + worth.length,
        List.of(Variable.integer("take", 0, 1).vector(worth.length)),
        x -> -Dense.dot(x, worth),
        -best[room],
        10,
        budget,
        Constraint.atMost("the room", x -> Dense.dot(x, weights), room));
  }

  /** A choice that moves the best reals. Each bowl is a floor, a steepness and a centre. */
  static Suite.Case bowls(String name, double[][] bowls, int budget) {
    return Suite.Case.of(
        name + " " + bowls.length,
        List.of(choice("bowl", bowls.length), Variable.real("x", -5, 5).vector(2)),
        x -> {
          double[] bowl = bowls[(int) x[0]];
          return bowl[0] + bowl[1] * (Math.pow(x[1] - bowl[2], 2) + Math.pow(x[2] - bowl[3], 2));
        },
        0,
        0.5,
        budget);
  }

  private static Suite.Case list(RandomStream random, int budget) {
    double[] means = random.uniforms(60);
    return Suite.Case.of(
        "list 60",
        List.of(choice("one", means.length)),
        x -> 3 * means[(int) x[0]],
        3 * StatUtils.min(means),
        1,
        budget);
  }

  /** A bowl over whole numbers whose neighbours pull on each other. */
  private static Suite.Case lattice(RandomStream random, int budget) {
    int n = 3 + random.nextInt(budget > 400 ? 10 : 4);
    double[] best = random.ints(n, 3, 28).asDoubleStream().toArray();
    return Suite.Case.of(
        "lattice " + n,
        List.of(Variable.integer("k", 0, 30).vector(n)),
        x -> {
          double[] z = MathArrays.ebeSubtract(x, best);
          return Suite.sum(
              z,
              (i, v) ->
                  Math.pow(Math.abs(v), 1.5) / (v > 0 ? 4 : 8)
                      + Math.pow(v - z[(i + 1) % n], 2) / 10);
        },
        0,
        1,
        budget);
  }

  /** Switches with effects of their own, and in a chain of pairs. */
  private static Suite.Case switches(RandomStream random, int budget) {
    int n = 12 + random.nextInt(7);
    double[] alone = random.normals(n);
    double[] paired = random.normals(n);
    ToDoubleFunction<double[]> cost =
        x -> Suite.sum(x, (i, v) -> v * (alone[i] + 2 * paired[i] * x[(i + 1) % n]));
    return Suite.Case.of(
        "switches " + n,
        List.of(Variable.integer("on", 0, 1).vector(n)),
        cost,
        leastOf(cost, n, 2),
        2,
        budget);
  }

  /** Choices with effects of their own, and one pair that interacts. */
  private static Suite.Case choices(RandomStream random, int budget) {
    int n = 4 + random.nextInt(4);
    double[] alone = random.normals(5 * n);
    double[] paired = random.normals(25);
    ToDoubleFunction<double[]> cost =
        x -> Suite.sum(x, (i, v) -> alone[5 * i + (int) v]) + 0.7 * paired[(int) (5 * x[0] + x[1])];
    return Suite.Case.of(
        "choices " + n, List.of(choice("c", 5).vector(n)), cost, leastOf(cost, n, 5), 1, budget);
  }

  /** Two choices, two whole numbers, and reals whose best values follow them. */
  private static Suite.Case mixture(RandomStream random, int budget) {
    int reals = 2 + random.nextInt(3);
    double[] costs = random.doubles(8, 0, 3).toArray();
    double[] best = random.doubles(reals, -2, 2).toArray();
    int first = 1 + random.nextInt(10);
    int second = 1 + random.nextInt(10);
    return Suite.Case.of(
        "mixture " + (4 + reals),
        List.of(
            Variable.real("x", -5, 5).vector(reals),
            choice("c", 4).vector(2),
            Variable.integer("k", 0, 12).vector(2)),
        x ->
            Suite.sum(
                    best,
                    (i, v) ->
                        Math.pow(
                                x[i] - v - (i == 0 ? x[reals] / 2 : i == 1 ? x[reals + 2] / 6 : 0),
                                2)
                            / 2)
                + costs[(int) x[reals]]
                + costs[4 + (int) x[reals + 1]]
                + Math.abs(x[reals + 2] - first) / 2
                + Math.pow(x[reals + 3] - second, 2) / 5,
        StatUtils.min(costs, 0, 4) + StatUtils.min(costs, 4, 4),
        0.5,
        budget);
  }

  private static double leastOf(ToDoubleFunction<double[]> cost, int dimension, int levels) {
    double[] x = new double[dimension];
    double least = Double.POSITIVE_INFINITY;
    for (int code = 0; code < Math.pow(levels, dimension); code++) {
      for (int i = 0, rest = code; i < dimension; i++, rest /= levels) {
        x[i] = rest % levels;
      }
      least = Math.min(least, cost.applyAsDouble(x));
    }
    return least;
  }

  private static Variable choice(String name, int count) {
    return Variable.choice(name, IntStream.range(0, count).mapToObj(i -> "v" + i).toList());
  }
}
