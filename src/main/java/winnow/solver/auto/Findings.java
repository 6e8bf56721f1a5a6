package winnow.solver.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import winnow.solver.Dense;
import winnow.stats.Quantiles;

/**
 * What a {@link Refinement} has observed, sorted into rings around whichever centre it has reached.
 */
final class Findings {
  /** A pair counts if it was drawn no further from the centre than this share of its radius. */
  private static final double NEAR = 0.7;

  /** The centre's own observations in one round. */
  private record Visit(double[] centre, double[] values) {}

  private final Lab lab;
  private final List<Pair> pairs = new ArrayList<>();
  private final List<Visit> visits = new ArrayList<>();
  private double noise;

  /** {@code variance} is a first guess at that of an observation. */
  Findings(Lab lab, double variance) {
    this.lab = lab;
    noise = variance;
  }

  void add(Pair pair) {
    pairs.add(pair);
  }

  void addVisit(double[] centre, double[] values) {
    visits.add(new Visit(centre, values));
  }

  /** Drops the pairs that lie outside a ring. */
  void forgetBeyond(int ring, Ellipsoid frame) {
    pairs.removeIf(pair -> Ring.indexOf(pair.in(frame).radius()) > ring);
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
    return lab.isShared() || visits.isEmpty()
        ? pairs.stream()
            .skip(Math.max(0, pairs.size() - 200))
            .mapToDouble(Pair::base)
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN)
        : visits.stream()
            .skip(Math.max(0, visits.size() - 4))
            .flatMapToDouble(visit -> Arrays.stream(visit.values()))
            .average()
            .orElseThrow();
  }

  /**
   * The pairs that were drawn near enough to this centre, by radius. A ring with too few joins the
   * next.
   */
  List<Ring> rings(Ellipsoid frame) {
    NavigableMap<Integer, List<Pair.Local>> byIndex = new TreeMap<>();
    IdentityHashMap<double[], Double> distances = new IdentityHashMap<>();
    for (Pair pair : pairs) {
      Pair.Local local = pair.in(frame);
      if (local.radius() > 0
          && distances.computeIfAbsent(pair.centre(), centre -> Dense.norm(frame.local(centre)))
              <= NEAR * local.radius()) {
        byIndex
            .computeIfAbsent(Ring.indexOf(local.radius()), index -> new ArrayList<>())
            .add(local);
      }
    }
    List<List<Pair.Local>> groups = new ArrayList<>();
    for (List<Pair.Local> members : byIndex.values()) {
      List<Pair.Local> last = groups.isEmpty() ? null : groups.get(groups.size() - 1);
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
        .map(members -> new Ring(Ring.indexOf(members.get(members.size() / 2).radius()), members))
        .toList();
  }

  /** Also revises the noise, once the centre has been observed often enough. */
  Rise rise(List<Ring> rings, Ellipsoid frame) {
    List<Rise.Level> levels = new ArrayList<>();
    if (lab.isShared()) {
      levels.add(new Rise.Level(0, 0, 0));
    } else {
      double[] central =
          visits.stream()
              .filter(visit -> Dense.norm(frame.local(visit.centre())) < 0.4 * rings.get(0).radius)
              .flatMapToDouble(visit -> Arrays.stream(visit.values()))
              .toArray();
      if (central.length > 0) {
        levels.add(Rise.Level.of(0, central, noise, lab.mayClip()));
      }
      double middle = Quantiles.median(central);
      if (central.length >= 8) {
        noise =
            Math.pow(Spread.of(Arrays.stream(central).map(value -> value - middle).toArray()), 2);
      }
    }
    for (Ring each : rings) {
      // Single values, not means of two, so that clipping treats them as it does the centre's.
      double[] values =
          each.pairs.stream()
              .filter(pair -> !Double.isNaN(pair.base()))
              .flatMapToDouble(
                  pair -> {
                    double along = Dense.dot(each.slope, pair.middle());
                    double odd =
                        lab.isShared()
                            ? 0
                            : pair.halfDifference() - Dense.dot(each.slope, pair.arm());
                    return DoubleStream.of(pair.mean() - along + odd, pair.mean() - along - odd);
                  })
              .toArray();
      if (values.length > 0) {
        Rise.Level level =
            Rise.Level.of(
                each.radius, values, lab.isShared() ? 0 : noise, lab.mayClip() && !lab.isShared());
        levels.add(new Rise.Level(level.radius(), level.value(), 1.5 * level.variance()));
      }
    }
    return new Rise(levels);
  }
}
