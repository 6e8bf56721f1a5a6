package winnow.solver.auto.strategy;

import winnow.sampling.Sampler;

/**
 * One step of a search. It starts from the evidence so far, adds to it, and may change the lead.
 */
public interface Strategy {
  /** Whether it is worth running now. Costs no budget. */
  boolean suits(Evidence evidence);

  void run(Sampler sampler, Evidence evidence);
}
