package winnow.solver.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.sampling.Candidate;
import winnow.sampling.Sampler;
import winnow.sampling.Snapshot;
import winnow.solver.Dense;
import winnow.solver.Eigen;

/**
 * Finds the optimum within a region, in rounds of mirrored pairs on rings around the best point so
 * far.
 *
 * <p>A wide ring sees through the noise but is misled by a lopsided shape; a narrow one is the
 * reverse. Each round fits every ring, combines them ({@link Drift}), moves the centre, reshapes
 * the rings to the contours, and picks the radius that should lower the remaining error most.
 */
final class Refinement {
  private static final double WIDEST_DEVIATION = 0.36;

  /** The share of the way to a bound that a point may go. */
  private static final double ROOM = 0.9;

  private static final double MOST_ROUNDS = 100;

  /** With this share of its budget left, it stops betting that the ground is symmetric. */
  private static final double HOPELESS_SHARE = 0.6;

  /** The share of the remaining budget for which a radius is chosen. */
  private static final double LOOK_AHEAD = 0.3;

  private static final double ROUND_GROWTH = 1.1;

  /** A centre closer to a bound than this many deviations lies on it. */
  private static final double AT_BOUND = 0.25;

  /** The power to which each round follows the contours that it found. */
  private static final double RESHAPING = 0.6;

  private static final double LEAST_CURVATURE = 1e-120;

  private final Lab lab;
  private final Sampler sampler;
  private final double[] like;
  private final UnaryOperator<double[]> repair;
  private final Findings findings;
  private final Anchor anchor;
  private final boolean mayClip;
  private Ellipsoid frame;

  private int ring;
  private int ceiling = Integer.MAX_VALUE;
  private int rounds;
  private double level = Double.NaN;
  private int hopefulUntil;

  /** {@code noise} is a first guess at the standard deviation of an observation. */
  Refinement(Lab lab, double[] position, Ellipsoid region, double noise) {
    this.lab = lab;
    findings = new Findings(lab, noise * noise);
    sampler = lab.sampler;
    like = position;
    repair = lab.repair(position);
    mayClip = lab.mayClip() && !lab.isShared();
    frame = bounded(repair.apply(lab.part(position)), region.shape());
    anchor = new Anchor(sampler.candidate(position()));
  }

  /** Refines until no more than {@code reserve} points are left. */
  void run(int reserve) {
    int n = frame.dimension();
    double size = Math.max(2.4 * n + 10, (lab.remaining() - reserve) / MOST_ROUNDS);
    hopefulUntil = reserve + (int) (HOPELESS_SHARE * (lab.remaining() - reserve));
    while (lab.remaining() - reserve >= 6) {
      int left = lab.remaining() - reserve;
      if (sample(left < 1.6 * size ? left : (int) size)) {
        step(Math.max(size, (lab.remaining() - reserve) * LOOK_AHEAD) / 2);
      } else {
        retreat();
      }
      size =
          Math.max(
              size,
              Math.min(size * ROUND_GROWTH, 2 * findings.pairCount() * (ROUND_GROWTH - 1) * 1.5));
    }
  }

  double noise() {
    return Math.sqrt(findings.variance());
  }

  double level() {
    return level;
  }

  double[] position() {
    return lab.with(like, frame.centre);
  }

  private void retreat() {
    sampler.explain("Going back, because the last steps made things worse");
    frame = frame.at(lab.part(anchor.candidate().position()));
    ceiling = --ring;
    findings.forgetBeyond(ceiling, frame);
    hopefulUntil = Integer.MAX_VALUE;
    sampler.recommend(anchor.candidate(), level);
  }

