package winnow.solver;

import winnow.sampling.Sampler;

/** A search. One instance makes one run. */
@FunctionalInterface
public interface Solver {
  /** Spends the sampler's budget, and recommends answers along the way. */
  void search(Sampler sampler);

  /** Whether it may answer with a point that it has not simulated. That point is then checked. */
  default boolean extrapolates() {
    return false;
  }

  /** Whether it reads {@link Sampler#earlier}. Other solvers only start from the best of that. */
  default boolean buildsOnEvidence() {
    return false;
  }

  /**
   * Whether it reads {@link Sampler#parallel}. Other solvers fill as many slots as their batches
   * happen to.
   */
  default boolean plansForSlots() {
    return false;
  }

  /**
   * Whether it keeps to limits and checks its answer by itself. Any other solver is {@linkplain
   * winnow.solver.certify.Certified helped} with that.
   */
  default boolean certifiesItself() {
    return false;
  }
}
