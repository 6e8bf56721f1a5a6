package winnow.solver.goal;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import winnow.algebra.Dense;
import winnow.sampling.Candidate;
import winnow.sampling.Sampler;
import winnow.sampling.Visit;
import winnow.solver.model.LimitModel;
import winnow.solver.model.ModelOptimiser;
import winnow.solver.model.Optimum;
import winnow.solver.model.OutputModels;
import winnow.stats.Distributions;
import winnow.stats.Tally;
import winnow.surrogate.Reading;

/** Another goal, among the points that meet the limits on outputs. */
final class Within implements Goal {
  /** The chance of breaking any limit that an answer's margins allow, if the models are right. */
  private static final double RISK = 0.025;

  /** A limit within so many standard errors beyond the margin shares that risk. */
  private static final double BINDING = 0.5;

  /** Added to the margin. A mean of skewed outputs more often comes out too good than too bad. */
  private static final double FOR_SKEW = 0.3;

  /** Where nothing is that safe, these shares of the margin are tried. */
  private static final double[] MARGIN_SHARES = {1, 0.7, 0.35, 0};

  private final Sampler sampler;
  private final VisitLog log;
  private final Goal goal;
  private final Penalty penalty;
  private long binding = 1;

  Within(Sampler sampler, VisitLog log, Goal goal) {
    this.sampler = sampler;
    this.log = log;
    this.goal = goal;
    penalty = new Penalty(sampler, log, visit -> goal.losses(visit).get(0).mean());
  }

  @Override
  public List<Reading> losses(Visit visit) {
    return goal.losses(visit);
  }

  @Override
  public boolean seeksFront() {
    return goal.seeksFront();
  }

  @Override
  public void review(OutputModels both, List<Optimum> front) {
    goal.review(both, front);
  }

  @Override
  public double[] penalties(List<Candidate> candidates) {
    if (penalty.update()) {
      trust(penalty::models);
    }
    return candidates.stream().mapToDouble(penalty::of).toArray();
  }

  @Override
  public OptionalDouble bindingNoise(double[] position) {
    penalty.update();
    return penalty.bindingNoise(position);
  }

  /**
   * The best that is known to be safe leads. Then come those that may yet beat it, likeliest first.
   */
  @Override
  public List<Integer> rank(List<Candidate> entered, List<Tally> losses, List<Integer> running) {
    if (log.limitsAtStake().findAny().isEmpty()) {
      return goal.rank(entered, losses, running);
    }
    double[] excesses =
        entered.stream()
            .mapToDouble(
                candidate ->
                    candidate.pooled().map(log::standardExcess).orElse(Double.POSITIVE_INFINITY))
            .toArray();
    List<Integer> byLoss =
        goal.rank(
            entered,
            losses,
            IntStream.range(0, entered.size())
                .filter(i -> losses.get(i).count() > 0)
                .boxed()
                .toList());
    if (byLoss.isEmpty()) {
      return running;
    }
    int leader =
        Collections.min(byLoss, Comparator.comparingDouble(i -> Math.max(-margin(), excesses[i])));
    // Until one is known to be safe, any that is would be a gain.
    Tally lead = losses.get(excesses[leader] <= -margin() ? leader : byLoss.get(byLoss.size() - 1));
    double[] promise = new double[excesses.length];
    for (int i : byLoss) {
      double error =
          log.deviation(0)
                  * Math.sqrt(1.0 / (double) lead.count() + 1.0 / (double) losses.get(i).count())
              + Dense.TINY;
      promise[i] =
          Math.log(error)
              + Distributions.logGain(
                  Math.max(-1e9, Math.min(1e9, (lead.mean() - losses.get(i).mean()) / error)))
              + Distributions.logNormalCdf(Math.max(-1e9, -excesses[i]));
    }
    return byLoss.stream()
        .sorted(
            Comparator.comparingDouble(i -> i == leader ? Double.NEGATIVE_INFINITY : -promise[i]))
        .toList();
  }

  @Override
  public List<Optimum> best(
      ModelOptimiser optimiser, OutputModels models, List<double[]> starts, boolean thorough) {
    return goal.best(optimiser, models, starts, thorough);
  }

  /** An answer that is not quite safe is of more use than none. */
  @Override
  public List<Optimum> safest(
      ModelOptimiser optimiser, OutputModels models, List<double[]> starts, boolean thorough) {
    double margin =
        margin()
            + (models.limits().stream()
                    .anyMatch(limit -> !limit.bound().chance() && log.isSkewed(limit))
                ? FOR_SKEW
                : 0);
    List<Optimum> best = List.of();
    for (int i = 0; i < MARGIN_SHARES.length && (i == 0 || !best.get(0).isFeasible()); i++) {
      best = best(optimiser, models.withMargin(MARGIN_SHARES[i] * margin), starts, thorough);
    }
    double[] at = best.get(0).position();
    binding =
        Math.max(
            1,
            models.limits().stream()
                .filter(limit -> limit.bound(at, margin + BINDING) > 0)
                .count());
    return best;
  }

  @Override
  public void recommend(Sampler to, OutputModels models, List<Optimum> best) {
    goal.recommend(to, models, best);
    trust(models::limits);
  }

  private void trust(Supplier<List<LimitModel>> models) {
    sampler.progress().estimateLimitsWith(position -> log.estimates(models.get(), position));
  }

  private double margin() {
    return Distributions.normalQuantile(1 - RISK / (double) binding);
  }
}
