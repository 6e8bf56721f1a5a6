package winnow.solver.auto.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Dense;
import winnow.algebra.Eigen;
import winnow.solver.model.CuttingPlanes;
import winnow.stats.ChiSquared;

/**
 * What the rings around one centre say: where the minimum is, and which radius would tell most
 * next.
 */
final class NewtonStep {
  /** No direction counts as flatter than this share of the mean curvature. */
  private static final double LEAST_SHAPE = 0.2;

  /** The squared distance to the minimum that is expected before any data, in radii. */
  private static final double PRIOR_DISTANCE = 0.25;

  /**
   * In radii. Longer steps leave the earlier pairs behind, so that their errors add up instead of
   * averaging out.
   */
  private static final double LONGEST_STEP = 0.4;

  /** In standard errors, for the curvature and for the effect of clipping. */
  private static final double SIGNIFICANT = 2.5;

  /** A ring must reach this far beyond where the minimum may be. */
  private static final double COVER = 1.5;

  /** Rings are a step of 1.5 apart, so one within this factor of a radius will do for it. */
  private static final double NEAR_ENOUGH = 1.2;

  /** An untried, wider ring is expected to be at most this much more curved, and is discounted. */
  private static final double MOST_STEEPENING = 1.2;

  private static final double UNTRIED_DISCOUNT = 0.9;

  /** The relative error of a curvature, and the squared one of a step, are never taken as less. */
  private static final double LEAST_CURVATURE_DOUBT = 0.15;

  private static final double LEAST_TRAVEL_DOUBT = 0.05;

  /** The noise is taken to grow with the radius by no higher power. */
  private static final double STEEPEST_NOISE = 6;

  /** Walls are looked for along a step of up to this many radii. */
  private static final double WALL_SEARCH = 3;

  /** Clipping that takes less than this share of the variance has done nothing. */
  private static final double LEAST_CLIPPED = 0.01;

  /** Keep a variance within what the arithmetic can use; the least is in squared radii. */
  private static final double[] VARIANCE_RANGE = {1e-16, 1e30};

  private final List<SmoothedGradient> rings;
  private final RadialProfile profile;
  private final double radius;
  private final double[] minimum;
  private final List<double[]> directions = new ArrayList<>();
  private final double[] stiffness;
  private final BiasExtrapolation drift;
  private final double drifted;

  /** The rings must be fitted, narrowest first. {@code radius} is that of the latest design. */
  NewtonStep(
      List<SmoothedGradient> rings,
      RadialProfile profile,
      double[][] shape,
      CuttingPlanes walls,
      double radius) {
    this.rings = rings;
    this.profile = profile;
    this.radius = radius;
    int n = shape.length;
    Eigen whole = Eigen.of(shape);
    double[][] hessian = whole.map(value -> Math.max(LEAST_SHAPE, value));
    double[][] inverse = whole.map(value -> 1 / Math.max(LEAST_SHAPE, value));
    SmoothedGradient main =
        Collections.min(
            rings,
            Comparator.comparingDouble(
                ring ->
                    ring.variance / Math.pow(ring.curvature * ring.radius, 2) / ring.pairs.size()));
    double[] rough = MathArrays.scale(-1 / main.curvature, Dense.times(inverse, main.slope));
    double reach = Math.max(radius, main.radius);
    double[] held = walls.nearest(within(rough, WALL_SEARCH * reach), inverse);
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
        new BiasExtrapolation(
            rings.stream().map(ring -> reading(ring, bend)).toList(),
            stiffness,
            PRIOR_DISTANCE * reach * reach / n,
            n);
    double[] target = origin.clone();
    for (int i = 0; i < stiffness.length; i++) {
      Dense.add(target, drift.estimate()[i], directions.get(i));
    }
    minimum = walls.nearest(within(target, LONGEST_STEP * reach), inverse);
    drifted = clippingDrift();
  }

  /** In local coordinates. */
  double[] minimum() {
    return minimum;
  }

  /** The expected squared error of the minimum, in local coordinates. */
  double risk() {
    return drift.risk();
  }

  double lopsidedness() {
    return drift.lopsidedness();
  }

