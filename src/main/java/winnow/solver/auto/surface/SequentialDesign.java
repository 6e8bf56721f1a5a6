package winnow.solver.auto.surface;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Dense;
import winnow.algebra.Eigen;
import winnow.algebra.Ellipsoid;
import winnow.sampling.Candidate;
import winnow.sampling.Sampler;
import winnow.sampling.Snapshot;
import winnow.solver.Positions;
import winnow.solver.auto.strategy.CuttingPlanes;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.auto.strategy.Experiment;
import winnow.solver.auto.strategy.Lead;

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

  /** The share of the way to a bound that a point may go. */
  private static final double ROOM = 0.9;

  /** Each round refits everything, so a large budget gets larger rounds instead of more. */
  private static final double MOST_ROUNDS = 100;

  /** The smallest round has a pair in every direction, and a few points to spare. */
  private static final double POINTS_PER_VARIABLE = 2.4;

  private static final int SPARE_POINTS = 10;

  /** Two pairs and a visit to the centre. */
  private static final int LEAST_POINTS = 6;

  /** With less than this many rounds' worth left, one round takes it all. */
  private static final double LAST_ROUND = 1.6;

  /** One visit to the centre for so many points, within limits; none in a tiny round. */
  private static final int POINTS_PER_VISIT = 24;

  private static final int MOST_VISITS = 16;

  /** Radii vary by this share of the step between rings, which shows the curvature within one. */
  private static final double RADIUS_JITTER = 0.3;

  /**
   * On shared scenarios the first pairs of a round take the centre along, and every third after
   * that.
   */
  private static final int FIRST_WITH_CENTRE = 8;

  private static final int THEN_EVERY = 3;

  /** A direction is made orthogonal to this many before it; more would cost too much. */
  private static final int MOST_ORTHOGONAL = 50;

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

  /** A centre closer to a bound than this many deviations lies on it. */
  private static final double AT_BOUND = 0.25;

  /** The power to which each round follows the contours that it found. */
  private static final double RESHAPING = 0.6;

  /**
   * An earlier answer is taken to have at least this share of the squared error that this design
   * would have had.
   */
  private static final double EARLIER_EFFICIENCY = 0.4;

  /** As a multiple of the observations behind an earlier answer. */
  private static final double SHORT_DESIGN = 2;

  private static final double LEAST_CURVATURE = 1e-120;

  private final Experiment lab;
  private final Sampler sampler;
  private final Lead start;
  private final double[] like;
  private final UnaryOperator<double[]> repair;
  private final PairArchive findings;

  private final boolean mayClip;
  private Ellipsoid frame;

  private int ring;
  private int ceiling = Integer.MAX_VALUE;
  private int rounds;
  private double level;

  private double risk = Double.NaN;

  /**
   * Begins at a lead, whose region is in the experiment's coordinates, with the pairs of any
   * earlier search.
   */
  SequentialDesign(Experiment lab, Lead start) {
    this.lab = lab;
    this.start = start;
    findings = new PairArchive(lab, start.noise() * start.noise());
    sampler = lab.sampler;
    like = start.position();
    level = start.level();
    repair = lab.space.repair(like);
    mayClip = lab.mayClip() && !lab.isShared();
    frame = bounded(repair.apply(lab.space.part(like)), start.region().shape());
    findings.inherit(like, frame);
  }

  /** Refines until no more than {@code reserve} points are left. */
  Lead run(int reserve) {
    int n = frame.dimension();
    double size =
        Math.max(
            Math.max(POINTS_PER_VARIABLE * n + SPARE_POINTS, lab.slots()),
            (lab.remaining() - reserve) / MOST_ROUNDS);

    if (findings.pairCount() > 0) {
      step(size);
    }
    while (lab.remaining() - reserve >= LEAST_POINTS) {
      int left = lab.remaining() - reserve;
      sample(left < LAST_ROUND * size ? left : (int) size);
      step(Math.max(size, (lab.remaining() - reserve) * LOOK_AHEAD) / 2);
      size =
          Math.max(size, Math.min(size * ROUND_GROWTH, LARGEST_ROUND * 2 * findings.pairCount()));
    }
    return new Lead(
        position(),
        level,
        start.region().at(frame.centre),
        Math.sqrt(findings.variance()),
        start.state());
  }

  /**
   * Moves an answer of this design towards an earlier one, as far as their distance and the
   * observations behind each suggest, in the manner of James and Stein.
   */
  Lead pooled(Lead own, Evidence.EarlierAnswer earlier) {
    double[] other = earlier.lead().position();
    if (!lab.space.holdsBoth(sampler.snap(own.position()), sampler.snap(other))
        || Double.isNaN(risk)) {
      return own;
    }
    double apart = Math.pow(Dense.norm(frame.local(lab.space.part(other))), 2);
    double ownObservations = 2.0 * findings.pairCount() * (double) sampler.budget() / lab.budget();
    double ratio = ownObservations / (double) earlier.observations();
    double expected = EARLIER_EFFICIENCY * risk * ratio;
    // A short design cannot see its own bias, so a disagreement says little against a confirmed
    // answer.
    boolean trustsEarlier = ratio < SHORT_DESIGN && earlier.lead().is(Lead.State.NOISE_DOMINATES);
    double theirs = trustsEarlier ? expected : Math.max(expected, apart - risk);
    return own.at(
        Positions.along(
            own.position(),
            lab.space.with(like, lab.space.part(other)),
            risk / (risk + theirs + Dense.TINY)),
        own.level(),
        own.state());
  }

  /** An answer of this design, with the size of its expected error as its region. */
  Lead withError(Lead own) {
    return Double.isNaN(risk)
        ? own
        : new Lead(
            own.position(),
            own.level(),
            new Ellipsoid(
                lab.space.part(own.position()),
                frame.shapeAfter(Dense.identity(frame.dimension(), risk))),
            own.noise(),
            own.state());
  }

  private double[] position() {
    return lab.space.with(like, frame.centre);
  }

  private void sample(int count) {
    Candidate centre = sampler.candidate(position());
    double radius = Math.pow(SmoothedGradient.GROWTH, ring);
    List<List<Candidate>> groups = new ArrayList<>();
    int left = count;
    int alone =
        lab.isShared() || count < 2 * LEAST_POINTS
            ? 0
            : Math.max(2, Math.min(count / POINTS_PER_VISIT, MOST_VISITS));
    Iterator<double[]> directions =
        Stream.generate(this::orthogonalDirections).flatMap(Stream::of).iterator();
    for (left -= alone; left >= 2; left -= groups.get(groups.size() - 1).size()) {
      List<Candidate> group =
          new ArrayList<>(
              mirrored(
                  directions.next(),
                  radius
                      * Math.pow(
                          SmoothedGradient.GROWTH,
                          sampler.random().uniform(-RADIUS_JITTER, RADIUS_JITTER))));
      // On a shared scenario the curvature shows only against the centre.
      if (lab.isShared()
          && left > 2
          && (groups.size() < FIRST_WITH_CENTRE || groups.size() % THEN_EVERY == 0)) {
        group.add(centre);
      }
      groups.add(group);
    }
    groups.addAll(Collections.nCopies(alone, List.of(centre)));
    double[][] values = lab.observeGroups(groups);
    int failed = 0;
    for (int i = 0; i < groups.size() - alone; i++) {
      List<Candidate> group = groups.get(i);
      if (group.get(0).hasFailed() || group.get(1).hasFailed()) {
        failed++;
      } else {
        findings.add(
            new MirroredPair(
                frame.centre,
                lab.space.seen(group.get(0)),
                lab.space.seen(group.get(1)),
                values[i][0],
                values[i][1],
                !lab.isShared() ? 0 : group.size() > 2 ? values[i][2] : Double.NaN));
      }
    }
    if (failed > (groups.size() - alone) / 2) {
      ceiling = ring - 1;
    }
    if (alone > 0 && !centre.hasFailed()) {
      findings.addVisit(
          frame.centre,
          Stream.of(values).skip(groups.size() - alone).mapToDouble(value -> value[0]).toArray());
    }
    sampler.show(
        Stream.concat(Stream.of(centre), groups.stream().flatMap(List::stream)).toList(),
        Snapshot.Layout.POPULATION);
  }

  private double[][] orthogonalDirections() {
    double[][] directions = new double[frame.dimension()][];
    for (int i = 0; i < directions.length; i++) {
      double[] direction = sampler.random().normals(directions.length);
      for (int j = Math.max(0, i - MOST_ORTHOGONAL); j < i; j++) {
        Dense.add(direction, -Dense.dot(direction, directions[j]), directions[j]);
      }
      directions[i] = MathArrays.scale(1 / Dense.norm(direction), direction);
    }
    return directions;
  }

  private List<Candidate> mirrored(double[] direction, double radius) {
    double[] offset = Dense.times(frame.axes, MathArrays.scale(radius, direction));
    for (int i = 0; i < offset.length; i++) {
      // Unless the centre is at a bound, both points give way to it, and stay mirrored.
      double room = Math.min(frame.centre[i], 1 - frame.centre[i]);
      if (room > AT_BOUND * radius * frame.deviation(i)) {
        offset[i] = Math.max(-ROOM * room, Math.min(ROOM * room, offset[i]));
      }
    }
    return List.of(
        sampler.candidate(lab.space.with(like, MathArrays.ebeAdd(frame.centre, offset))),
        sampler.candidate(lab.space.with(like, MathArrays.ebeSubtract(frame.centre, offset))));
  }

  private void step(double plannedPairs) {
    int n = frame.dimension();
    List<SmoothedGradient> rings = findings.rings(frame);
    if (rings.isEmpty()) {
      ring = Math.min(ring, ceiling);
      return;
    }
    double radius = Math.pow(SmoothedGradient.GROWTH, ring);
    RadialProfile rise = findings.rise(rings, frame);
    rings.forEach(each -> each.curvature = rise.at(each.radius).cautious());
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
                        rise.at(each.radius).dependable() > 0
                            && each.radius < RELEVANT_RADIUS * radius)
                .toList(),
            n);
    rings.forEach(each -> each.fit(shape, findings.variance() / 2, mayClip));
    NewtonStep survey =
        new NewtonStep(rings, rise, shape, new CuttingPlanes(frame, repair, radius), radius);
    if (mayClip && survey.clippingMisleads()) {
      rings.forEach(each -> each.fit(shape, findings.variance() / 2, false));
      survey = new NewtonStep(rings, rise, shape, new CuttingPlanes(frame, repair, radius), radius);
    }
    double narrowestDeviation =
        IntStream.range(0, n)
            .mapToDouble(frame::deviation)
            .sorted()
            .skip(n / 4)
            .findFirst()
            .orElseThrow();
    int next =
        survey.nextRing(
            plannedPairs,
            Math.min(
                ceiling,
                SmoothedGradient.indexOf(WIDEST_DEVIATION / JITTER_ROOM / narrowestDeviation)));
    sampler.explain(
        survey.lopsidedness() > 0.8
            ? "Sampling at several distances, because the ground is lopsided"
            : next > ring
                ? "Sampling wider, to see through the noise"
                : next < ring
                    ? "Sampling closer, where the noise or the misfit is smaller"
                    : "Averaging mirrored pairs, to pin down the minimum");
    ring = next;
    risk = survey.risk();
    if (ceiling < Integer.MAX_VALUE && ++rounds % ROUNDS_TO_FORGIVE == 0) {
      ceiling++;
    }

    double[][] change =
        Eigen.of(shape)
            .map(
                value ->
                    Math.pow(
                        Math.max(RESHAPING_RANGE[0], Math.min(RESHAPING_RANGE[1], value)),
                        -RESHAPING));
    frame = bounded(repair.apply(frame.position(survey.minimum())), frame.shapeAfter(change));
    level = findings.level();
    sampler.recommend(sampler.candidate(position()), level);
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
                      Math.min(WIDEST_DEVIATION, NEIGHBOUR_REACH * lab.space.cell(k, centre[k])),
                      2));
    }
    return new Ellipsoid(centre, capped);
  }
}
