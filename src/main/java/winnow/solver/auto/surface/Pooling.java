package winnow.solver.auto.surface;

import winnow.algebra.Dense;
import winnow.algebra.Ellipsoid;
import winnow.solver.Positions;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.auto.strategy.Experiment;
import winnow.solver.auto.strategy.Lead;

/**
 * Combines a new answer with that of an opening or an earlier leg, each weighted by its precision,
 * so that more budget loses nothing.
 */
final class Pooling {
  /**
   * The weights go with this power of the precisions. A power of 1 would be right for independent,
   * normal errors, and trusts the less precise answer too far.
   */
  private static final double SHARPNESS = 1.5;

  /** In standard errors. Answers further apart may have a ridge between them, so one is chosen. */
  private static final double DISAGREEMENT = 3;

  /**
   * Of answers that disagree, the earlier is chosen only if its variance is under this share of the
   * new one's.
   */
  private static final double FAR_MORE_PRECISE = 0.25;

  /**
   * A model's errors leave out its bias, which counts for more the longer the new search is. They
   * are taken as they are when that has this many times the observations. Half of that did as well
   * on the tuning suites.
   */
  private static final double EVEN_LENGTH = 2;

  private final Experiment experiment;
  private final Lead start;

  /** {@code start} is where the new search began. */
  Pooling(Experiment experiment, Lead start) {
    this.experiment = experiment;
    this.start = start;
  }

  /**
   * The new answer, moved towards the earlier one if there is any.
   *
   * @param error around the new answer, with its expected error as the radius
   * @param observations those behind the new answer
   */
  Lead of(Lead own, Ellipsoid error, double observations) {
    Evidence.EarlierAnswer earlier = experiment.evidence.earlierAnswer().orElse(null);
    if (earlier == null
        || !experiment.space.holdsBoth(
            experiment.sampler.space().snap(own.position()),
            experiment.sampler.space().snap(earlier.lead().position()))) {
      return own;
    }
    double[] other = experiment.space.part(earlier.lead().position());
    double length = observations / (double) earlier.observations();
    // As a multiple of the new answer's. Without errors of its own, it goes by the observations
    // alone.
    double variance =
        earlier.errors().isEmpty()
            ? length
            : length
                / EVEN_LENGTH
                * earlier.errors().stream()
                    .map(error.at(new double[other.length])::local)
                    .mapToDouble(offset -> Dense.dot(offset, offset))
                    .sum();
    double share = 1 / (1 + Math.pow(variance, SHARPNESS));
    if (Dense.norm(error.local(other)) > DISAGREEMENT * Math.sqrt(1 + variance)) {
      // A search that began elsewhere did so because that place had beaten the earlier answer.
      share =
          variance < FAR_MORE_PRECISE && start.includes(earlier.lead(), experiment.sampler) ? 1 : 0;
    }

    return own.at(
        Positions.along(own.position(), experiment.space.with(own.position(), other), share),
        own.level(),
        own.state());
  }
}