  /**
   * Whether clipping outliers has moved the minimum by more than chance, as skewed noise of uneven
   * size does.
   */
  boolean clippingMisleads() {
    return drifted > SIGNIFICANT;
  }

  /**
   * The ring, at most one step beyond those there are, on which some pairs would lower the risk
   * most.
   */
  int nextRing(double pairs, int widestAllowed) {
    int narrowest = rings.get(0).index;
    int widest = rings.get(rings.size() - 1).index;
    int best = Math.min(widestAllowed, widest + 1);
    RadialProfile.Curvature outermost = profile.at(rings.get(rings.size() - 1).radius);
    if (outermost.value() < SIGNIFICANT * outermost.error()
        && rings.stream()
            .noneMatch(
                ring ->
                    profile.at(ring.radius).value()
                        > SIGNIFICANT * profile.at(ring.radius).error())) {
      return best;
    }
    double least = Double.POSITIVE_INFINITY;

    best = Math.min(widestAllowed, SmoothedGradient.indexOf(radius));
    for (int index = Math.min(widestAllowed, widest + 1); index >= narrowest - 1; index--) {
      double at = Math.pow(SmoothedGradient.GROWTH, index);

      double curvature =
          index > widest
              ? Math.min(
                      profile.at(at).value(),
                      MOST_STEEPENING * profile.at(rings.get(rings.size() - 1).radius).value())
                  * UNTRIED_DISCOUNT
              : profile.at(at).dependable();
      // The design must still cover where the minimum may be.
      if (curvature > 0
          && at
              > Math.min(radius, COVER * Math.max(Dense.norm(minimum), Math.sqrt(drift.risk())))
                  / NEAR_ENOUGH) {
        double each = varianceAt(at) * minimum.length / (pairs * at * at * curvature * curvature);
        double risk =
            drift.riskWith(
                new BiasExtrapolation.Bearing(
                    at,
                    new double[stiffness.length],
                    Arrays.stream(stiffness).map(value -> each / (value * value)).toArray()));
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
    List<SmoothedGradient> near =
        rings.stream()
            .sorted(Comparator.comparingDouble(ring -> Math.abs(Math.log(ring.radius / at))))
            .limit(2)
            .toList();
    SmoothedGradient nearest = near.get(0);
    double power =
        near.size() < 2
            ? 1
            : Math.log(near.get(1).variance / nearest.variance)
                / Math.log(near.get(1).radius / nearest.radius);
    return nearest.variance
        * Math.pow(at / nearest.radius, Math.max(0, Math.min(STEEPEST_NOISE, power)));
  }

  private BiasExtrapolation.Bearing reading(SmoothedGradient ring, double[] bend) {
    double[] minima = new double[stiffness.length];
    double[] variances = new double[stiffness.length];
    double doubt =
        Math.min(
            1, Math.max(LEAST_CURVATURE_DOUBT, profile.at(ring.radius).error() / ring.curvature));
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
        variances,
        i ->
            Math.min(
                VARIANCE_RANGE[1],
                variances[i] + extra + VARIANCE_RANGE[0] * ring.radius * ring.radius));
    return new BiasExtrapolation.Bearing(ring.radius, minima, variances);
  }

  /** Hausman's test of the clipped slopes against the plain ones, as a normal score. */
  private double clippingDrift() {
    double sum = 0;
    for (double[] direction : directions) {
      double difference = 0;
      double precision = Double.MIN_NORMAL;
      for (SmoothedGradient ring : rings) {
        double weight =
            ring.clippedAway > LEAST_CLIPPED * ring.variance
                ? 1 / (ring.clippedAway * ring.leverage(direction))
                : 0;
        difference +=
            weight * (Dense.dot(ring.plainSlope, direction) - Dense.dot(ring.slope, direction));
        precision += weight;
      }
      sum += difference * difference / precision;
    }
    return ChiSquared.normalScore(sum, Math.max(1, directions.size()));
  }

  private static double[] within(double[] step, double length) {
    return MathArrays.scale(
        Math.min(1, length / (MathArrays.safeNorm(step) + Double.MIN_NORMAL)), step);
  }
}
