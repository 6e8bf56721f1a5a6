package winnow.solver.auto.racing;

import winnow.algebra.Ellipsoid;
import winnow.sampling.Sampler;
import winnow.solver.Challenge;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.auto.strategy.Lead;
import winnow.solver.auto.strategy.Strategy;

/**
 * Races the lead against the earlier answer, if they are different places, so that more budget
 * loses nothing.
 */
public final class Rematch implements Strategy {
  /**
   * Of the budget. That tells valleys apart; places within one are pooled by the response surface.
   */
  public static final double SHARE = 0.03;

  @Override
  public boolean suits(Evidence evidence) {
    return evidence.earlierAnswer().isPresent()
        && !evidence.lead().is(Lead.State.SETTLED)
        && !evidence.lead().is(Lead.State.HELD)
        && !evidence.lead().is(Lead.State.UNEXPLORED);
  }

  @Override
  public void run(Sampler sampler, Evidence evidence) {
    Lead lead = evidence.lead();
    Evidence.EarlierAnswer answer = evidence.earlierAnswer().orElseThrow();
    Lead earlier = answer.lead();
    if (lead.includes(earlier, sampler) && !lead.is(Lead.State.GAINING)) {
      // An evolution strategy that met only noise has confirmed it, and merely wandered.
      if (lead.is(Lead.State.NOISE_DOMINATES)
          && evidence.observations() < 2 * answer.observations()) {
        evidence.follow(lead.at(earlier.position(), earlier.level(), lead.state()));
      }
      return;
    }
    long pairs =
        lead.noise() == 0 ? 2 : Math.max(2, (long) (SHARE / 2 * (double) sampler.budget()));
    if (sampler.remaining() < 2 * pairs
        && lead.is(Lead.State.GAINING)
        && sampler.budget() > answer.observations()) {
      // The longer search was still gaining, and has left nothing to race with.
      return;
    }
    if (!Challenge.isWon(
        sampler,
        sampler.candidate(earlier.position()),
        sampler.candidate(lead.position()),
        pairs,
        answer.observations() * sampler.batchSize(),
        evidence.goal()::penalties)) {
      Ellipsoid region = lead.region().at(earlier.region().centre);
      lead =
          new Lead(
              earlier.position(),
              earlier.level(),
              lead.noise() == 0 ? earlier.region() : region,
              lead.noise(),
              lead.state());
    }
    evidence.follow(lead);
  }
}
