package winnow.solver.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import winnow.sampling.Bound;
import winnow.solver.Searches;
import winnow.stats.Pareto;
import winnow.surrogate.Box;
import winnow.surrogate.Domain;
import winnow.surrogate.Reading;
import winnow.surrogate.Surrogate;

/** On models that are exact, so that each optimum is known. */
class ModelOptimiserTest {
  private static final String PLANE =
      "variables: [{name: x, min: 0, max: 1}, {name: y, min: 0, max: 1}]\nformula: x\n";

  @Test
  void itFollowsACurvedLimitFromAStartThatBreaksIt() {
    Optimum best =
        minimum(
            PLANE, x -> x[0] + x[1], x -> Math.pow(x[0] - 0.6, 2) + Math.pow(x[1] - 0.6, 2) - 0.08);
    assertThat(best.position()).containsExactly(new double[] {0.4, 0.4}, within(2e-3));
    assertThat(best.value()).isCloseTo(0.8, within(1e-5));
    assertThat(best.isFeasible()).isTrue();
    assertThat(best.prices()[0]).isCloseTo(2.5, within(0.1));
  }

  @Test
  void itReachesTheTipOfANarrowWedge() {
    Optimum best =
        minimum(
            PLANE,
            x -> x[0],
            x -> x[1] - 0.5 - 0.01 * (x[0] - 0.2),
            x -> 0.5 - x[1] - 0.01 * (x[0] - 0.2));
    assertThat(best.position()).containsExactly(new double[] {0.2, 0.5}, within(1e-4));
  }

  @Test
  void itKeepsToAConstraintAndALimitAtOnce() {
    Optimum best =
        minimum(PLANE + "constraints: [x <= 0.3]", x -> x[0] + 3 * x[1], x -> 0.8 - x[0] - x[1]);
    assertThat(best.position()).containsExactly(new double[] {0.3, 0.5}, within(1e-4));
  }

  @Test
  void aLimitThatDoesNotBindHasNoPrice() {
    Optimum best =
        minimum(PLANE, x -> Math.pow(x[0] - 0.2, 2) + Math.pow(x[1] - 0.7, 2), x -> x[0] - 0.9);
    assertThat(best.position()).containsExactly(new double[] {0.2, 0.7}, within(1e-6));
    assertThat(best.isHeld()).isFalse();
  }

  @Test
  void whereNothingMeetsALimitItComesNearest() {
    Optimum best = minimum(PLANE, x -> x[0] + x[1], x -> 3 - x[0] - x[1]);
    assertThat(best.isFeasible()).isFalse();
    assertThat(best.position()).containsExactly(new double[] {1, 1}, within(1e-6));
  }

  /** The cells of 0 to 9 have their middles at 0.05 to 0.95, and the best is at 0.65 and 0.35. */
  @Test
  void itFindsTheBestWholeNumbersUnderALimit() {
    Optimum best =
        minimum(
            "variables: [{name: k, type: integer, min: 0, max: 9, count: 2}]\nformula: k[1]\n",
            x -> x[0] + 2.1 * x[1],
            x -> 0.225 - x[0] * x[1]);
    assertThat(best.position()).containsExactly(new double[] {0.65, 0.35}, within(1e-9));
  }

  @Test
  void aFrontRunsBetweenBothMinimaAndStopsAtALimit() {
    List<Optimum> front = new ArrayList<>();
    Searches.within(
        PLANE,
        1,
        sampler ->
            front.addAll(
                new ModelOptimiser(sampler)
                    .front(
                        models(
                            List.of(
                                exact(x -> Math.pow(x[0] - 0.1, 2) + Math.pow(x[1] - 0.5, 2)),
                                exact(x -> Math.pow(x[0] - 0.9, 2) + Math.pow(x[1] - 0.5, 2))),
                            List.of(x -> x[0] - 0.6)),
                        List.of(new double[] {0.9, 0.1}),
                        true)));
    assertThat(front)
        .hasSize(Pareto.MOST_POINTS)
        .allMatch(point -> Math.abs(point.position()[1] - 0.5) < 0.01);
    assertThat(front.get(0).position()[0]).isCloseTo(0.1, within(0.06));
    assertThat(front.get(front.size() - 1).position()[0]).isBetween(0.58, 0.6);
  }

  @SafeVarargs
  private static Optimum minimum(
      String problem, ToDoubleFunction<double[]> cost, ToDoubleFunction<double[]>... limits) {
    List<Optimum> found = new ArrayList<>();
    OutputModels models = models(List.of(exact(cost)), List.of(limits));
    Searches.within(
        problem,
        1,
        sampler ->
            found.add(
                new ModelOptimiser(sampler)
                    .minimum(
                        exact(cost),
                        models,
                        List.of(sampler.space().snap(new double[] {0.25, 0.95})),
                        true)));
    return found.get(0);
  }

  private static OutputModels models(
      List<Surrogate> objectives, List<ToDoubleFunction<double[]>> limits) {
    List<Reading> readings = List.of(Reading.of(new double[2], new double[] {1}, Reading.ALONE));
    return new OutputModels(
        objectives,
        limits.stream()
            .map(
                limit ->
                    LimitModel.ofDifference(0, new Bound(0, false, false), exact(limit), readings))
            .toList(),
        new OutputModels.Region(
            Box.whole(Domain.of(2, k -> false)), position -> true, new double[] {0.5, 0.5}, 4, 0),
        0);
  }

  private static Surrogate exact(ToDoubleFunction<double[]> function) {
    return new Surrogate() {
      @Override
      public double mean(double[] position) {
        return function.applyAsDouble(position);
      }

      @Override
      public double error(double[] position) {
        return 0;
      }

      @Override
      public double[] gradient(double[] at) {
        double h = 1e-4;
        return new double[] {
          (mean(new double[] {at[0] + h, at[1]}) - mean(new double[] {at[0] - h, at[1]})) / (2 * h),
          (mean(new double[] {at[0], at[1] + h}) - mean(new double[] {at[0], at[1] - h})) / (2 * h)
        };
      }
    };
  }
}