  private boolean sample(int count) {
    Candidate centre = sampler.candidate(position());
    double radius = Math.pow(Ring.GROWTH, ring);
    List<List<Candidate>> groups = new ArrayList<>();
    int left = count;
    int alone = Math.max(count < 12 ? 0 : 2, Math.min(count / 24, 16));
    Iterator<double[]> directions =
        Stream.generate(this::orthogonalDirections).flatMap(Stream::of).iterator();
    for (left -= 2 * alone; left >= 2; left -= groups.get(groups.size() - 1).size()) {
      List<Candidate> group =
          new ArrayList<>(
              mirrored(
                  directions.next(),
                  radius * Math.pow(Ring.GROWTH, sampler.random().uniform(-0.3, 0.3))));
      // On a shared scenario the curvature shows only against the centre.
      if (lab.isShared() && left > 2 && (groups.size() < 8 || groups.size() % 3 == 0)) {
        group.add(centre);
      }
      groups.add(group);
    }
    groups.addAll(Collections.nCopies(alone, List.of(centre, anchor.candidate())));
    double[][] values = lab.observeGroups(groups);
    int failed = 0;
    for (int i = 0; i < groups.size() - alone; i++) {
      List<Candidate> group = groups.get(i);
      if (group.get(0).hasFailed() || group.get(1).hasFailed()) {
        failed++;
      } else {
        findings.add(
            new Pair(
                frame.centre,
                lab.seen(group.get(0)),
                lab.seen(group.get(1)),
                values[i][0],
                values[i][1],
                !lab.isShared() ? 0 : group.size() > 2 ? values[i][2] : Double.NaN));
      }
    }
    if (failed > (groups.size() - alone) / 2) {
      ceiling = ring - 1;
    }
    if (alone > 0 && !lab.isShared() && !centre.hasFailed()) {
      findings.addVisit(
          frame.centre,
          Stream.of(values).skip(groups.size() - alone).mapToDouble(value -> value[0]).toArray());
    }
    sampler.show(
        Stream.concat(Stream.of(centre), groups.stream().flatMap(List::stream)).toList(),
        Snapshot.Layout.POPULATION);
    return !anchor.isLeftBehind(
        centre,
        Stream.of(values)
            .skip(groups.size() - alone)
            .mapToDouble(value -> value[0] - value[1])
            .toArray());
  }

  private double[][] orthogonalDirections() {
    double[][] directions = new double[frame.dimension()][];
    for (int i = 0; i < directions.length; i++) {
      double[] direction = sampler.random().normals(directions.length);
      for (int j = Math.max(0, i - 50); j < i; j++) {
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
        sampler.candidate(lab.with(like, MathArrays.ebeAdd(frame.centre, offset))),
        sampler.candidate(lab.with(like, MathArrays.ebeSubtract(frame.centre, offset))));
  }

  private void step(double plannedPairs) {
    int n = frame.dimension();
    List<Ring> rings = findings.rings(frame);
    if (rings.isEmpty()) {
      ring = Math.min(ring, ceiling);
      return;
    }
    double radius = Math.pow(Ring.GROWTH, ring);
    Rise rise = findings.rise(rings, frame);
    rings.forEach(each -> each.curvature = rise.at(each.radius).cautious());
    if (!rings.stream().allMatch(each -> each.curvature > LEAST_CURVATURE)) {
      // Flat ground, or a single level, has no minimum to step to.
      ring = Math.min(ring, ceiling);
      return;
    }
    double[][] shape =
        Contour.of(
            rings.stream()
                .filter(each -> rise.at(each.radius).dependable() > 0 && each.radius < 2.5 * radius)
                .toList(),
            n);
    rings.forEach(each -> each.fit(shape, findings.variance() / 2, mayClip));
    Survey survey = new Survey(rings, rise, shape, new Walls(frame, repair, radius), radius);
    if (mayClip && survey.clippingMisleads()) {
      rings.forEach(each -> each.fit(shape, findings.variance() / 2, false));
      survey = new Survey(rings, rise, shape, new Walls(frame, repair, radius), radius);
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
            Math.min(ceiling, Ring.indexOf(WIDEST_DEVIATION / 1.15 / narrowestDeviation)),
            rounds++ % 3 != 2 && lab.remaining() > hopefulUntil);
    sampler.explain(
        survey.lopsidedness() > 0.8
            ? "Sampling at several distances, because the ground is lopsided"
            : next > ring
                ? "Sampling wider, to see through the noise"
                : next < ring
                    ? "Sampling closer, where the noise or the misfit is smaller"
                    : "Averaging mirrored pairs, to pin down the minimum");
    ring = next;
    if (ceiling < Integer.MAX_VALUE && rounds % 4 == 0) {
      ceiling++;
    }

    double[][] change =
        Eigen.of(shape).map(value -> Math.pow(Math.max(0.3, Math.min(4, value)), -RESHAPING));
    frame = bounded(repair.apply(frame.position(survey.minimum())), frame.shapeAfter(change));
    level = findings.level();
    sampler.recommend(sampler.candidate(position()), level);
  }

  /** An ellipsoid whose current ring fits in the box, and reaches neighbouring whole numbers. */
  private Ellipsoid bounded(double[] centre, double[][] shape) {
    int n = centre.length;
    double perVariance = n / Math.pow(Ring.GROWTH, 2 * ring);
    double[][] capped =
        Eigen.of(shape)
            .map(value -> Math.min(perVariance * WIDEST_DEVIATION * WIDEST_DEVIATION, value));
    for (int k = 0; k < n; k++) {
      capped[k][k] =
          Math.max(
              capped[k][k],
              perVariance * Math.pow(Math.min(WIDEST_DEVIATION, 0.7 * lab.cell(k, centre[k])), 2));
    }
    return new Ellipsoid(centre, capped);
  }
}
