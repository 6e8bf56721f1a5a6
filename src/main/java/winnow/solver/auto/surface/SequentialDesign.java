package winnow.solver.auto.surface;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import winnow.algebra.Dense;
import winnow.algebra.Eigen;
import winnow.algebra.Ellipsoid;
import winnow.sampling.Sampler;
import winnow.solver.auto.strategy.Experiment;
import winnow.solver.auto.strategy.Lead;
import winnow.solver.model.CuttingPlanes;

/**
 * Finds the optimum within a region, in rounds of mirrored pairs on rings around the best point so
 * far.
 *
 * <p>A wide ring sees through the noise but is misled by a lopsided shape; a narrow one is the
 * reverse. Each round fits every ring, combines them ({@link BiasExtrapolation}), moves the centre,
 * reshapes the rings to the contours, and picks the radius that should lower the remaining error
 * most.
 */
final class SequentialDesign {
  /** Wider rings would mostly lie on the walls of the box. */
  private static final double WIDEST_DEVIATION = 0.36;

  /** A ring is drawn up to this much wider than its radius. */
  private static final double JITTER_ROOM = 1.15;

  /** Each round refits everything, so a large budget gets larger rounds instead of more. */
  private static final double MOST_ROUNDS = 100;

  /** The smallest round has a pair in every direction, and a few points to spare. */
  private static final double POINTS_PER_VARIABLE = 2.4;

  private static final int SPARE_POINTS = 10;

  /** With less than this many rounds' worth left, one round takes it all. */
  private static final double LAST_ROUND = 1.6;

  /** Rings up to this many times the current radius say something of the contours here. */
  private static final double RELEVANT_RADIUS = 2.5;

  /** A ceiling on the radius that failures have set is raised again after so many rounds. */
  private static final int ROUNDS_TO_FORGIVE = 4;

  /** One round changes the contours by no more than these factors of curvature. */
  private static final double[] RESHAPING_RANGE = {0.3, 4};

  /** In cells of a whole number: a ring this wide reaches the neighbours. */
  private static final double NEIGHBOUR_REACH = 0.7;

  /** The share of the remaining budget for which a radius is chosen. */
  private static final double LOOK_AHEAD = 0.3;

  /** Rounds grow by this factor, up to a share of the points that there are already. */
  private static final double ROUND_GROWTH = 1.1;

  private static final double LARGEST_ROUND = 0.15;

  /** The power to which each round follows the contours that it found. */
  private static final double RESHAPING = 0.6;

  /** After steps that had to be taken back, the design narrows by so many rings. */
  private static final int RINGS_GIVEN_UP = 3;

  private static final double LEAST_CURVATURE = 1e-120;

  private final Experiment experiment;
  private final Sampler sampler;
  private final Lead start;
  private final double[] like;
  private final UnaryOperator<double[]> repair;
  private final PairArchive archive;

  private final boolean mayClip;
  private Ellipsoid frame;

  private int ring;
  private int ceiling = Integer.MAX_VALUE;
  private int rounds;
  private double size;
  private double level;

  private double risk = Double.NaN;

  /**
   * Begins at a lead, whose region is in the experiment's coordinates, with the pairs of any
   * earlier search.
   */
  SequentialDesign(Experiment experiment, Lead start) {
    this.experiment = experiment;
    this.start = start;
    archive = new PairArchive(experiment, start.noise() * start.noise());
    sampler = experiment.sampler;
    like = start.position();
    level = start.level();
    repair = experiment.space.repair(like);
    mayClip = experiment.mayClip() && !experiment.isShared();
    frame = bounded(repair.apply(experiment.space.part(like)), start.region().shape());
    archive.inherit(like, frame);
    size =
        Math.max(
            Math.max(POINTS_PER_VARIABLE * frame.dimension() + SPARE_POINTS, experiment.slots()),
            experiment.remaining() / MOST_ROUNDS);
  }

  /** Refines until no more than {@code reserve} points are left, or it has run into a limit. */
  Lead run(int reserve) {
    if (rounds == 0 && archive.pairCount() > 0) {
      step(size);
    }
    while (experiment.remaining() - reserve >= RingDesign.LEAST_POINTS
        && !(rounds++ > 0 && experiment.evidence.goal().binds(position()))) {
      int left = experiment.remaining() - reserve;
      int count = left < LAST_ROUND * size ? left : (int) size;
      if (!new RingDesign(experiment, like, frame, Math.pow(SmoothedGradient.GROWTH, ring))
          .observe(count, archive)) {
        ceiling = ring - 1;
      }

      step(Math.max(size, experiment.remaining() * LOOK_AHEAD) / 2);
      size = Math.max(size, Math.min(size * ROUND_GROWTH, LARGEST_ROUND * 2 * archive.pairCount()));
    }
    return new Lead(
        position(),
        level,
        start.region().at(frame.centre),
        Math.sqrt(archive.variance()),
        start.state());
  }

