package winnow.solver.auto.evolution;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winnow.algebra.Ellipsoid;
import winnow.sampling.Candidate;
import winnow.sampling.Sampler;
import winnow.solver.auto.strategy.Experiment;
import winnow.solver.auto.strategy.Lead;
import winnow.solver.cma.Cma;
import winnow.solver.model.Subspace;
import winnow.stats.Quantiles;
import winnow.stats.RobustDeviation;
import winnow.stats.Tally;
import winnow.surrogate.Polynomial;

/**
 * One run of CMA-ES. Now and then it fits a quadratic to its latest points, as lq-CMA-ES does
 * (Hansen, 2019). It jumps to that model's minimum if this beats a whole generation, and it ends
 * once a {@link LackOfFitTest} says that going on is useless.
 */
final class EvolutionRun {

  /** Narrower than this, positions differ by little more than rounding. */
  private static final double SMALLEST_DEVIATION = 1e-11;

  /**
   * Equal values mean convergence only in a search this narrow; before, they are a plateau to
   * cross.
   */
  private static final double NARROW = 0.01;

  private static final int MOST_FLAT_GENERATIONS = 5;

  /** Choices that are still open after this many generations hardly matter. */
  private static final int GENERATIONS_TO_DECIDE = 25;

  /**
   * In cells of a whole number: the least deviation, which still reaches the neighbours now and
   * then.
   */
  private static final double MARGIN = 0.2;

  /** In cells too: a deviation this near the margin has converged. */
  private static final double NEAR_THE_MARGIN = 0.25;

  /** The cell of a switch would otherwise keep the search as wide as the box. */
  private static final double WIDEST_CELL = 0.1;

  /**
   * A generation on shared scenarios is as lucky as they are, so the level averages the latest
   * third of them.
   */
  private static final double LEVEL_RENEWAL = 3;

  private static final double LEAST_LEVEL_RENEWAL = 0.02;

  private final Experiment experiment;
  private final Subspace space;
  private final Sampler sampler;
  private final boolean recommends;
  private final Cma cma;
  private final CategoricalDistribution choices;
  private final NoiseEstimate noiseEstimate;
  private final LackOfFitTest test;
  private final double[] like;
  private double @Nullable [] shortCut;
  private double level = Double.NaN;
  private int observed;
  private int flatGenerations;

  /**
   * Prepares a run.
   *
   * @param like gives the choices that it begins with
   * @param recommends whether its mean is the best place known, which a restart's is not
   */
  EvolutionRun(Experiment experiment, double[] like, Cma cma, boolean recommends) {
    this.experiment = experiment;
    this.like = like;
    this.cma = cma;
    this.recommends = recommends;
    space = experiment.space;
    sampler = experiment.sampler;
    choices =
        new CategoricalDistribution(sampler, experiment.evidence.situation().mixesChoicesIn());
    noiseEstimate = new NoiseEstimate(experiment.isShared());
    test = new LackOfFitTest(experiment, noiseEstimate, cma.population());
  }

  /**
   * Searches until it converges, no more than {@code reserve} points are left or, if it {@code
   * mayYield}, noise dominates.
   */
  Lead run(int reserve, boolean mayYield) {
    while (experiment.remaining() - reserve >= cma.population()) {
      double[] values = generation();
      flatGenerations =
          values.length > 0 && Tally.of(values).variance() == 0 && size() < NARROW
              ? flatGenerations + 1
              : 0;
      if (flatGenerations > MOST_FLAT_GENERATIONS || isNarrowedDown()) {
        return lead(Lead.State.CONVERGED);
      }
      if (values.length > 0 && fitModel(values) && mayYield && test.noiseDominates()) {
        return lead(Lead.State.NOISE_DOMINATES);
      }
    }
    return lead(test.isStillGaining() ? Lead.State.GAINING : Lead.State.NOISE_DOMINATES);
  }

  /** Whether the noise is a fair part of the differences within a generation. */
  boolean isNoisy() {
    return test.isNoisy();
  }

