package winnow.solver.auto.strategy;

import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Dense;
import winnow.algebra.Ellipsoid;
import winnow.sampling.Sampler;
import winnow.solver.model.Subspace;

/**
 * The best place found so far, and why the search for it ended.
 *
 * @param level what it is believed to be worth
 * @param region where the search was sampling, in the coordinates that have an order
 * @param noise the standard deviation of what the search could not explain there
 */
public record Lead(double[] position, double level, Ellipsoid region, double noise, State state) {
  /**
   * Two places are one within this many of a region's radii, or nearer than rounding allows to
   * tell.
   */
  private static final double SAME_REGION = 2;

  private static final double SAME_POSITION = 1e-6;

  /** What the next strategy should know. */
  public enum State {
    /** Nothing has been searched yet. */
    UNEXPLORED,
    /** A search was cut short while it was still making progress. */
    GAINING,

    /** The differences within the region hardly stand out from the noise. */
    NOISE_DOMINATES,
    /** A limit binds here, and only regression on it can get any further. */
    HELD,
    /** One polynomial explains all that has been seen. */
    EXPLAINED,
    /** The region has shrunk to nothing. */
    CONVERGED,
    /** Nothing is left to decide. */
    SETTLED
  }

  public boolean is(State other) {
    return state == other;
  }

  /** Whether nothing more is to be had in this valley. */
  public boolean isExact() {
    return state == State.CONVERGED && noise == 0;
  }

  /** Whether another lead has the same choices, and lies in this one's region. */
  public boolean includes(Lead other, Sampler sampler) {
    Subspace space = Subspace.ordered(sampler.space());
    return space.holdsBoth(sampler.space().snap(position), sampler.space().snap(other.position))
        && (Dense.norm(region.local(space.part(other.position))) < SAME_REGION
            || MathArrays.distanceInf(position, other.position) < SAME_POSITION);
  }

  public Lead at(double[] other, double worth, State next) {
    return new Lead(other, worth, region, noise, next);
  }
}
