package winnow.solver.auto.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import winnow.stats.PointKey;
import winnow.surrogate.Domain;
import winnow.surrogate.GaussianProcess;
import winnow.surrogate.Reading;
import winnow.surrogate.Surrogate;

/**
 * A Gaussian process of everything seen, and others of ever fewer points nearest to the best place.
 *
 * <p>The wide one finds the valley and sees through noise. The narrow ones are not held back by
 * what happens far away, which makes them precise, as in BADS (Acerbi and Ma, 2017). Whichever
 * predicts the nearest points best, when each is left out in turn, is trusted near the best place.
 */
final class NestedModels {
  /** The cost of a fit grows with the cube of this. */
  private static final int MOST_READINGS = 250;

  /** Each model has this share of the points of the one before. */
  private static final double SHRINKAGE = 0.5;

  /** The fewest points for a narrow model: some, and some for each variable. */
  private static final int LEAST_POINTS = 10;

  private static final int LEAST_PER_VARIABLE = 3;

  /**
   * How often a model's shapes are chosen again.
   *
   * @param newShare the share of its points that must be new
   * @param freshEvery every so many refits begin from nothing as well
   * @param depth the most models
   */
  record Care(double newShare, int freshEvery, int depth) {
    /**
     * When every replication counts. It brings the worst run in ten a third closer, at twice the
     * time.
     */
    static final Care THOROUGH = new Care(0.1, 2, 3);

    static final Care QUICK = new Care(0.3, 3, 3);

    /** For a front, which has no one best place. */
    static final Care WIDE = new Care(0.26, 1, 1);
  }

  /**
   * The inner share of the narrowest model's points. Its outer ones would count against it
   * unfairly.
   */
  private static final double JUDGING_SHARE = 0.7;

  /**
   * What a narrower model must gain in log density, since its shapes were chosen on the same few
   * points.
   */
  private static final double NARROW_HANDICAP = 3;

  /** One model, with the ball whose readings it has. */
  private static final class Level {
    final GaussianProcess fitted;
    final Predicate<double[]> covers;
    final int seen;
    final int refits;
    GaussianProcess current;

    Level(GaussianProcess fitted, Predicate<double[]> covers, int seen, int refits) {
      this.fitted = fitted;
      this.covers = covers;
      this.seen = seen;
      this.refits = refits;
      current = fitted;
    }
  }

  /** Readings at one place are pooled. */
  private record Place(PointKey position, long scenario) {
    static Place of(Reading reading) {
      return new Place(new PointKey(reading.position()), reading.scenario());
    }
  }

  private final Domain domain;
  private final List<Reading> readings;

  private Care care;
  private final Map<Place, Reading> pooled = new LinkedHashMap<>();
  private final List<Level> levels = new ArrayList<>();
  private final Set<PointKey> tried = new HashSet<>();
  private final int upTo;
  private int seen;
  private int trusted;

  /**
   * Of a list of readings that grows. Beyond {@code upTo} of them, thorough fits give way to quick
   * ones.
   */
  NestedModels(Domain domain, List<Reading> readings, Care care, int upTo) {
    this.care = care;
    this.upTo = upTo;

    this.domain = domain;
    this.readings = readings;
  }

  GaussianProcess wide() {
    return levels.get(0).current;
  }

  GaussianProcess trusted() {
    return levels.get(trusted).current;
  }

  /** Whether the trusted model has seen the ground around a position. */
  boolean covers(double[] position) {
    return levels.get(trusted).covers.test(position);
  }

  /**
   * See {@link GaussianProcess#aroundZero}: the trusted model where it has seen the ground, and the
   * wide one elsewhere.
   */
  Surrogate aroundZero() {
    Surrogate near = trusted().aroundZero();
    Surrogate far = wide().aroundZero();
    Predicate<double[]> covers = levels.get(trusted).covers;
    return trusted == 0
        ? far
        : new Surrogate() {
          private Surrogate at(double[] position) {
            return covers.test(position) ? near : far;
          }

          @Override
          public double mean(double[] position) {
            return at(position).mean(position);
          }

          @Override
          public double error(double[] position) {
            return at(position).error(position);
          }

          @Override
          public double[] gradient(double[] position) {
            return at(position).gradient(position);
          }

          @Override
          public double[] varianceGradient(double[] position) {
            return at(position).varianceGradient(position);
          }

          @Override
          public double value(double[] position) {
            return at(position).value(position);
          }

          @Override
          public double noise(double mean) {
            return near.noise(mean);
          }
        };
  }

  boolean hasSeen(double[] position) {
    return tried.contains(new PointKey(position));
  }