  private Lead lead(Lead.State state) {
    return new Lead(position(), level, region(), test.noise(), state);
  }

  private double[] position() {
    return sampler.candidate(choices.favour(space.with(like, cma.mean()))).position();
  }

  private Ellipsoid region() {
    return Ellipsoid.typicalOf(space.part(position()), cma.spread());
  }

  private double size() {
    return Math.exp(
        IntStream.range(0, experiment.dimension())
            .mapToDouble(k -> Math.log(cma.deviation(k)))
            .average()
            .orElseThrow());
  }

  /** Returns the losses of those that worked. */
  private double[] generation() {
    double[][] drawn = cma.draw(sampler.random());
    double[] tried = shortCut;
    if (tried != null) {
      drawn[0] = tried;
    }
    shortCut = null;
    List<Candidate> generation =
        Stream.of(drawn)
            .map(part -> sampler.candidate(choices.draw(space.with(like, part))))
            .toList();
    double[] losses = observe(generation);
    double[] values = experiment.ranked(generation, losses);
    cma.update(
        drawn,
        generation.stream()
            .map(candidate -> space.part(candidate.position()))
            .toArray(double[][]::new),
        values);
    if (tried != null && Arrays.stream(values).skip(1).allMatch(value -> value > values[0])) {
      cma.moveTo(tried);
    }
    for (int k = 0; k < experiment.dimension(); k++) {
      cma.keepDeviation(k, MARGIN * cell(k));
    }
    choices.learn(generation, values);
    double[] worked = worked(losses);
    if (worked.length == 0) {
      return worked;
    }
    double weight =
        experiment.isShared()
            ? Math.min(1, Math.max(LEAST_LEVEL_RENEWAL, LEVEL_RENEWAL * values.length / observed))
            : 1;
    level =
        weight < 1 && Double.isFinite(level)
            ? level + weight * (Quantiles.median(worked) - level)
            : Quantiles.median(worked);
    if (recommends) {
      sampler.progress().recommend(sampler.candidate(position()), level);
    }
    return worked;
  }

  private static double[] worked(double[] losses) {
    return Arrays.stream(losses).filter(loss -> !Double.isNaN(loss)).toArray();
  }

  /** Observes a generation, and its last few points twice to gauge the noise. */
  private double[] observe(List<Candidate> generation) {
    int size = generation.size();
    int repeats = Math.min(noiseEstimate.repeatsFor(size), experiment.remaining() - size);
    List<Candidate> repeated = generation.subList(size - repeats, size);
    double[][] results = experiment.observeGroups(List.of(generation, repeated));
    int[] worked =
        IntStream.range(0, repeats)
            .filter(i -> !Double.isNaN(results[0][size - repeats + i] + results[1][i]))
            .toArray();
    noiseEstimate.add(
        Arrays.stream(worked).mapToDouble(i -> results[0][size - repeats + i]).toArray(),
        Arrays.stream(worked).mapToDouble(i -> results[1][i]).toArray(),
        worked.length == 0 ? 0 : RobustDeviation.around(worked(results[0])));
    observed += size;
    return results[0];
  }

  private double cell(int k) {
    return Math.min(WIDEST_CELL, space.cell(k, cma.mean()[k]));
  }

  private boolean isNarrowedDown() {
    return IntStream.range(0, experiment.dimension())
        .allMatch(k -> cma.deviation(k) < Math.max(SMALLEST_DEVIATION, NEAR_THE_MARGIN * cell(k)));
  }

  /** Fits a quadratic if one is due, and says whether it did. */
  private boolean fitModel(double[] values) {
    if (!test.isDue(observed)) {
      return false;
    }
    double[] position = position();
    Ellipsoid region = region();
    boolean decided = choices.areDecided() || observed > GENERATIONS_TO_DECIDE * cma.population();
    Optional<Polynomial> model =
        test.fit(position, region, observed, RobustDeviation.around(values), decided);
    shortCut =
        model
            .map(fitted -> experiment.minimum(fitted, region, position, test.points(observed)))
            .orElse(null);
    return model.isPresent();
  }
}
