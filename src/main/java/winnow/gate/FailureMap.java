package winnow.gate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import winnow.sampling.Candidate;

/**
 * Remembers where replications fail, so that a point cannot look good through its survivors.
 *
 * <p>A point is suspect when it, or its neighbourhood, fails at least a fifth of the time and
 * clearly more often than the most reliable part of the box. A simulator that is equally flaky
 * everywhere therefore makes no point suspect.
 */
final class FailureMap {
  private static final int MEMORY = 512;

  /** The first points are spread widely, and show where to go back to from a region that fails. */
  private static final int KEPT_FOR_GOOD = 160;

  private static final int NEIGHBOURS = 16;
  private static final int CLOSE_NEIGHBOURS = 8;
  private static final int SLICES = 4;
  private static final int BISECTIONS = 6;
  private static final double OFTEN = 0.2;
  private static final double CLEARLY = 2.5;

  private final @Nullable Candidate[] recent = new Candidate[MEMORY];
  private final long[][] trials;
  private final long[][] failures;
  private long visits;
  private boolean active;
  private boolean anyWorked;
  private boolean steering;

  FailureMap(int dimension) {
    trials = new long[dimension][SLICES];
    failures = new long[dimension][SLICES];
  }

  /** Whether anything has failed yet. */
  boolean isActive() {
    return active;
  }

  /** Adds replications to a candidate's record. */
  void add(Candidate candidate, int replications, int failed) {
    if (failed > 0) {
      activate();
    }
    if (Site.of(candidate).replications == 0 && replications > 0) {
      recent[(int) (visits < MEMORY ? visits : KEPT_FOR_GOOD + visits % (MEMORY - KEPT_FOR_GOOD))] =
          candidate;
      visits++;
    }
    anyWorked |= failed < replications;
    Site.of(candidate).replications += replications;
    Site.of(candidate).failures += failed;
    if (active) {
      addToSlices(candidate, replications, failed);
    }
  }

  /** Counts all of a candidate's replications as failed. */
  void condemn(Candidate candidate) {
    activate();
    Site site = Site.of(candidate);
    addToSlices(candidate, 0, site.replications - site.failures);
    site.failures = site.replications;
    site.suspect = true;
  }

  /** After a change of coordinates. */
  void relocate(UnaryOperator<Candidate> moved) {
    for (int i = 0; i < recent.length; i++) {
      Candidate old = recent[i];
      recent[i] = old == null ? null : moved.apply(old);
    }
  }

  private void activate() {
    if (!active) {
      active = true;
      remembered().forEach(old -> addToSlices(old, Site.of(old).replications, 0));
    }
  }

  /** From now on, {@link #steer} keeps positions out of the regions that fail. */
  void startSteering() {
    steering = true;
  }

  /**
   * A position whose nearest neighbour has always failed is drawn back towards the nearest that has
   * worked, until the two are about equally near. That closes in on the region's edge by bisection.
   */
  double[] steer(double[] position) {
    Candidate working =
        steering && isAmongFailures(position)
            ? closest(position, other -> failureRate(other) < 1)
            : null;
    if (working == null) {
      return position;
    }
    double[] inside = working.position();
    double[] outside = position;
    for (int i = 0; i < BISECTIONS; i++) {
      double[] middle = MathArrays.scale(0.5, MathArrays.ebeAdd(inside, outside));
      if (isAmongFailures(middle)) {
        outside = middle;
      } else {
        inside = middle;
      }
    }
    return inside;
  }

  /** See {@link SearchSpace#isLikelyToFail}. */
  boolean isLikelyToFail(double[] position) {
    return active
        && nearestIs(position, other -> failureRate(other) == 1 || Site.of(other).suspect);
  }

  private boolean isAmongFailures(double[] position) {
    return nearestIs(position, other -> failureRate(other) == 1);
  }

  private boolean nearestIs(double[] position, Predicate<Candidate> bad) {
    Candidate neighbour = closest(position, other -> true);
    return neighbour != null && bad.test(neighbour);
  }

