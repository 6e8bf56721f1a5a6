package winnow.solver.auto.surface;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Dense;
import winnow.algebra.Ellipsoid;
import winnow.sampling.Candidate;
import winnow.sampling.Sampler;
import winnow.solver.auto.strategy.Experiment;

/**
 * One round of a {@link SequentialDesign}: mirrored pairs in orthogonal directions, and visits to
 * their centre.
 */
final class RingDesign {
  /** Two pairs and a visit to the centre. */
  static final int LEAST_POINTS = 6;

  /** The share of the way to a bound that a point may go. */
  private static final double ROOM = 0.9;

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

  /** A centre closer to a bound than this many deviations lies on it. */
  private static final double AT_BOUND = 0.25;

  private final Experiment experiment;
  private final Sampler sampler;
  private final double[] like;
  private final Ellipsoid frame;
  private final double radius;

  /** At a radius in the frame's coordinates, with the choices as they are in {@code like}. */
  RingDesign(Experiment experiment, double[] like, Ellipsoid frame, double radius) {
    this.experiment = experiment;
    this.like = like;
    this.frame = frame;
    this.radius = radius;
    sampler = experiment.sampler;
  }

  /**
   * Observes some points and archives them. False if most of the pairs lay where the simulator
   * fails.
   */
  boolean observe(int count, PairArchive archive) {
    Candidate centre = sampler.candidate(experiment.space.with(like, frame.centre));
    List<List<Candidate>> groups = new ArrayList<>();
    int left = count;
    int alone =
        experiment.isShared() || count < 2 * LEAST_POINTS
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
      if (experiment.isShared()
          && left > 2
          && (groups.size() < FIRST_WITH_CENTRE || groups.size() % THEN_EVERY == 0)) {
        group.add(centre);
      }
      groups.add(group);
    }
    groups.addAll(Collections.nCopies(alone, List.of(centre)));
    double[][] values = experiment.observeGroups(groups);
    int failed = 0;
    for (int i = 0; i < groups.size() - alone; i++) {
      List<Candidate> group = groups.get(i);
      if (Double.isNaN(values[i][0] + values[i][1])) {
        failed += group.get(0).isSuspect() || group.get(1).isSuspect() ? 1 : 0;
      } else {
        archive.add(
            new MirroredPair(
                frame.centre,
                experiment.space.seen(group.get(0)),
                experiment.space.seen(group.get(1)),
                values[i][0],
                values[i][1],
                !experiment.isShared() ? 0 : group.size() > 2 ? values[i][2] : Double.NaN));
      }
    }
    double[] central =
        Stream.of(values)
            .skip(groups.size() - alone)
            .mapToDouble(value -> value[0])
            .filter(value -> !Double.isNaN(value))
            .toArray();
    if (central.length > 0) {
      archive.addVisit(frame.centre, central);
    }
    return failed <= (groups.size() - alone) / 2;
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

  private List<Candidate> mirrored(double[] direction, double distance) {
    double[] offset = Dense.times(frame.axes, MathArrays.scale(distance, direction));
    for (int i = 0; i < offset.length; i++) {
      // Unless the centre is at a bound, both points give way to it, and stay mirrored.
      double room = Math.min(frame.centre[i], 1 - frame.centre[i]);
      if (room > AT_BOUND * distance * frame.deviation(i)) {
        offset[i] = Math.max(-ROOM * room, Math.min(ROOM * room, offset[i]));
      }
    }
    return List.of(
        sampler.candidate(experiment.space.with(like, MathArrays.ebeAdd(frame.centre, offset))),
        sampler.candidate(
            experiment.space.with(like, MathArrays.ebeSubtract(frame.centre, offset))));
  }
}
