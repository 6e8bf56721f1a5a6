package winnow.solver;

import winnow.sampling.Sampler;

/** A search. One instance makes one run. */
@FunctionalInterface
public interface Solver {
  /** Spends the sampler's budget, and recommends answers along the way. */
  void search(Sampler sampler);
}