  /**
   * Takes in the new evidence. Only {@code noisy} evidence has outliers. The shapes are chosen
   * again when they are due, or if asked to {@code refit}.
   */
  void update(double[] best, boolean noisy, boolean refit) {
    readings.subList(seen, readings.size()).forEach(this::pool);
    seen = readings.size();
    care = seen > upTo && care.equals(Care.THOROUGH) ? Care.QUICK : care;
    boolean refitted = false;
    int size = Math.min(MOST_READINGS, pooled.size());
    for (int depth = 0;
        depth < care.depth()
            && (depth == 0 || size >= LEAST_POINTS + LEAST_PER_VARIABLE * domain.dimension());
        depth++) {
      Level level = depth < levels.size() ? levels.get(depth) : null;
      if (level == null) {
        levels.add(fit(depth, size, best, null));
        refitted = true;
      } else if (seen - level.seen >= care.newShare() * (depth == 0 ? Math.max(size, seen) : size)
          || (refit && seen > level.seen)
          || !level.covers.test(best)) {
        if (depth == 0 && noisy) {
          pullInOutliers(level.current);
        }
        levels.set(depth, fit(depth, size, best, level));
        refitted = true;
      }
      size = (int) (SHRINKAGE * size);
    }
    for (int depth = 0; depth < levels.size(); depth++) {
      Level level = levels.get(depth);
      if (level.seen < seen && (refitted || depth == 0 || depth == trusted)) {
        level.current =
            level.fitted.on(
                thinned(
                    pooled.values().stream()
                        .filter(reading -> level.covers.test(reading.position()))
                        .toList(),
                    best));
      }
    }
    if (refitted && levels.size() > 1) {
      trusted = mostPredictive(best);
    }
  }

  private void pool(Reading reading) {
    tried.add(new PointKey(reading.position()));
    pooled.merge(Place.of(reading), reading, Reading::pooledWith);
  }

  private void pullInOutliers(GaussianProcess model) {
    model
        .outliers()
        .forEach(
            (reading, value) ->
                pooled.replace(
                    Place.of(reading),
                    reading,
                    new Reading(
                        reading.position(),
                        value,
                        reading.count(),
                        reading.squares(),
                        reading.scenario())));
  }

  private Level fit(int depth, int size, double[] best, @Nullable Level before) {
    List<Reading> all = List.copyOf(pooled.values());
    int refits = before == null ? 0 : before.refits + 1;
    boolean afresh = refits % care.freshEvery() == 0;
    if (depth == 0) {
      return new Level(
          GaussianProcess.fit(
              thinned(all, best), domain, best, before == null ? null : before.fitted, afresh),
          position -> true,
          seen,
          refits);
    }
    GaussianProcess metric = levels.get(0).fitted;
    List<Reading> near = nearest(all, best, false).subList(0, size);
    double radius = metric.distance(best, near.get(size - 1).position());
    return new Level(
        GaussianProcess.fit(
            near, domain, best, (before == null ? levels.get(depth - 1) : before).fitted, afresh),
        position -> metric.distance(best, position) <= radius,
        seen,
        refits);
  }

  /**
   * Of too many readings: the half that is nearest for its replications, and an even share of the
   * others.
   */
  private List<Reading> thinned(List<Reading> all, double[] best) {
    if (all.size() <= MOST_READINGS) {
      return all;
    }
    List<Reading> sorted = nearest(all, best, true);
    int half = MOST_READINGS / 2;
    double stride = (double) (sorted.size() - half) / (MOST_READINGS - half);
    return IntStream.range(0, MOST_READINGS)
        .mapToObj(i -> sorted.get(i < half ? i : half + (int) ((i - half) * stride)))
        .toList();
  }

  private List<Reading> nearest(List<Reading> all, double[] best, boolean byWeight) {
    record Neighbour(Reading reading, double distance) {}
    ToDoubleBiFunction<double[], double[]> metric =
        levels.isEmpty() ? MathArrays::distance : levels.get(0).fitted::distance;
    return all.stream()
        .map(
            reading ->
                new Neighbour(
                    reading,
                    metric.applyAsDouble(best, reading.position())
                        / (byWeight ? Math.sqrt(reading.count()) : 1)))
        .sorted(Comparator.comparingDouble(Neighbour::distance))
        .map(Neighbour::reading)
        .toList();
  }

  private int mostPredictive(double[] best) {
    List<Reading> inner = nearest(levels.get(levels.size() - 1).current.readings(), best, false);
    List<Map<Reading, Double>> scores = new ArrayList<>();
    for (Level level : levels) {
      double[] densities = level.current.leaveOneOut();
      Map<Reading, Double> byReading = new HashMap<>();
      IntStream.range(0, densities.length)
          .forEach(i -> byReading.put(level.current.readings().get(i), densities[i]));
      scores.add(byReading);
    }
    List<Reading> judges =
        inner.stream()
            .filter(reading -> scores.stream().allMatch(score -> score.containsKey(reading)))
            .limit((long) (JUDGING_SHARE * inner.size()))
            .toList();
    double[] totals = new double[levels.size()];
    Arrays.setAll(
        totals,
        depth ->
            judges.stream().mapToDouble(scores.get(depth)::get).sum() - NARROW_HANDICAP * depth);
    return Collections.max(
        IntStream.range(0, totals.length).boxed().toList(),
        Comparator.comparingDouble(depth -> totals[depth]));
  }
}
