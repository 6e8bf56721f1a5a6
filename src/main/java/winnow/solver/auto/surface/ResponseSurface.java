package winnow.solver.auto.surface;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Ellipsoid;
import winnow.sampling.Candidate;
import winnow.sampling.Sampler;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.auto.strategy.Experiment;
import winnow.solver.auto.strategy.Lead;
import winnow.solver.auto.strategy.Situation;
import winnow.solver.auto.strategy.Strategy;
import winnow.solver.model.Subspace;
import winnow.stats.Distributions;
import winnow.stats.RobustDeviation;
import winnow.stats.Tally;

/** Spends the rest of the budget on a {@link SequentialDesign} around the lead. */
public final class ResponseSurface implements Strategy {
  /**
   * With whole numbers and choices still to be raced: the share of what is left that is kept for
   * that.
   */
  private static final double FOR_THE_RACE = 0.15;

  /** And the share for the reals that go with its winner. */
  private static final double FOR_THE_REALS = 0.3;

  /** Sharing is tested on this many scenarios, if that costs under a tenth of what is left. */
  private static final int SHARING_TRIALS = 12;

  private static final int LEAST_FOR_THE_TEST = 20 * SHARING_TRIALS;

  /** The distance between the two points of a trial, in radii of the region. */
  private static final double TRIAL_DISTANCE = 0.2;

  /** Sharing helps if their difference scatters by less than this share of what each does. */
  private static final double HELPS = 0.7;

  /** Its steps are put to the test after this share of its budget, and at the end. */
  private static final double FIRST_TEST = 0.3;

  /** A test gives each place this share of the budget, up to a limit, in some stages. */
  private static final double PAIRS_SHARE = 0.012;

  private static final int MOST_PAIRS = 30;
  private static final int STAGES = 3;
  private static final double CONFIDENCE = 0.99;

  private final boolean realsOnly;

  private ResponseSurface(boolean realsOnly) {
    this.realsOnly = realsOnly;
  }

  /** In the reals and the whole numbers, which it takes for real. */
  public static ResponseSurface inAllVariables() {
    return new ResponseSurface(false);
  }

  /** In the reals of a mixed problem, once the other variables are decided. */
  public static ResponseSurface inTheReals() {
    return new ResponseSurface(true);
  }

  @Override
  public boolean suits(Evidence evidence) {
    Situation situation = evidence.situation();
    Lead lead = evidence.lead();
    return !lead.is(Lead.State.SETTLED)
        && !lead.is(Lead.State.HELD)
        && !lead.isExact()
        && (realsOnly ? situation.hasDiscrete() && situation.reals() > 0 : situation.ordered() > 0);
  }

  @Override
  public void run(Sampler sampler, Evidence evidence) {
    Lead lead = evidence.lead();
    Experiment all = Experiment.of(sampler, evidence);
    Experiment reals = new Experiment(sampler, evidence, Subspace.reals(sampler.space()));
    if (realsOnly && reals.dimension() == 0) {
      return;
    }
    if (realsOnly) {
      Ellipsoid region = reals.space.restrict(all.space, lead.region(), lead.position());
      Lead end =
          new SequentialDesign(
                  reals,
                  new Lead(lead.position(), lead.level(), region, lead.noise(), lead.state()))
              .run(0);
      evidence.follow(lead.at(end.position(), end.level(), lead.state()));
      return;
    }
    if (evidence.isShared() && all.remaining() >= LEAST_FOR_THE_TEST && !sharingHelps(all, lead)) {
      evidence.stopSharing();
    }
    double kept =
        !evidence.situation().hasDiscrete()
            ? 0
            : FOR_THE_RACE + (reals.dimension() > 0 ? FOR_THE_REALS : 0);
    SequentialDesign design = new SequentialDesign(all, lead);
    int reserve = (int) (kept * all.remaining());
    int pairs = (int) Math.min(MOST_PAIRS, PAIRS_SHARE * all.remaining());
    Lead end = design.run(reserve + (int) ((1 - FIRST_TEST) * (all.remaining() - reserve)));
    List<Lead> earlier =
        Stream.concat(
                Stream.of(lead),
                evidence.earlierAnswer().map(Evidence.EarlierAnswer::lead).stream())
            .filter(
                other ->
                    all.space.holdsBoth(
                        sampler.space().snap(other.position()),
                        sampler.space().snap(lead.position())))
            .toList();
    clearlyBetter(all, end, earlier, pairs).ifPresent(back -> design.goBack(back.position()));
    end = design.run(reserve + (pairs < 2 * STAGES ? 0 : (earlier.size() + 1) * pairs));
    if (evidence.goal().binds(end.position())) {
      evidence.follow(end.at(end.position(), end.level(), Lead.State.HELD));
      return;
    }
    Lead own = end;
    Lead pooled =
        design
            .error()
            .map(error -> new Pooling(all, lead).of(own, error, design.observations()))
            .orElse(own);
    evidence.follow(pooled);
    clearlyBetter(all, pooled, earlier, pairs).ifPresent(evidence::follow);
  }

