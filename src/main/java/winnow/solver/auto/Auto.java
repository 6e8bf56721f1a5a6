package winnow.solver.auto;

import java.util.List;
import winnow.sampling.Compromise;
import winnow.sampling.Layout;
import winnow.sampling.Sampler;
import winnow.solver.Solver;
import winnow.solver.SolverType;
import winnow.solver.auto.bayes.BayesianSearch;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.auto.strategy.Strategy;
import winnow.solver.certify.Certification;
import winnow.solver.goal.Goal;
import winnow.solver.goal.VisitLog;
import winnow.stats.QuantileEstimator;

/**
 * The default solver: the strategies of its {@link Plan} that suit the problem and the budget, in
 * turn.
 */
public final class Auto implements Solver {
  public static final SolverType TYPE =
      new SolverType(
          "auto",
          "Auto",
          "Picks its methods to suit the budget: a Gaussian process for few replications, an"
              + " evolution strategy and regression for many. The default: it needs no tuning.",
          List.of(),
          SolverType.Takes.ONE_OR_TWO,
          settings -> new Auto(Plan.strategies()));

  public static final SolverType BAYES =
      new SolverType(
          "bayes",
          "Bayesian search",
          "A Gaussian process decides where each replication goes. For slow simulators, and up to"
              + " about 30 variables.",
          List.of(),
          SolverType.Takes.ONE_OR_TWO,
          settings -> new Auto(List.of(BayesianSearch.alone())));

  /**
   * A batch for a quantile has from one to so many outputs beyond it. More would hardly lower the
   * bias.
   */
  private static final double MOST_IN_THE_TAIL = 12;

  /** Batches grow beyond the least only once that leaves so many observations for each variable. */
  private static final double QUANTILES_PER_DIMENSION = 150;

  /** However extreme the quantile, a search needs this many observations. */
  private static final double LEAST_QUANTILES = 20;

  private final List<Strategy> plan;

  /** A search by any strategies. */
  public Auto(List<Strategy> plan) {
    this.plan = plan;
  }

  @Override
  public void search(Sampler sampler) {
    chooseBatchSize(sampler);
    VisitLog log = VisitLog.complete(sampler);
    Goal goal = Goal.of(sampler, log);
    sampler.progress().estimateLimitsWith(position -> log.estimates(List.of(), position));
    Certification certification = new Certification(sampler, log, () -> !goal.seeksFront());
    Evidence evidence = new Evidence(sampler, log, goal);
    sampler.spendAllBut(
        0,
        () -> {
          for (Strategy strategy : plan) {
            if (strategy.suits(evidence)) {
              sampler.progress().show(List.of(), Layout.MODEL);
              strategy.run(sampler, evidence);
            }
          }
          evidence
              .unsecured()
              .ifPresent(found -> certification.secure(goal, found.answer(), found.refit()));
        });
    if (!goal.seeksFront()) {
      certification.contest(goal);
    }
    if (sampler.task().isTradeOff() && !goal.seeksFront()) {
      // Only a mean of the two objectives has been followed, so the answer's own replications speak
      // for each.
      sampler
          .progress()
          .recommendation()
          .flatMap(found -> found.answer().pooled())
          .ifPresent(visit -> sampler.progress().recommend(List.of(Compromise.of(visit))));
    }
  }

  @Override
  public boolean extrapolates() {
    return true;
  }

  @Override
  public boolean buildsOnEvidence() {
    return true;
  }

  @Override
  public boolean plansForSlots() {
    return true;
  }

  @Override
  public boolean certifiesItself() {
    return true;
  }

  /**
   * Small budgets need more observations than the usual batch leaves; large ones can afford less
   * bias.
   */
  private static void chooseBatchSize(Sampler sampler) {
    double tail = Math.min(sampler.task().quantileLevel(), 1 - sampler.task().quantileLevel());
    double replications =
        (double) sampler.budget() * sampler.batchSize() + sampler.earlierReplications();
    double wanted =
        Math.max(
            1 / tail,
            Math.min(
                MOST_IN_THE_TAIL / tail,
                replications / (QUANTILES_PER_DIMENSION * (sampler.space().dimension() + 2))));
    sampler.estimateQuantilesWith(
        QuantileEstimator.HARRELL_DAVIS,
        (int) Math.round(Math.max(1, Math.min(wanted, replications / LEAST_QUANTILES))));
  }
}
