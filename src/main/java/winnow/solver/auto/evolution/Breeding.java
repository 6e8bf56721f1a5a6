package winnow.solver.auto.evolution;

import winnow.sampling.Sampler;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.auto.strategy.Lead;
import winnow.solver.auto.strategy.Strategy;
import winnow.solver.nsga.Nsga;

/** NSGA-II, for a front in more variables than a model of so few points can describe. */
public final class Breeding implements Strategy {
  @Override
  public boolean suits(Evidence evidence) {
    return evidence.goal().seeksFront() && evidence.lead().is(Lead.State.UNEXPLORED);
  }

  @Override
  public void run(Sampler sampler, Evidence evidence) {
    evidence.settle(null);
    Nsga.TYPE.factory().apply(Nsga.TYPE.defaults()).search(sampler);
  }
}
