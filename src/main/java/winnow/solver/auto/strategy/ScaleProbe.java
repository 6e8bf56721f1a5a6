package winnow.solver.auto.strategy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import winnow.sampling.Candidate;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.sampling.Scenarios;
import winnow.sampling.SearchSpace;
import winnow.sampling.Visit;
import winnow.solver.model.Subspace;
import winnow.stats.Quantiles;
import winnow.surrogate.Reading;

/**
 * Finds out whether the bounds are far too generous. It steps down towards the least values of the
 * variables that cannot be negative, by a constant factor. If the best step lies near the bottom,
 * with a worse one below it, those variables are searched on a logarithmic scale.
 */
public final class ScaleProbe implements Strategy {
  /** The first step as a share of each range, the factor between steps, and their number. */
  private static final double TOP = 0.1;

  private static final double FACTOR = 4;
  private static final int MOST_STEPS = 9;

  /** A range that reaches down to this share of its top is a hint that small values matter. */
  private static final double WIDE = 0.01;

  /** Steps that gain nothing may cost one observation in so many of the budget. */
  private static final int BUDGET_PER_IDLE_STEP = 100;

  /** Each step has one observation for so many of the budget, up to a limit. */
  private static final int BUDGET_PER_OBSERVATION = 400;

  private static final int MOST_OBSERVATIONS = 8;
  private static final int LEAST_BUDGET = 30;

  /** The scale is logarithmic down to this share of the best step, and plain below. */
  private static final double PLAIN_BELOW = 0.05;

  /** In standard errors. */
  private static final double CLEARLY = 2.5;

  @Override
  public boolean suits(Evidence evidence) {
    return evidence.situation().ordered() > 0 && !evidence.goal().seeksFront();
  }

  @Override
  public void run(Sampler sampler, Evidence evidence) {
    SearchSpace space = sampler.space();
    // A few whole numbers cannot span powers of ten.
    Subspace small =
        new Subspace(
            space,
            k ->
                space.offset(k) < TOP / FACTOR
                    && (space.levels(k) == 0 || (double) space.levels(k) * WIDE >= 1));
    if (small.dimension() == 0) {
      return;
    }
    Candidate start = sampler.candidate(space.start());
    double usual = Quantiles.median(small.part(start.position()));
    if (space.reach() < 1 && usual > 0 && usual < TOP / FACTOR) {
      // An earlier search has ended down there.
      evidence.useLogScale(offsets(space, small, usual), start);
    } else if (space.reach() == 1 && sampler.remaining() >= LEAST_BUDGET) {
      probe(sampler, evidence, small);
    }
  }

  private static void probe(Sampler sampler, Evidence evidence, Subspace small) {
    SearchSpace space = sampler.space();
    sampler.progress().explain("Trying ever smaller values, in case the bounds are generous");
    DoubleSummaryStatistics offsets =
        IntStream.range(0, small.dimension())
            .mapToDouble(k -> space.offset(small.coordinate(k)))
            .summaryStatistics();
    boolean wide = offsets.getMax() > 0 && offsets.getMax() <= WIDE;
    long patience = (wide ? 2 : 1) + sampler.budget() / BUDGET_PER_IDLE_STEP;
    Scenarios scenarios =
        sampler.newScenarios(
            (int) Math.min(MOST_OBSERVATIONS, 1 + sampler.budget() / BUDGET_PER_OBSERVATION));
    List<Candidate> steps = new ArrayList<>();
    int best = 0;
    while (steps.size() < MOST_STEPS
        && steps.size() <= best + patience
        && (steps.size() < 2 || height(steps.size() - 1) > offsets.getMin() / FACTOR)) {
      List<Candidate> next =
          IntStream.range(
                  steps.size(),
                  (int)
                      Math.min(
                          MOST_STEPS,
                          Math.min(best + patience + 1, steps.size() + 1L + sampler.parallel())))
              .mapToObj(
                  step ->
                      DoubleStream.generate(() -> height(step)).limit(small.dimension()).toArray())
              .map(part -> sampler.candidate(small.with(space.start(), part)))
              .toList();
      sampler.observe(next, scenarios, Purpose.NEW_POINTS);
      steps.addAll(next);
      best = steps.indexOf(Collections.min(steps, order(evidence)));
    }
    if (best == steps.size() - 1 || (best == 0 && !wide) || excess(evidence, steps.get(best)) > 0) {
      return;
    }
    Candidate found = steps.get(best);
    // Where the range is no hint, the best step must beat the first, and the middle of the box.
    Candidate middle =
        sampler.candidate(
            small.with(
                space.start(),
                DoubleStream.generate(() -> 0.5).limit(small.dimension()).toArray()));
    sampler.observe(middle, 1, Purpose.NEW_POINTS);
    sampler.observe(found, 2, Purpose.RESAMPLING);
    if (isClearlyWorse(evidence, middle, found)
        && (wide || isClearlyWorse(evidence, steps.get(0), found))
        && steps.stream()
            .skip(best + 1L)
            .anyMatch(below -> isClearlyWorse(evidence, below, found))) {
      evidence.useLogScale(offsets(space, small, height(best)), found);
    }
  }

  private static double height(int step) {
    return TOP / Math.pow(FACTOR, step);
  }

  /**
   * By their own readings: the lowest of those that meet the limits first, then those that come
   * nearest.
   */
  private static Comparator<Candidate> order(Evidence evidence) {
    return Comparator.<Candidate>comparingDouble(candidate -> excess(evidence, candidate))
        .thenComparingDouble(
            candidate ->
                excess(evidence, candidate) > 0
                    ? 0
                    : candidate.pooled().orElseThrow().objective().mean());
  }

  private static double excess(Evidence evidence, Candidate candidate) {
    return candidate.isSuspect()
        ? Double.POSITIVE_INFINITY
        : candidate.pooled().map(evidence.log()::excess).orElse(Double.POSITIVE_INFINITY);
  }

  private static boolean isClearlyWorse(Evidence evidence, Candidate other, Candidate best) {
    Reading low = best.pooled().orElseThrow().objective();
    return excess(evidence, other) > excess(evidence, best)
        || other
            .pooled()
            .map(Visit::objective)
            .filter(
                high ->
                    high.mean() - low.mean()
                        > CLEARLY
                            * Math.sqrt(
                                low.squares()
                                    / (low.count() - 1)
                                    * (1.0 / low.count() + 1.0 / high.count())))
            .isPresent();
  }

  private static double[] offsets(SearchSpace space, Subspace small, double height) {
    double[] offsets = DoubleStream.generate(() -> Double.NaN).limit(space.dimension()).toArray();
    for (int k = 0; k < small.dimension(); k++) {
      offsets[small.coordinate(k)] = space.offset(small.coordinate(k)) + PLAIN_BELOW * height;
    }
    return offsets;
  }
}
