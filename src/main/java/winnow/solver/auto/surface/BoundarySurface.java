package winnow.solver.auto.surface;

import java.util.List;
import java.util.stream.Stream;
import winnow.algebra.Dense;
import winnow.sampling.Sampler;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.auto.strategy.Lead;
import winnow.solver.auto.strategy.Strategy;
import winnow.solver.certify.BoundarySearch;

/**
 * The response surface where a limit binds at the lead: a {@link BoundarySearch}. It leaves a large
 * part of the budget for the answer itself, because a model that is slightly wrong would break a
 * limit every other time.
 */
public final class BoundarySurface implements Strategy {
  /** Of what is left. */
  private static final double FOR_THE_ANSWER = 0.4;

  /** The first radius, in the longest axes of the lead's region. */
  private static final double RADIUS = 3;

  /**
   * Where it stands in the plan. All but the last hand the budget back once no limit binds after
   * all.
   */
  public enum Stage {
    AFTER_THE_OPENING,
    AFTER_EVOLUTION,
    LAST
  }

  private final Stage stage;

  public BoundarySurface(Stage stage) {
    this.stage = stage;
  }

  @Override
  public boolean suits(Evidence evidence) {
    Lead lead = evidence.lead();
    if (stage == Stage.AFTER_THE_OPENING) {
      return lead.is(Lead.State.HELD);
    }
    return !lead.is(Lead.State.SETTLED)
        && !evidence.goal().seeksFront()
        && !(lead.is(Lead.State.CONVERGED) && evidence.log().isExact())
        && (lead.is(Lead.State.HELD) || evidence.goal().binds(lead.position()));
  }

  @Override
  public void run(Sampler sampler, Evidence evidence) {
    Lead lead = evidence.lead();
    // In many variables an opening has found no valley that is worth staying in.
    double radius =
        !lead.is(Lead.State.UNEXPLORED) && stage != Stage.AFTER_THE_OPENING
            ? Math.min(
                0.5,
                RADIUS * Stream.of(lead.region().axes).mapToDouble(Dense::norm).max().orElse(1))
            : evidence.situation().hasFewVariables() || sampler.space().reach() < 1
                ? sampler.space().reach() / 2
                : 1;
    BoundarySearch search =
        new BoundarySearch(sampler, evidence.log(), evidence.goal(), lead.position(), radius);
    search
        .run(
            (long) (FOR_THE_ANSWER * (double) sampler.remaining()),
            stage != Stage.LAST && !evidence.situation().hasDiscrete())
        .ifPresentOrElse(
            refit -> evidence.settle(new Evidence.Unsecured(List.of(search.centre()), refit)),
            () ->
                evidence.follow(
                    lead.at(
                        search.centre(),
                        lead.level(),
                        lead.is(Lead.State.HELD)
                            ? Lead.State.GAINING
                            : Lead.State.NOISE_DOMINATES)));
  }
}
