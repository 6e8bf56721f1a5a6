package winnow.solver.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import winnow.sampling.Candidate;
import winnow.sampling.Sampler;
import winnow.sampling.Snapshot;
import winnow.solver.Dense;
import winnow.solver.cma.Cma;
import winnow.stats.Quantiles;
import winnow.stats.Tally;

/**
 * One run of CMA-ES. Now and then it fits a quadratic to its latest points. It jumps to that
 * model's minimum if this beats a whole generation, and it ends once the model leaves nothing but
 * noise.
 */
final class Exploration {
  /**
   * What a run is for. A restart recommends nothing, and only the first run looks out for ripples.
   */
  enum Role {
    FIRST,
    FOLLOW_UP,
    RESTART
  }

  /** Why a run ended. */
  enum End {
    NOISE_DOMINATES,
    RUGGED,
    CONVERGED,
    OUT_OF_BUDGET
  }

  private static final double SMALLEST_DEVIATION = 1e-11;
  private static final int MOST_FLAT_GENERATIONS = 5;
  private static final int GENERATIONS_TO_DECIDE = 25;
  private static final double ADEQUATE = 2;
  private static final double MOST_DIMENSIONS_AT_FULL_PACE = 13;
  private static final double FALLING = 0.65;
  private static final double LAG_GENERATIONS = 12;
  private static final double CLEARLY_WIDER = 1.5;
  private static final double HARDLY_LESS = 0.8;

  /**
   * What one quadratic showed.
   *
   * @param size the search's deviation at the time
   * @param scatter what the model left unexplained
   * @param spread of the generation's values
   */
  private record Fit(
      int observed, double size, double scatter, double spread, boolean even, boolean adequate) {}

  private final Lab lab;
  private final Sampler sampler;
  private final Role role;
  private final Cma cma;
  private final Choices choices;
  private final NoiseGauge gauge;
  private final double[] like;
  private final List<Fit> fits = new ArrayList<>();
  private double @Nullable [] shortCut;
  private End end = End.OUT_OF_BUDGET;
  private double level = Double.NaN;
  private int observed;
  private int flatGenerations;

  Exploration(Lab lab, double[] start, double step, int population, Role role) {
    this.lab = lab;
    this.role = role;
    sampler = lab.sampler;
    like = start;
    cma = new Cma(lab.part(start), step, population);
    choices = new Choices(sampler);
    gauge = new NoiseGauge(lab.isShared());
  }

  /** Searches until it ends by itself, or no more than {@code reserve} points are left. */
  End run(int reserve) {
    end = End.OUT_OF_BUDGET;
    while (end == End.OUT_OF_BUDGET && lab.remaining() - reserve >= cma.population()) {
      double[] values = generation();
      // A flat generation means convergence only once the search has narrowed; before, it is a
      // plateau to cross.
      flatGenerations = Tally.of(values).variance() == 0 && size() < 0.01 ? flatGenerations + 1 : 0;
      if (flatGenerations > MOST_FLAT_GENERATIONS || isNarrowedDown()) {
        end = End.CONVERGED;
      } else if (fitModel(values) && reserve > 0) {
        end =
            isNoiseDominant()
                ? End.NOISE_DOMINATES
                : role == Role.FIRST && isRugged() ? End.RUGGED : end;
      }
    }
    return end;
  }

  End end() {
    return end;
  }

  double[] position() {
    return sampler.candidate(choices.favour(lab.with(like, cma.mean()))).position();
  }

  Ellipsoid region() {
    return Ellipsoid.typicalOf(lab.part(position()), cma.spread());
  }

  /** The median of the latest generations. */
  double level() {
    return level;
  }

  /** The geometric mean of the deviations. */
  double size() {
    return Math.exp(
        IntStream.range(0, lab.dimension())
            .mapToDouble(k -> Math.log(cma.deviation(k)))
            .average()
            .orElseThrow());
  }

  /** What the last quadratic left unexplained. */
  double scatter() {
    return fit(0).scatter();
  }

  /**
   * The standard deviation of the noise. A model that fitted rests on more points than the repeats
   * do.
   */
  double noise() {
    return !fits.isEmpty() && fit(0).adequate()
        ? Math.min(scatter(), 1.3 * gauge.deviation())
        : gauge.deviation();
  }

  /** Whether going on is likely to do more than refining would. */
  boolean isStillGaining() {
    return fits.isEmpty() || !fit(0).adequate() || isNoiseFalling();
  }

  /** Whether the noise is a fair part of the differences within a generation. */
  boolean isNoisy() {
    return !fits.isEmpty() && gauge.deviation() > 0.1 * fit(0).spread();
  }

  boolean endedNear(Exploration other) {
    double[] there = other.position();
    return Arrays.equals(sampler.snap(lab.with(position(), lab.part(there))), sampler.snap(there))
        && (Dense.norm(region().local(lab.part(there))) < 2
            || MathArrays.distanceInf(position(), there) < 1e-6);
  }

