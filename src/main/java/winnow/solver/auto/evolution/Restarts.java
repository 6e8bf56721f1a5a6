package winnow.solver.auto.evolution;

import java.util.ArrayList;
import java.util.List;
import winnow.sampling.Sampler;
import winnow.solver.auto.racing.SuccessiveHalving;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.auto.strategy.Experiment;
import winnow.solver.auto.strategy.Lead;
import winnow.solver.auto.strategy.Strategy;
import winnow.solver.cma.Cma;

/**
 * Without noise, a search that has converged has nothing else to spend its budget on, and so
 * explores from other starts. Under noise, restarts gained less than they cost.
 */
public final class Restarts implements Strategy {
  /** Narrower than the first search, which has already found what a wide one finds. */
  private static final double STEP = 0.15;

  /** As a share of the first search's. */
  private static final double POPULATION = 0.6;

  /** It ends once so many restarts have found nothing new. */
  private static final int AGREEMENTS = 5;

  /**
   * Each restart may cost this many times all that came before the first, or an even share of the
   * budget.
   */
  private static final int PATIENCE = 2;

  /** Of the budget, for comparing the ends. */
  private static final double RACE_SHARE = 0.02;

  @Override
  public boolean suits(Evidence evidence) {
    return evidence.lead().isExact() && !evidence.log().hasNoisyLimit();
  }

  @Override
  public void run(Sampler sampler, Evidence evidence) {
    Experiment experiment = Experiment.of(sampler, evidence);
    int population =
        Math.max(
            Cma.usualPopulation(experiment.dimension()),
            (int) (POPULATION * EvolutionSearch.population(experiment)));
    int cost =
        Math.max(
            Math.max(population, experiment.budget() / PATIENCE / AGREEMENTS),
            experiment.budget() - experiment.remaining());
    int reserve = (int) (RACE_SHARE * experiment.budget());
    List<Lead> ends = new ArrayList<>(List.of(evidence.lead()));
    for (int agreed = 0; agreed < AGREEMENTS && experiment.remaining() - reserve >= population; ) {
      sampler.progress().explain("Starting again elsewhere, in case there is a deeper valley");
      double[] start = sampler.scatter();
      Lead next =
          new EvolutionRun(
                  experiment,
                  start,
                  new Cma(experiment.space.part(start), STEP * sampler.space().reach(), population),
                  false)
              .run(Math.max(reserve, experiment.remaining() - PATIENCE * cost), true);
      agreed += ends.stream().anyMatch(end -> next.includes(end, sampler)) ? 1 : 0;
      ends.add(next);
    }
    sampler.progress().explain("Racing the places where the searches ended");
    evidence.follow(
        SuccessiveHalving.best(sampler, evidence, ends, Math.max(reserve, ends.size())));
  }
}
