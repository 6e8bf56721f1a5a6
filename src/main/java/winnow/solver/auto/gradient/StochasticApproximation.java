package winnow.solver.auto.gradient;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Dense;
import winnow.algebra.Ellipsoid;
import winnow.sampling.Candidate;
import winnow.sampling.Sampler;
import winnow.solver.auto.racing.SuccessiveHalving;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.auto.strategy.Experiment;
import winnow.solver.auto.strategy.Lead;
import winnow.solver.auto.strategy.Situation;
import winnow.solver.auto.strategy.Strategy;
import winnow.stats.Tally;

/**
 * Kiefer and Wolfowitz's stochastic approximation on shared scenarios, with the later steps
 * averaged (Polyak and Ruppert).
 *
 * <p>Where the output of one scenario changes smoothly, close points give a slope that is no
 * noisier than distant ones do, and that no lopsided shape can mislead. It tests for that first.
 */
public final class StochasticApproximation implements Strategy {
  /** In fewer dimensions a response surface is cheap enough to do better. */
  private static final int LEAST_DIMENSION = 5;

  /**
   * The scenarios of the test, the share that must be straight, and how much bend still counts as
   * that.
   */
  private static final int TRIALS = 16;

  private static final double STRAIGHT_SHARE = 0.8;
  private static final double MOST_BEND = 0.25;

  /**
   * Fewer slopes do not leave the steps time to settle. More steps than this are no better than
   * fewer, surer ones.
   */
  private static final int LEAST_SLOPES = 40;

  private static final int MOST_STEPS = 400;

  /**
   * The distance between the points of a difference, and the first step, in radii of the region.
   */
  private static final double PROBE = 0.05;

  private static final double FIRST_STEP = 0.2;
  private static final double STEPS_TO_SETTLE = 10;

  /** Of the running mean square that scales each slope, as in RMSProp. */
  private static final double MEMORY = 0.9;

  /** A slope is cut to this many times the usual one. */
  private static final double STEEPEST = 5;

  /** The first steps are still on their way, and are left out of the average. */
  private static final double BURN_IN = 1 / 3.0;

  private static final double RACE_SHARE = 0.03;

  @Override
  public boolean suits(Evidence evidence) {
    Situation situation = evidence.situation();
    Lead lead = evidence.lead();
    return evidence.isShared()
        && situation.dimension() >= LEAST_DIMENSION
        && !situation.hasDiscrete()
        && lead.noise() > 0
        && !evidence.goal().binds(lead.position())
        && (lead.is(Lead.State.GAINING) || lead.is(Lead.State.NOISE_DOMINATES));
  }

  /**
   * Spends the rest of the budget if the scenarios are smooth, and follows its end unless the start
   * is better.
   */
  @Override
  public void run(Sampler sampler, Evidence evidence) {
    Experiment experiment = Experiment.of(sampler, evidence);
    Lead start = evidence.lead();
    if (experiment.mayClip()
        && experiment.remaining() >= LEAST_SLOPES * (experiment.dimension() + 1)
        && isSmooth(experiment, start.region())) {
      sampler
          .progress()
          .explain(
              "Following slopes measured on shared scenarios, because each scenario changes"
                  + " smoothly");
      Lead end = descend(experiment, start);
      if (evidence.goal().binds(end.position())) {
        return;
      }
      evidence.follow(
          end.at(
              SuccessiveHalving.best(sampler, evidence, List.of(end, start), sampler.remaining())
                  .position(),
              end.level(),
              Lead.State.SETTLED));
    }
  }

  /**
   * Whether differences shrink in step with the distance. Across jumps they shrink only with its
   * root.
   */
  private static boolean isSmooth(Experiment experiment, Ellipsoid region) {
    int n = experiment.dimension();
    List<List<Candidate>> groups = new ArrayList<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] way = MathArrays.scale(PROBE / n, experiment.sampler.random().normals(n));
      groups.add(
          Stream.of(0.0, 1.0, 2.0)
              .map(
                  length ->
                      experiment.sampler.candidate(region.position(MathArrays.scale(length, way))))
              .toList());
    }
    return Stream.of(experiment.observeGroups(groups))
            .filter(
                row ->
                    Math.abs(row[0] - 2 * row[1] + row[2]) < MOST_BEND * Math.abs(row[2] - row[0]))
            .count()
        >= STRAIGHT_SHARE * TRIALS;
  }

  private static Lead descend(Experiment experiment, Lead start) {
    Ellipsoid region = start.region();
    int n = experiment.dimension();
    int slopes = (int) ((1 - RACE_SHARE) * experiment.remaining() / (n + 1));
    int each = (slopes + MOST_STEPS - 1) / MOST_STEPS;
    int steps = slopes / each;
    double[] here = new double[n];
    double[] average = new double[n];
    double[] squares = new double[n];
    double level = 0;
    for (int step = 0;
        step < steps && !experiment.evidence.goal().binds(region.position(here));
        step++) {
      double[] slope = new double[n];
      double value = measure(experiment, region, here, each, slope);
      level += Double.isNaN(value) ? 0 : (value - level) / (1 + step * BURN_IN);
      double length = FIRST_STEP / Math.sqrt(n * (1 + step / STEPS_TO_SETTLE));
      for (int k = 0; k < n; k++) {
        // Scaled by earlier slopes alone: one that shrank itself would seek the median.
        double usual =
            step == 0 ? Math.abs(slope[k]) : Math.sqrt(squares[k] / (1 - Math.pow(MEMORY, step)));
        double bounded =
            usual > 0
                ? Math.max(-STEEPEST * usual, Math.min(STEEPEST * usual, slope[k]))
                : slope[k];
        here[k] -= usual > 0 ? length * bounded / usual : 0;
        squares[k] = MEMORY * squares[k] + (1 - MEMORY) * bounded * bounded;
      }
      here = region.local(experiment.sampler.candidate(region.position(here)).position());
      Dense.add(
          average,
          1.0 / Math.max(1, step - (int) (BURN_IN * steps)),
          MathArrays.ebeSubtract(here, average));
      experiment.evidence.follow(start.at(region.position(average), level, start.state()));
    }
    return experiment.evidence.lead();
  }

  /** Fills in the mean slope over some scenarios, and returns the mean value. */
  private static double measure(
      Experiment experiment, Ellipsoid region, double[] here, int scenarios, double[] slope) {
    int n = here.length;
    double[] probes =
        DoubleStream.generate(
                () -> (experiment.sampler.random().nextBoolean() ? PROBE : -PROBE) / Math.sqrt(n))
            .limit(n)
            .toArray();
    List<Candidate> group =
        new ArrayList<>(List.of(experiment.sampler.candidate(region.position(here))));
    for (int k = 0; k < n; k++) {
      double[] beside = here.clone();
      beside[k] += probes[k];
      group.add(experiment.sampler.candidate(region.position(beside)));
    }
    Tally level = new Tally();
    for (double[] values : experiment.observeGroups(Collections.nCopies(scenarios, group))) {
      if (!Double.isNaN(values[0])) {
        level.add(values[0]);
      }
      for (int k = 0; k < n; k++) {
        double rise = values[k + 1] - values[0];
        slope[k] += Double.isNaN(rise) ? 0 : rise / probes[k] / scenarios;
      }
    }
    return level.mean();
  }
}