  private double[] generation() {
    double[][] drawn =
        Stream.generate(() -> cma.sample(sampler.random()))
            .limit(cma.population())
            .toArray(double[][]::new);
    double[] tried = shortCut;
    if (tried != null) {
      drawn[0] = tried;
    }
    shortCut = null;
    List<Candidate> generation =
        Stream.of(drawn)
            .map(part -> sampler.candidate(choices.draw(lab.with(like, part))))
            .toList();
    int repeats = Math.min(gauge.repeatsFor(drawn.length), lab.remaining() - drawn.length);
    List<Candidate> repeated = generation.subList(drawn.length - repeats, drawn.length);
    double[][] results = lab.observeGroups(List.of(generation, repeated));
    double[] values = results[0];
    int[] worked = IntStream.range(0, repeats).filter(i -> !repeated.get(i).hasFailed()).toArray();
    gauge.add(
        Arrays.stream(worked).mapToDouble(i -> values[drawn.length - repeats + i]).toArray(),
        Arrays.stream(worked).mapToDouble(i -> results[1][i]).toArray(),
        Spread.around(values));
    observed += values.length;
    cma.update(
        drawn,
        generation.stream()
            .map(candidate -> lab.part(candidate.position()))
            .toArray(double[][]::new),
        values);
    if (tried != null && Arrays.stream(values).skip(1).allMatch(value -> value > values[0])) {
      cma.moveTo(tried);
    }
    for (int k = 0; k < lab.dimension(); k++) {
      cma.keepDeviation(k, 0.2 * cell(k));
    }
    choices.learn(generation, values);
    // A generation on shared scenarios is as lucky as they are, so several are averaged.
    double weight =
        lab.isShared() ? Math.min(1, Math.max(0.02, 3.0 * values.length / observed)) : 1;
    level =
        weight < 1 && Double.isFinite(level)
            ? level + weight * (Quantiles.median(values) - level)
            : Quantiles.median(values);
    sampler.show(generation, Snapshot.Layout.POPULATION);
    if (role != Role.RESTART) {
      sampler.recommend(sampler.candidate(position()), level);
    }
    return values;
  }

  private double cell(int k) {
    return Math.min(0.1, lab.cell(k, cma.mean()[k]));
  }

  private boolean isNarrowedDown() {
    return IntStream.range(0, lab.dimension())
        .allMatch(k -> cma.deviation(k) < Math.max(SMALLEST_DEVIATION, 0.25 * cell(k)));
  }

  /** Fits a quadratic if enough of its points would be new, and says whether it did. */
  private boolean fitModel(double[] values) {
    int n = lab.dimension();
    int wanted =
        Math.min(
            observed,
            Math.max(2 * cma.population(), (int) Math.min(2 * Basis.size(n, 2), 40 * n) + 10));
    if (observed < 3 * n + 10
        || (!fits.isEmpty() && observed - fit(0).observed() < wanted / (n > 15 ? 2.5 : 4))) {
      return false;
    }
    double[] position = position();
    List<Block> blocks = lab.blocks(position);
    int from = blocks.size();
    for (int points = 0; from > 0 && points < wanted; points += blocks.get(from).size()) {
      from--;
    }
    List<Block> latest = blocks.subList(from, blocks.size());
    if (Block.freedom(latest) < 2 * n + 6) {
      return false;
    }
    Polynomial model = new Polynomial(latest, region(), 2, lab.mayClip());
    shortCut = model.minimum(lab.repair(position));
    double spread = Spread.around(values);
    double scatter = Math.min(model.scatter(), spread);
    boolean decided = choices.areDecided() || observed > GENERATIONS_TO_DECIDE * cma.population();
    fits.add(
        new Fit(
            observed,
            size(),
            scatter,
            spread,
            model.missesEvenly(),
            decided && gauge.isKnown() && scatter < ADEQUATE * gauge.deviation()));
    return true;
  }

  private boolean isNoiseDominant() {
    return fits.size() >= 2 && fit(0).adequate() && fit(1).adequate() && !isNoiseFalling();
  }

  /**
   * Noise that shrinks with the value is no reason to stop. On shared scenarios it shrinks with the
   * search, and says nothing.
   */
  private boolean isNoiseFalling() {
    // Progress is slower in many dimensions, and takes longer to show.
    double slowness = Math.max(1, lab.dimension() / MOST_DIMENSIONS_AT_FULL_PACE);
    double lag =
        slowness * Math.min(LAG_GENERATIONS * cma.population(), 0.1 * (lab.remaining() + observed));
    return fits.stream()
        .filter(earlier -> earlier.observed() <= observed - lag)
        .reduce((a, b) -> b)
        .map(earlier -> !lab.isShared() && scatter() < FALLING * earlier.scatter())
        .orElse(true);
  }

  /**
   * Whether an even misfit, far above the noise, has not fallen although the search has narrowed.
   */
  private boolean isRugged() {
    if (fits.size() < 4
        || observed < 2 * Basis.size(lab.dimension(), 2)
        || !fit(0).even()
        || size() < 0.03) {
      return false;
    }
    double scatter = (fit(0).scatter() + fit(1).scatter()) / 2;
    return scatter > 2 * gauge.deviation()
        && scatter > 0.6 * fit(0).spread()
        && fits.stream()
            .filter(earlier -> earlier.size() > CLEARLY_WIDER * size())
            .reduce((a, b) -> b)
            .filter(wider -> scatter > HARDLY_LESS * wider.scatter())
            .isPresent();
  }

  /** The latest fit, or one some way before it. */
  private Fit fit(int back) {
    return fits.get(fits.size() - 1 - back);
  }
}
