package winnow.solver.auto.evolution;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import winnow.algebra.Ellipsoid;
import winnow.solver.auto.strategy.Experiment;
import winnow.surrogate.Block;
import winnow.surrogate.Polynomial;
import winnow.surrogate.PolynomialBasis;

/**
 * Compares what quadratics leave unexplained of a search's latest points with the noise between
 * repeats. That tells when the search has nothing more to find.
 */
final class LackOfFitTest {
  /**
   * A fit takes two points for each term, but no more than this many for each variable, and a few
   * to spare.
   */
  private static final int MOST_POINTS_PER_VARIABLE = 40;

  private static final int SPARE_POINTS = 10;

  /** A round bowl and its slopes need this many points for each variable. */
  private static final int LEAST_POINTS_PER_VARIABLE = 3;

  private static final int SPARE_FREEDOM = 6;

  /** A new fit is due when this share of its points is new; later where fits are costly. */
  private static final double NEW_SHARE = 0.25;

  private static final double NEW_SHARE_IF_COSTLY = 0.4;
  private static final int COSTLY_DIMENSION = 16;

  /** A model that misses by less than this many times the noise is adequate. */
  private static final double ADEQUATE = 2;

  /** So is one that misses by less than this share of the noise that binding limits add. */
  private static final double HIDDEN = 0.5;

  /**
   * The repeats are few, so a model's scatter may be believed up to this many times their
   * deviation.
   */
  private static final double ESTIMATE_ERROR = 1.3;

  /** Noise above this share of a generation's spread is a fair part of it. */
  private static final double NOTICEABLE_NOISE = 0.1;

  /**
   * Noise is falling if it shrinks to this share within some generations, or a share of the budget.
   */
  private static final double FALLING = 0.65;

  private static final double LAG_GENERATIONS = 12;
  private static final double LAG_SHARE = 0.1;

  /** Beyond this, progress is slower, and takes longer to show. */
  private static final double MOST_DIMENSIONS_AT_FULL_PACE = 13;

  /**
   * What one quadratic showed.
   *
   * @param scatter what the model left unexplained
   * @param spread of the generation's values
   * @param limited whether a limit binds whose own noise hides what the model leaves
   */
  private record Fit(
      int observed, double scatter, double spread, boolean adequate, boolean limited) {}

  private final Experiment experiment;
  private final NoiseEstimate noiseEstimate;
  private final int population;
  private final int dimension;
  private final List<Fit> fits = new ArrayList<>();

  LackOfFitTest(Experiment experiment, NoiseEstimate noiseEstimate, int population) {
    this.experiment = experiment;
    this.noiseEstimate = noiseEstimate;
    this.population = population;
    dimension = experiment.dimension();
  }

  /** Whether enough of a fit's points would be new. */
  boolean isDue(int observed) {
    return observed >= LEAST_POINTS_PER_VARIABLE * dimension + SPARE_POINTS
        && (fits.isEmpty()
            || observed - fit(0).observed()
                >= points(observed)
                    * (dimension >= COSTLY_DIMENSION ? NEW_SHARE_IF_COSTLY : NEW_SHARE));
  }

  /**
   * Fits the latest points that have a position's choices, if there are enough.
   *
   * @param decided whether the search has settled on its choices
   */
  Optional<Polynomial> fit(
      double[] position, Ellipsoid region, int observed, double spread, boolean decided) {
    List<Block> latest = experiment.blocks(position, points(observed));
    if (Block.freedom(latest) < 2 * dimension + SPARE_FREEDOM) {
      return Optional.empty();
    }
    Polynomial model = new Polynomial(latest, region, 2, experiment.mayClip());
    double scatter = Math.min(model.scatter(), spread);
    double fromLimits = experiment.evidence.goal().bindingNoise(position).orElse(0);
    boolean quiet = scatter < ADEQUATE * noiseEstimate.deviation();
    fits.add(
        new Fit(
            observed,
            scatter,
            spread,
            decided && noiseEstimate.isKnown() && (quiet || scatter < HIDDEN * fromLimits),
            fromLimits > Math.max(noiseEstimate.deviation(), scatter / HIDDEN)));
    return Optional.of(model);
  }

  /** What the last quadratic left unexplained. */
  private double scatter() {
    return fit(0).scatter();
  }

  /**
   * The standard deviation of the noise. A model that fitted rests on more points than the repeats
   * do.
   */
  double noise() {
    return !fits.isEmpty() && fit(0).adequate()
        ? Math.min(scatter(), ESTIMATE_ERROR * noiseEstimate.deviation())
        : noiseEstimate.deviation();
  }

  boolean isNoisy() {
    return !fits.isEmpty() && noiseEstimate.deviation() > NOTICEABLE_NOISE * fit(0).spread();
  }

  /** Whether going on is likely to do more than a response surface would. */
  boolean isStillGaining() {
    return fits.isEmpty() || !fit(0).adequate() || (!fit(0).limited() && isNoiseFalling());
  }

  boolean noiseDominates() {
    return fits.size() >= 2 && fit(1).adequate() && !isStillGaining();
  }

  /**
   * Noise that shrinks with the value is no reason to stop. On shared scenarios it shrinks with the
   * search, and says nothing.
   */
  private boolean isNoiseFalling() {
    int observed = fit(0).observed();
    double lag =
        Math.max(1, dimension / MOST_DIMENSIONS_AT_FULL_PACE)
            * Math.min(
                LAG_GENERATIONS * population, LAG_SHARE * (experiment.remaining() + observed));
    return fits.stream()
        .filter(earlier -> earlier.observed() <= observed - lag)
        .reduce((earlier, later) -> later)
        .map(earlier -> !experiment.isShared() && scatter() < FALLING * earlier.scatter())
        .orElse(true);
  }

  /** How many of the latest a fit takes. */
  int points(int observed) {
    int forTheTerms =
        (int) Math.min(2 * PolynomialBasis.size(dimension, 2), MOST_POINTS_PER_VARIABLE * dimension)
            + SPARE_POINTS;
    return Math.min(observed, Math.max(2 * population, forTheTerms));
  }

  /** The latest fit, or one some way before it. */
  private Fit fit(int back) {
    return fits.get(fits.size() - 1 - back);
  }
}