  /**
   * A fitted step must be borne out by what is observed. Returns the best of some earlier places,
   * if that clearly beats the new one. The race ends early if none is ahead.
   */
  private static Optional<Lead> clearlyBetter(
      Experiment experiment, Lead now, List<Lead> earlier, int pairs) {
    Sampler sampler = experiment.sampler;
    List<Candidate> group =
        Stream.concat(Stream.of(now), earlier.stream())
            .map(lead -> sampler.candidate(lead.position()))
            .toList();
    List<Tally> gains = earlier.stream().map(lead -> new Tally()).toList();

    int each = Math.min(pairs, experiment.remaining() / group.size()) / STAGES;
    int best = 0;
    for (int stage = 0;
        stage < STAGES && each >= 2 && (stage == 0 || gains.get(best).mean() > 0);
        stage++) {
      sampler.progress().explain("Checking that the steps so far have gained");
      for (double[] values : experiment.observeGroups(Collections.nCopies(each, group))) {
        double[] ranked = experiment.ranked(group, values);
        for (int k = 1; k < values.length; k++) {
          if (!Double.isNaN(values[0] + values[k])) {
            gains.get(k - 1).add(ranked[0] - ranked[k]);
          }
        }
      }
      best =
          gains.indexOf(Collections.min(gains, Comparator.comparingDouble(gain -> -gain.mean())));
    }
    Tally gain = gains.get(best);
    return gain.count() > STAGES
            && gain.mean()
                > Distributions.studentQuantile(CONFIDENCE, (double) gain.count() - 1)
                    * gain.standardError()
        ? Optional.of(now.at(earlier.get(best).position(), now.level() - gain.mean(), now.state()))
        : Optional.empty();
  }

  /** Whether two near points on one scenario are clearly more alike than on two. */
  private static boolean sharingHelps(Experiment experiment, Lead lead) {
    Sampler sampler = experiment.sampler;
    Ellipsoid here = lead.region().at(experiment.space.part(lead.position()));
    Supplier<double[]> beside =
        () ->
            here.position(
                MathArrays.scale(
                    TRIAL_DISTANCE / Math.sqrt(experiment.dimension()),
                    sampler.random().normals(experiment.dimension())));
    double[][] all =
        experiment.observeGroups(
            Stream.generate(
                    () ->
                        List.of(
                            sampler.candidate(lead.position()),
                            sampler.candidate(
                                experiment.space.with(lead.position(), beside.get()))))
                .limit(SHARING_TRIALS)
                .toList());
    double[][] values =
        Stream.of(all).filter(pair -> !Double.isNaN(pair[0] + pair[1])).toArray(double[][]::new);
    return values.length < 2
        || RobustDeviation.around(
                Stream.of(values).mapToDouble(pair -> pair[0] - pair[1]).toArray())
            <= HELPS
                * RobustDeviation.around(
                    Stream.of(values).flatMapToDouble(Arrays::stream).toArray());
  }
}