  /** Around its answer, with the expected error as the radius; empty if it never took a step. */
  Optional<Ellipsoid> error() {
    return risk > 0
        ? Optional.of(
            new Ellipsoid(frame.centre, frame.shapeAfter(Dense.identity(frame.dimension(), risk))))
        : Optional.empty();
  }

  /** Those that its answer rests on. */
  double observations() {
    return 2.0 * archive.pairCount() * (double) sampler.budget() / experiment.budget();
  }

  /**
   * Starts again from a position, on narrower rings. Across a cliff, wide ones push the centre away
   * from it.
   */
  void goBack(double[] position) {
    archive.forget();
    frame = frame.at(experiment.space.part(position));
    ring -= RINGS_GIVEN_UP;
    ceiling = ring;
    risk = Double.NaN;
  }

  private double[] position() {
    return experiment.space.with(like, frame.centre);
  }

  private void step(double plannedPairs) {
    int n = frame.dimension();
    List<SmoothedGradient> rings = archive.rings(frame);
    if (rings.isEmpty()) {
      ring = Math.min(ring, ceiling);
      return;
    }
    double radius = Math.pow(SmoothedGradient.GROWTH, ring);
    RadialProfile profile = archive.profile(rings, frame);
    rings.forEach(each -> each.curvature = profile.at(each.radius).cautious());
    if (!rings.stream().allMatch(each -> each.curvature > LEAST_CURVATURE)) {
      // Flat ground, or a single level, has no minimum to step to.
      ring = Math.min(ring, ceiling);
      return;
    }
    double[][] shape =
        HessianEstimate.of(
            rings.stream()
                .filter(
                    each ->
                        profile.at(each.radius).dependable() > 0
                            && each.radius < RELEVANT_RADIUS * radius)
                .toList(),
            n);
    rings.forEach(each -> each.fit(shape, archive.variance() / 2, mayClip));
    NewtonStep newton =
        new NewtonStep(rings, profile, shape, new CuttingPlanes(frame, repair, radius), radius);
    if (mayClip && newton.clippingMisleads()) {
      rings.forEach(each -> each.fit(shape, archive.variance() / 2, false));
      newton =
          new NewtonStep(rings, profile, shape, new CuttingPlanes(frame, repair, radius), radius);
    }
    double narrowestDeviation =
        IntStream.range(0, n)
            .mapToDouble(frame::deviation)
            .sorted()
            .skip(n / 4)
            .findFirst()
            .orElseThrow();
    int next =
        newton.nextRing(
            plannedPairs,
            Math.min(
                ceiling,
                SmoothedGradient.indexOf(WIDEST_DEVIATION / JITTER_ROOM / narrowestDeviation)));
    sampler
        .progress()
        .explain(
            newton.lopsidedness() > 0.8
                ? "Sampling at several distances, because the ground is lopsided"
                : next > ring
                    ? "Sampling wider, to see through the noise"
                    : next < ring
                        ? "Sampling closer, where the noise or the misfit is smaller"
                        : "Averaging mirrored pairs, to pin down the minimum");
    ring = next;
    risk = newton.risk();
    if (ceiling < Integer.MAX_VALUE && rounds % ROUNDS_TO_FORGIVE == 0) {
      ceiling++;
    }

    double[][] change =
        Eigen.of(shape)
            .map(
                value ->
                    Math.pow(
                        Math.max(RESHAPING_RANGE[0], Math.min(RESHAPING_RANGE[1], value)),
                        -RESHAPING));
    frame = bounded(repair.apply(frame.position(newton.minimum())), frame.shapeAfter(change));
    level = archive.level();

    sampler.progress().recommend(sampler.candidate(position()), level);
  }

  /** An ellipsoid whose current ring fits in the box, and reaches neighbouring whole numbers. */
  private Ellipsoid bounded(double[] centre, double[][] shape) {
    int n = centre.length;
    double perVariance = n / Math.pow(SmoothedGradient.GROWTH, 2 * ring);
    double[][] capped =
        Eigen.of(shape)
            .map(value -> Math.min(perVariance * WIDEST_DEVIATION * WIDEST_DEVIATION, value));
    for (int k = 0; k < n; k++) {
      capped[k][k] =
          Math.max(
              capped[k][k],
              perVariance
                  * Math.pow(
                      Math.min(
                          WIDEST_DEVIATION, NEIGHBOUR_REACH * experiment.space.cell(k, centre[k])),
                      2));
    }
    return new Ellipsoid(centre, capped);
  }
}
