package winnow.solver.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.sampling.Candidate;
import winnow.sampling.Sampler;
import winnow.sampling.Snapshot;
import winnow.solver.Dense;

/**
 * Stochastic approximation on shared scenarios, with the later steps averaged.
 *
 * <p>Where the output of one scenario changes smoothly, close points give a slope that is no
 * noisier than distant ones do, and that no lopsided shape can mislead.
 */
final class Descent {
  /** In fewer dimensions the rings of a {@link Refinement} are cheap enough to do better. */
  private static final int LEAST_DIMENSION = 5;

  private static final int TRIALS = 16;
  private static final int LEAST_SLOPES = 40;
  private static final int MOST_STEPS = 400;

  /** The distance between the points of a difference, in deviations of the region. */
  private static final double PROBE = 0.05;

  private static final double FIRST_STEP = 0.2;
  private static final double STEPS_TO_SETTLE = 10;
  private static final double MEMORY = 0.9;
  private static final double RACE_SHARE = 0.03;

  private final Lab lab;
  private final double[] start;
  private final Ellipsoid region;

  Descent(Lab lab, double[] start, Ellipsoid region) {
    this.lab = lab;
    this.start = start;
    this.region = region;
  }

  /**
   * Whether differences shrink in step with the distance. Across jumps they shrink only with its
   * root.
   */
  boolean suits() {
    int n = lab.dimension();
    if (!lab.isShared()
        || n < LEAST_DIMENSION
        || lab.remaining() < LEAST_SLOPES * (n + 1)
        || !lab.mayClip()
        || Discrete.appliesTo(lab.sampler)) {
      return false;
    }
    List<List<Candidate>> groups = new ArrayList<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] way = MathArrays.scale(PROBE / n, lab.sampler.random().normals(n));
      groups.add(
          Stream.of(0.0, 1.0, 2.0).map(length -> at(MathArrays.scale(length, way))).toList());
    }
    double[][] values = lab.observeGroups(groups);
    long straight =
        Stream.of(values)
            .filter(
                row -> Math.abs(row[0] - 2 * row[1] + row[2]) < 0.25 * Math.abs(row[2] - row[0]))
            .count();
    return straight >= 0.8 * TRIALS;
  }

  /** Spends the rest of the budget, and recommends its end or, if that is no better, its start. */
  void run() {
    Sampler sampler = lab.sampler;
    sampler.explain(
        "Following slopes measured on shared scenarios, because each scenario changes smoothly");
    int n = lab.dimension();
    int slopes = (int) ((1 - RACE_SHARE) * lab.remaining() / (n + 1));
    int each = (slopes + MOST_STEPS - 1) / MOST_STEPS;
    int steps = slopes / each;
    double[] here = new double[n];
    double[] average = new double[n];
    double[] squares = new double[n];
    double level = 0;
    for (int step = 0; step < steps; step++) {
      double[] slope = new double[n];
      level += (measure(here, each, slope) - level) / (1 + step / 3.0);
      double length = FIRST_STEP / Math.sqrt(n * (1 + step / STEPS_TO_SETTLE));
      for (int k = 0; k < n; k++) {
        // Scaled by earlier slopes alone: one that shrank itself would seek the median.
        double usual =
            step == 0 ? Math.abs(slope[k]) : Math.sqrt(squares[k] / (1 - Math.pow(MEMORY, step)));
        double bounded = usual > 0 ? Math.max(-5 * usual, Math.min(5 * usual, slope[k])) : slope[k];
        here[k] -= usual > 0 ? length * bounded / usual : 0;
        squares[k] = MEMORY * squares[k] + (1 - MEMORY) * bounded * bounded;
      }
      here = region.local(lab.part(at(here).position()));
      Dense.add(
          average, 1.0 / Math.max(1, step - steps / 3), MathArrays.ebeSubtract(here, average));
      sampler.recommend(at(average), level);
    }
    List<Candidate> ends = List.of(at(average), sampler.candidate(start));
    sampler.recommend(ends.get(Race.winner(sampler, ends, sampler.remaining())), level);
  }

  /** Fills in the mean slope over some scenarios, and returns the mean value. */
  private double measure(double[] here, int scenarios, double[] slope) {
    int n = here.length;
    double[] probes =
        IntStream.range(0, n)
            .mapToDouble(
                k -> (lab.sampler.random().uniform(0, 1) < 0.5 ? PROBE : -PROBE) / Math.sqrt(n))
            .toArray();
    List<Candidate> group = new ArrayList<>(List.of(at(here)));
    for (int k = 0; k < n; k++) {
      double[] beside = here.clone();
      beside[k] += probes[k];
      group.add(at(beside));
    }
    double level = 0;
    for (double[] values : lab.observeGroups(Collections.nCopies(scenarios, group))) {
      level += values[0] / scenarios;
      for (int k = 0; k < n; k++) {
        slope[k] += (values[k + 1] - values[0]) / probes[k] / scenarios;
      }
    }
    lab.sampler.show(group, Snapshot.Layout.POPULATION);
    return level;
  }

  private Candidate at(double[] local) {
    double[] part = region.position(local);
    return lab.sampler.candidate(lab.with(start, part));
  }
}
