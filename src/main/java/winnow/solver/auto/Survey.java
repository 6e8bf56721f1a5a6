package winnow.solver.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.solver.Dense;
import winnow.solver.Eigen;

/**
 * What the rings around one centre say: where the minimum is, and which radius would tell most
 * next.
 */
final class Survey {
  private static final double LEAST_SHAPE = 0.2;

  /** The squared distance to the minimum that is expected before any data, in radii. */
  private static final double PRIOR_DISTANCE = 0.25;

  private static final double MISLEADING_SCORE = 2.5;
  private static final double SURELY_LOPSIDED = 0.9;

  /** No bet is placed on a ring whose variance is this many times that of the quietest. */
  private static final double MOST_EXTRA_NOISE = 10;

  private static final double COVER = 1.5;
  private static final double LEAST_TRAVEL_DOUBT = 0.05;

  private final List<Ring> rings;
  private final Rise rise;
  private final double radius;
  private final double[] minimum;
  private final List<double[]> directions = new ArrayList<>();
  private final double[] stiffness;
  private final Drift drift;
  private final double drifted;

  /** The rings must be fitted, narrowest first. {@code radius} is that of the latest design. */
  Survey(List<Ring> rings, Rise rise, double[][] shape, Walls walls, double radius) {
    this.rings = rings;
    this.rise = rise;
    this.radius = radius;
    int n = shape.length;
    Eigen whole = Eigen.of(shape);
    double[][] hessian = whole.map(value -> Math.max(LEAST_SHAPE, value));
    double[][] inverse = whole.map(value -> 1 / Math.max(LEAST_SHAPE, value));
    Ring main =
        Collections.min(
            rings,
            Comparator.comparingDouble(
                ring ->
                    ring.variance / Math.pow(ring.curvature * ring.radius, 2) / ring.pairs.size()));
    double[] rough = MathArrays.scale(-1 / main.curvature, Dense.times(inverse, main.slope));
    double reach = Math.max(radius, main.radius);
    double[] held = walls.nearest(within(rough, 3 * reach), inverse);
    double[][] free = walls.freeDirections(held).toArray(double[][]::new);
    // The part of the step that takes it to the walls.
    double[] origin = held.clone();
    Stream.of(free).forEach(direction -> Dense.add(origin, -Dense.dot(direction, held), direction));
    if (free.length == 0) {
      stiffness = new double[0];
    } else {
      Eigen restricted =
          Eigen.of(
              Stream.of(Dense.times(free, hessian))
                  .map(row -> Dense.times(free, row))
                  .toArray(double[][]::new));
      stiffness = restricted.values();
      directions.addAll(List.of(Dense.times(restricted.vectors(), free)));
    }
    double[] bend = Dense.times(hessian, origin);
    drift =
        new Drift(
            rings.stream().map(ring -> reading(ring, bend)).toList(),
            stiffness,
            PRIOR_DISTANCE * reach * reach / n,
            n);
    double[] target = origin.clone();
    for (int i = 0; i < stiffness.length; i++) {
      Dense.add(target, drift.estimate()[i], directions.get(i));
    }
    minimum = walls.nearest(within(target, reach), inverse);
    drifted = clippingDrift();
  }

  /** In local coordinates. */
  double[] minimum() {
    return minimum;
  }

  double lopsidedness() {
    return drift.lopsidedness();
  }

  /**
   * Whether clipping outliers has moved the minimum by more than chance, as skewed noise of uneven
   * size does.
   */
  boolean clippingMisleads() {
    return drifted > MISLEADING_SCORE;
  }

