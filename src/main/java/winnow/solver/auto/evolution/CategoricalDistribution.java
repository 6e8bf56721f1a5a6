package winnow.solver.auto.evolution;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import winnow.sampling.Candidate;
import winnow.sampling.Sampler;
import winnow.stats.RankTests;

/** The chance of drawing each value of each choice, learned from ranks. */
final class CategoricalDistribution {

  /** How far one generation moves the chances. A small one is less sure, and moves them less. */
  private static final double RATE = 0.3;

  private static final double FULL_POPULATION = 30;

  /** Spread over all values, so that none is ruled out for good. */
  private static final double EXPLORING_SHARE = 0.02;

  private static final double DECIDED = 0.8;

  private final Sampler sampler;
  private final Map<Integer, double[]> chances = new TreeMap<>();

  /** Unless the choices are {@code open}, it leaves them as they are. */
  CategoricalDistribution(Sampler sampler, boolean open) {
    this.sampler = sampler;
    IntStream.range(0, sampler.space().dimension())
        .filter(i -> open && sampler.space().isChoice(i))
        .forEach(
            i ->
                chances.put(
                    i,
                    DoubleStream.generate(() -> 1.0 / (double) sampler.space().levels(i))
                        .limit(sampler.space().levels(i))
                        .toArray()));
  }

  /** Sets a position's choices at random. */
  double[] draw(double[] position) {
    chances.forEach(
        (i, weights) ->
            position[i] = sampler.space().coordinateOf(i, sampler.random().pick(weights)));
    return position;
  }

  /** Sets a position's choices to the likeliest. */
  double[] favour(double[] position) {
    chances.forEach(
        (i, weights) ->
            position[i] =
                sampler
                    .space()
                    .coordinateOf(
                        i,
                        IntStream.range(0, weights.length)
                            .boxed()
                            .max(Comparator.comparingDouble(level -> weights[level]))
                            .orElse(0)));
    return position;
  }

  boolean areDecided() {
    return chances.values().stream()
        .allMatch(weights -> Arrays.stream(weights).anyMatch(weight -> weight > DECIDED));
  }

  void learn(List<Candidate> generation, double[] values) {
    if (chances.isEmpty()) {
      return;
    }
    double[] merit =
        MathArrays.normalizeArray(
            Arrays.stream(RankTests.ranks(values))
                .map(rank -> Math.max(0, values.length / 2.0 + 1 - rank))
                .toArray(),
            1 - EXPLORING_SHARE);
    double rate = RATE * Math.min(1, values.length / FULL_POPULATION);
    chances.forEach(
        (i, weights) -> {
          Arrays.setAll(
              weights,
              level -> (1 - rate) * weights[level] + rate * EXPLORING_SHARE / weights.length);
          for (int k = 0; k < merit.length; k++) {
            weights[(int) sampler.space().levelAt(i, generation.get(k).position()[i])] +=
                rate * merit[k];
          }
        });
  }
}