  private @Nullable Candidate closest(double[] position, Predicate<Candidate> wanted) {
    Candidate closest = null;
    double least = Double.POSITIVE_INFINITY;
    for (Candidate other : recent) {
      double distance =
          other != null && wanted.test(other)
              ? MathArrays.distance(other.position(), position)
              : least;
      if (distance < least) {
        least = distance;
        closest = other;
      }
    }
    return closest;
  }

  boolean isSuspect(Candidate candidate) {
    Site site = Site.of(candidate);
    if (failsOften((double) site.failures, (double) site.replications)) {
      return true;
    }
    if (site.replications >= NEIGHBOURS) {
      return false;
    }
    List<Candidate> near = nearest(candidate, NEIGHBOURS);
    return failsOften(near.stream().mapToDouble(FailureMap::failureRate).sum(), near.size());
  }

  /** The candidate if it can be an answer, otherwise the nearest one that can; or none. */
  @Nullable Candidate safeAnswer(Candidate wanted) {
    if (!active || (anyWorked && isSafe(wanted))) {
      return wanted;
    }
    List<Candidate> working =
        nearest(wanted, MEMORY).stream().filter(other -> failureRate(other) < 1).toList();
    return working.stream()
        .filter(other -> !Site.of(other).suspect && isSafe(other))
        .findFirst()
        .or(() -> working.stream().min(Comparator.comparingDouble(FailureMap::failureRate)))
        .orElse(null);
  }

  private boolean isSafe(Candidate candidate) {
    if (Site.of(candidate).replications > 0
        && (failureRate(candidate) == 1 || isSuspect(candidate))) {
      return false;
    }
    if (Site.of(candidate).replications >= CLOSE_NEIGHBOURS) {
      return true;
    }
    // A point that was seldom run may lie just over the edge of a region that fails.
    boolean nearFailure =
        nearest(candidate, CLOSE_NEIGHBOURS).stream()
            .anyMatch(other -> Site.of(other).failures > 0);
    return !nearFailure || (backgroundRate() >= OFTEN / 2 && !isSuspect(candidate));
  }

  private boolean failsOften(double failed, double total) {
    if (failed == 0 || failed < OFTEN * total) {
      return false;
    }
    double usual = backgroundRate();
    return failed > total * usual + CLEARLY * Math.sqrt(total * usual * (1 - usual));
  }

  /** An upper bound on the failure rate in the most reliable slice of the box. */
  private double backgroundRate() {
    double lowest = 1;
    for (int i = 0; i < trials.length; i++) {
      for (int slice = 0; slice < SLICES; slice++) {
        double n = trials[i][slice] + 2.0;
        double rate = (failures[i][slice] + 1.0) / n;
        lowest = Math.min(lowest, rate + 2 * Math.sqrt(rate * (1 - rate) / n));
      }
    }
    return lowest;
  }

  private void addToSlices(Candidate candidate, long replications, long failed) {
    double[] position = candidate.position();
    for (int i = 0; i < position.length; i++) {
      int slice = Math.min(SLICES - 1, (int) (position[i] * SLICES));
      trials[i][slice] += replications;
      failures[i][slice] += failed;
    }
  }

  /** Of the first and the latest points that were simulated. */
  private List<Candidate> nearest(Candidate centre, int count) {
    Candidate[] nearest = new Candidate[Math.min(count, MEMORY) + 1];
    double[] distances = new double[nearest.length];
    int found = 0;
    // Once anything has failed this runs for every new point, so it inserts rather than sorts all.
    for (Candidate other : recent) {
      if (other == null) {
        continue;
      }
      double distance = MathArrays.distance(other.position(), centre.position());
      int at = found;
      for (; at > 0 && distances[at - 1] > distance; at--) {
        nearest[at] = nearest[at - 1];
        distances[at] = distances[at - 1];
      }
      nearest[at] = other;
      distances[at] = distance;
      found = Math.min(found + 1, nearest.length - 1);
    }
    return Arrays.asList(nearest).subList(0, found);
  }

  private Stream<Candidate> remembered() {
    return Stream.of(recent).filter(Objects::nonNull);
  }

  private static double failureRate(Candidate candidate) {
    return (double) Site.of(candidate).failures / (double) Site.of(candidate).replications;
  }
}