  /**
   * The ring, at most one step beyond those there are, on which some pairs would lower the risk
   * most.
   */
  int nextRing(double pairs, int widestAllowed, boolean hopeful) {
    int narrowest = rings.get(0).index;
    int widest = rings.get(rings.size() - 1).index;
    int best = Math.min(widestAllowed, widest + 1);
    Rise.Curvature outermost = rise.at(rings.get(rings.size() - 1).radius);
    if (outermost.value() < 2.5 * outermost.error()
        && rings.stream()
            .noneMatch(ring -> rise.at(ring.radius).value() > 2.5 * rise.at(ring.radius).error())) {
      return best;
    }
    double least = Double.POSITIVE_INFINITY;
    boolean hoping = hopeful && drift.lopsidedness() < SURELY_LOPSIDED;
    double quietest = rings.stream().mapToDouble(ring -> ring.variance).min().orElseThrow();
    best = Math.min(widestAllowed, Ring.indexOf(radius));
    for (int index = Math.min(widestAllowed, widest + 1); index >= narrowest - 1; index--) {
      double at = Math.pow(Ring.GROWTH, index);
      if (hoping && index > narrowest && varianceAt(at) > MOST_EXTRA_NOISE * quietest) {
        continue;
      }
      double curvature =
          index > widest
              ? Math.min(
                      rise.at(at).value(),
                      1.2 * rise.at(rings.get(rings.size() - 1).radius).value())
                  * 0.9
              : rise.at(at).dependable();
      // The design must still cover where the minimum may be.
      if (curvature > 0
          && at
              > Math.min(radius, COVER * Math.max(Dense.norm(minimum), Math.sqrt(drift.risk())))
                  / 1.2) {
        double each = varianceAt(at) * minimum.length / (pairs * at * at * curvature * curvature);
        double risk =
            drift.riskWith(
                new Drift.Reading(
                    at,
                    new double[stiffness.length],
                    Arrays.stream(stiffness).map(value -> each / (value * value)).toArray()),
                hoping);
        if (risk < least) {
          least = risk;
          best = index;
        }
      }
    }
    return best;
  }

  /** The variance of a half difference, on a power law through the two nearest rings. */
  private double varianceAt(double at) {
    List<Ring> near =
        rings.stream()
            .sorted(Comparator.comparingDouble(ring -> Math.abs(Math.log(ring.radius / at))))
            .limit(2)
            .toList();
    Ring nearest = near.get(0);
    double power =
        near.size() < 2
            ? 1
            : Math.log(near.get(1).variance / nearest.variance)
                / Math.log(near.get(1).radius / nearest.radius);
    return nearest.variance * Math.pow(at / nearest.radius, Math.max(0, Math.min(6, power)));
  }

  private Drift.Reading reading(Ring ring, double[] bend) {
    double[] minima = new double[stiffness.length];
    double[] variances = new double[stiffness.length];
    double doubt = Math.min(1, Math.max(0.15, rise.at(ring.radius).error() / ring.curvature));
    double[] middle = new double[bend.length];
    ring.pairs.forEach(pair -> Dense.add(middle, 1.0 / ring.pairs.size(), pair.middle()));
    double travel = 0;
    for (int i = 0; i < minima.length; i++) {
      double[] direction = directions.get(i);
      minima[i] =
          -(Dense.dot(ring.slope, direction) / ring.curvature + Dense.dot(bend, direction))
              / stiffness[i];
      variances[i] =
          ring.variance * ring.leverage(direction) / Math.pow(ring.curvature * stiffness[i], 2);
      travel +=
          (Math.pow(minima[i] - Dense.dot(middle, direction), 2) - variances[i]) / minima.length;
    }
    // A minimum far from where the ring was sampled rests on an uncertain curvature.
    double extra = Math.max(0, travel) * (doubt * doubt + LEAST_TRAVEL_DOUBT);
    Arrays.setAll(
        variances, i -> Math.min(1e30, variances[i] + extra + 1e-16 * ring.radius * ring.radius));
    return new Drift.Reading(ring.radius, minima, variances);
  }

  /** Hausman's test of the clipped slopes against the plain ones, as a normal score. */
  private double clippingDrift() {
    double sum = 0;
    for (double[] direction : directions) {
      double difference = 0;
      double precision = Double.MIN_NORMAL;
      for (Ring ring : rings) {
        double weight =
            ring.clippedAway > 0.01 * ring.variance
                ? 1 / (ring.clippedAway * ring.leverage(direction))
                : 0;
        difference +=
            weight * (Dense.dot(ring.plainSlope, direction) - Dense.dot(ring.slope, direction));
        precision += weight;
      }
      sum += difference * difference / precision;
    }
    // Wilson and Hilferty's normal approximation of chi-squared.
    double degrees = Math.max(1, directions.size());
    return (Math.cbrt(sum / degrees) - 1 + 2 / (9 * degrees)) / Math.sqrt(2 / (9 * degrees));
  }

  private static double[] within(double[] step, double length) {
    return MathArrays.scale(
        Math.min(1, length / (MathArrays.safeNorm(step) + Double.MIN_NORMAL)), step);
  }
}
