package winnow.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Dense;
import winnow.problem.Expression;
import winnow.problem.Keys;
import winnow.problem.MultiOutputSimulator;
import winnow.problem.Names;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.problem.Responses;
import winnow.problem.Space;
import winnow.problem.Truth;
import winnow.solver.cma.Cma;

/**
 * The generated plain problems of {@link Suite} with limits added, so that every landscape is also
 * tried where a limit cuts off its minimum.
 */
final class Landscapes {
  private static final int SAMPLES = 20_000;
  private static final int STARTS = 24;
  private static final int GENERATIONS = 400;

  /** The shapes of the region that meets the limits. */
  enum Region {
    HALF,
    CORNER,
    BALL,
    ISLANDS
  }

  /**
   * A problem whose limits hold where each of some functions is at most 0.
   *
   * @param poor the median value of the points that meet them
   */
  record Case(String name, Problem problem, int budget, double optimum, double poor) {
    /** Finds the optimum by many searches without noise. */
    static Case of(
        String name,
        Problem plain,
        List<ToDoubleFunction<double[]>> limits,
        double[] noises,
        int budget) {
      Problem problem = limited(plain, limits, noises);
      Space space = problem.space();
      ToDoubleFunction<double[]> violation =
          at ->
              limits.stream()
                  .mapToDouble(limit -> Math.max(0, limit.applyAsDouble(space.point(at))))
                  .sum();
      ToDoubleFunction<double[]> value = at -> plain.truth().at(space.point(at));
      RandomStream random = new RandomStream(1);
      List<double[]> within =
          Stream.generate(() -> random.uniforms(space.dimension()))
              .limit(SAMPLES)
              .filter(at -> violation.applyAsDouble(at) == 0)
              .sorted(Comparator.comparingDouble(value))
              .toList();
      double optimum =
          within.stream()
              .limit(STARTS)
              .mapToDouble(start -> lowest(start, value, violation, random))
              .min()
              .orElseThrow();
      return new Case(
          name + " " + budget,
          problem,
          budget,
          optimum,
          value.applyAsDouble(within.get(within.size() / 2)));
    }

    boolean isMetAt(double[] x) {
      return Objects.requireNonNull(problem.truth().meetsLimits()).test(x);
    }

    /** The share of the way from the optimum to a poor value; 1 if a limit is truly broken. */
    double gap(double[] x) {
      return isMetAt(x) ? (problem.truth().at(x) - optimum) / (poor - optimum) : 1;
    }
  }

  private Landscapes() {}

  /** Each plain case in 2 to {@code mostVariables} variables, with each shape of region in turn. */
  static List<Case> limit(List<Suite.Case> plain, int mostVariables, long seed) {
    RandomStream random = new RandomStream(Keys.mix(seed));
    List<Case> cases = new ArrayList<>();
    for (Suite.Case each : plain) {
      Problem problem = each.problem();
      double[] best = problem.truth().bestPoint();
      if (best.length >= 2 && best.length <= mostVariables) {
        Region region = Region.values()[cases.size() % Region.values().length];
        List<ToDoubleFunction<double[]>> limits = limits(region, best, random);
        double noise = each.name().contains(" none ") ? 0 : random.uniform(0.05, 0.3);
        cases.add(
            Case.of(
                Names.of(region) + ": " + each.name().replaceFirst(" \\d+$", ""),
                problem,
                limits,
                limits.stream().mapToDouble(limit -> noise).toArray(),
                Math.max(50, each.budget())));
      }
    }
    return cases;
  }

  /** A problem with one more output for each function, whose mean must be at most 0. */
  static Problem limited(Problem plain, List<ToDoubleFunction<double[]>> limits, double[] noises) {
    MultiOutputSimulator simulator =
        (x, random) -> {
          double[] row = new double[1 + limits.size()];
          row[0] = plain.simulator().simulate(x, random);
          for (int j = 0; j < limits.size(); j++) {
            row[j + 1] = limits.get(j).applyAsDouble(x) + noises[j] * random.nextGaussian();
          }
          return row;
        };
    return Problem.of(plain.space().variables(), plain.objective(), simulator)
        .withCommonRandomNumbers(false)
        .withResponses(
            new Responses(
                IntStream.rangeClosed(0, limits.size()).mapToObj(k -> "y" + k).toList(),
                Expression.FIRST_OUTPUT,
                IntStream.rangeClosed(1, limits.size())
                    .mapToObj(k -> LimitFamilies.atMost(k, 0))
                    .toList()))
        .withTruth(
            new Truth(
                plain.truth()::at,
                Double.NaN,
                new double[0],
                x -> limits.stream().allMatch(limit -> limit.applyAsDouble(x) <= 0),
                null));
  }

  /** Limits that the plain minimum breaks. Each changes by about 1 over a distance of 1. */
  private static List<ToDoubleFunction<double[]>> limits(
      Region region, double[] best, RandomStream random) {
    int n = best.length;
    double[] inwards = towardsTheMiddle(best, random);
    double away = random.uniform(0.7, 1.5);
    double radius = 2 * Math.sqrt(n);
    double[] centre = MathArrays.ebeAdd(best, MathArrays.scale(radius + away, inwards));
    double[] shifts = random.doubles(n, 1, 2.5).toArray();
    return switch (region) {
      case HALF -> List.of(beyond(best, inwards, away));
      case CORNER ->
          List.of(beyond(best, inwards, away), beyond(best, towardsTheMiddle(best, random), away));
      case BALL ->
          List.of(
              x -> (Math.pow(MathArrays.distance(x, centre), 2) - radius * radius) / (2 * radius));
      case ISLANDS ->
          List.of(
              x ->
                  1
                      - Math.cos(1.2 * (x[0] - best[0] - shifts[0]))
                      - Math.cos(1.2 * (x[1] - best[1] + shifts[1])));
    };
  }

  private static ToDoubleFunction<double[]> beyond(double[] from, double[] way, double distance) {
    return x -> distance - Dense.dot(way, MathArrays.ebeSubtract(x, from));
  }

  private static double[] towardsTheMiddle(double[] from, RandomStream random) {
    double[] way =
        Arrays.stream(from).map(at -> -Math.copySign(random.uniform(0.05, 1), at)).toArray();
    return MathArrays.scale(1 / Dense.norm(way), way);
  }

  private static double lowest(
      double[] start,
      ToDoubleFunction<double[]> value,
      ToDoubleFunction<double[]> violation,
      RandomStream random) {
    Cma cma = new Cma(start, 0.03, 4 * Cma.usualPopulation(start.length));
    double lowest = value.applyAsDouble(start);
    for (int generation = 0; generation < GENERATIONS && cma.deviation(0) > 1e-9; generation++) {
      double[][] drawn = cma.draw(random);
      double[][] inside =
          Stream.of(drawn)
              .map(at -> Arrays.stream(at).map(u -> Math.max(0, Math.min(1, u))).toArray())
              .toArray(double[][]::new);
      double[] ranks =
          Stream.of(inside)
              .mapToDouble(
                  at ->
                      violation.applyAsDouble(at) > 0
                          ? 1e12 * (1 + violation.applyAsDouble(at))
                          : value.applyAsDouble(at))
              .toArray();
      lowest = Math.min(lowest, StatUtils.min(ranks));
      cma.update(drawn, inside, ranks);
    }
    return lowest;
  }
}
