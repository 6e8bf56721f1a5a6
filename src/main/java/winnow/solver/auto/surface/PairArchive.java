package winnow.solver.auto.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import winnow.algebra.Dense;
import winnow.algebra.Ellipsoid;
import winnow.solver.Positions;
import winnow.solver.auto.strategy.Experiment;
import winnow.stats.RobustDeviation;
import winnow.surrogate.Reading;

/**
 * What a {@link SequentialDesign} has observed, sorted into rings around whichever centre it has
 * reached.
 */
final class PairArchive {

  /**
   * Two earlier points are a pair if their middle is within this share of their radius of the
   * centre.
   */
  private static final double MIRRORED = 0.3;

  /** A visit counts as one to the centre within this share of the narrowest ring. */
  private static final double CENTRAL = 0.4;

  private static final int LEAST_FOR_THE_NOISE = 8;

  /**
   * The level that is reported rests on the latest few rounds; on shared scenarios, whose luck is
   * greater, on two thirds of all.
   */
  private static final int PAIRS_IN_THE_LEVEL = 200;

  private static final int VISITS_IN_THE_LEVEL = 4;

  /** The two values of a pair are not independent, so their mean is less sure than it looks. */
  private static final double PAIRING_INFLATION = 1.5;

  /** A pair counts if it was drawn no further from the centre than this share of its radius. */
  private static final double NEAR = 0.7;

  /** The centre's own observations in one round. */
  private record Visit(double[] centre, double[] values) {}

  private final Experiment experiment;
  private final List<MirroredPair> pairs = new ArrayList<>();
  private final List<Visit> visits = new ArrayList<>();
  private double noise;

  /** {@code variance} is a first guess at that of an observation. */
  PairArchive(Experiment experiment, double variance) {
    this.experiment = experiment;
    noise = variance;
  }

  void add(MirroredPair pair) {
    pairs.add(pair);
  }

  /**
   * Takes in the neighbours among earlier readings that lie on opposite sides of the frame's
   * centre.
   */
  void inherit(double[] like, Ellipsoid frame) {
    List<Reading> earlier = experiment.evidence.inherited();
    double[] snapped = experiment.sampler.space().snap(like);
    for (int i = 1; i < earlier.size(); i++) {
      Reading first = earlier.get(i - 1);
      Reading second = earlier.get(i);
      double[] one = experiment.space.part(first.position());
      double[] other = experiment.space.part(second.position());
      MirroredPair pair =
          new MirroredPair(
              Positions.along(one, other, 0.5),
              one,
              other,
              first.mean(),
              second.mean(),
              experiment.isShared() ? Double.NaN : 0);
      MirroredPair.Local local = pair.in(frame);
      if (Dense.norm(local.middle()) < MIRRORED * local.radius()
          && (!experiment.isShared() || first.sharesScenarioWith(second))
          && experiment.space.holdsBoth(snapped, first.position())
          && experiment.space.holdsBoth(snapped, second.position())) {
        pairs.add(pair);
        i++;
      }
    }
  }

  void addVisit(double[] centre, double[] values) {
    visits.add(new Visit(centre, values));
  }

  /** Forgets all that it has, because that has misled the design. */
  void forget() {
    pairs.clear();
    visits.clear();
  }

  int pairCount() {
    return pairs.size();
  }

  /** The variance of an observation at the centre. */
  double variance() {
    return noise;
  }

  /** The mean of the latest observations at the centre, or NaN. */
  double level() {
    return experiment.isShared() || visits.isEmpty()
        ? pairs.stream()
            .skip(Math.max(0, Math.min(pairs.size() / 3, pairs.size() - PAIRS_IN_THE_LEVEL)))
            .mapToDouble(MirroredPair::base)
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN)
        : visits.stream()
            .skip(Math.max(0, visits.size() - VISITS_IN_THE_LEVEL))
            .flatMapToDouble(visit -> Arrays.stream(visit.values()))
            .average()
            .orElseThrow();
  }

  /**
   * The pairs that were drawn near enough to this centre, by radius. A ring with too few joins the
   * next.
   */
  List<SmoothedGradient> rings(Ellipsoid frame) {
    NavigableMap<Integer, List<MirroredPair.Local>> byIndex = new TreeMap<>();
    IdentityHashMap<double[], Double> distances = new IdentityHashMap<>();
    for (MirroredPair pair : pairs) {
      MirroredPair.Local local = pair.in(frame);
      if (local.radius() > 0
          && distances.computeIfAbsent(pair.centre(), centre -> Dense.norm(frame.local(centre)))
              <= NEAR * local.radius()) {
        byIndex
            .computeIfAbsent(SmoothedGradient.indexOf(local.radius()), index -> new ArrayList<>())
            .add(local);
      }
    }
    List<List<MirroredPair.Local>> groups = new ArrayList<>();
    for (List<MirroredPair.Local> members : byIndex.values()) {
      List<MirroredPair.Local> last = groups.isEmpty() ? null : groups.get(groups.size() - 1);
      if (last != null && last.size() < frame.dimension() + 2) {
        last.addAll(members);
      } else {
        groups.add(members);
      }
    }
    if (groups.size() > 1 && groups.get(groups.size() - 1).size() < frame.dimension() + 2) {
      groups.get(groups.size() - 2).addAll(groups.remove(groups.size() - 1));
    }
    return groups.stream()
        .filter(members -> members.size() >= frame.dimension())
        .map(
            members ->
                new SmoothedGradient(
                    SmoothedGradient.indexOf(members.get(members.size() / 2).radius()), members))
        .toList();
  }

  /** Also revises the noise, once the centre has been observed often enough. */
  RadialProfile profile(List<SmoothedGradient> rings, Ellipsoid frame) {
    List<RadialProfile.Level> levels = new ArrayList<>();
    if (experiment.isShared()) {
      levels.add(new RadialProfile.Level(0, 0, 0));
    } else {
      double[] central =
          visits.stream()
              .filter(
                  visit -> Dense.norm(frame.local(visit.centre())) < CENTRAL * rings.get(0).radius)
              .flatMapToDouble(visit -> Arrays.stream(visit.values()))
              .toArray();
      if (central.length > 0) {
        levels.add(RadialProfile.Level.of(0, central, noise, experiment.mayClip()));
      }
      if (central.length >= LEAST_FOR_THE_NOISE) {
        noise = Math.pow(RobustDeviation.around(central), 2);
      }
    }
    for (SmoothedGradient each : rings) {
      // Single values, not means of two, so that clipping treats them as it does the centre's.
      double[] values =
          each.pairs.stream()
              .filter(pair -> !Double.isNaN(pair.base()))
              .flatMapToDouble(
                  pair -> {
                    double along = Dense.dot(each.slope, pair.middle());
                    double odd =
                        experiment.isShared()
                            ? 0
                            : pair.halfDifference() - Dense.dot(each.slope, pair.arm());
                    return DoubleStream.of(pair.mean() - along + odd, pair.mean() - along - odd);
                  })
              .toArray();
      if (values.length > 0) {
        RadialProfile.Level level =
            RadialProfile.Level.of(
                each.radius,
                values,
                experiment.isShared() ? 0 : noise,
                experiment.mayClip() && !experiment.isShared());
        levels.add(
            new RadialProfile.Level(
                level.radius(), level.value(), PAIRING_INFLATION * level.variance()));
      }
    }
    return new RadialProfile(levels);
  }
}
