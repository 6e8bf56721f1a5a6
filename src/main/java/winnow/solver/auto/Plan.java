package winnow.solver.auto;

import java.util.List;
import winnow.solver.auto.bayes.BayesianSearch;
import winnow.solver.auto.evolution.Breeding;
import winnow.solver.auto.evolution.EvolutionSearch;
import winnow.solver.auto.evolution.Restarts;
import winnow.solver.auto.gradient.StochasticApproximation;
import winnow.solver.auto.racing.ExhaustiveRace;
import winnow.solver.auto.racing.NeighbourRace;
import winnow.solver.auto.racing.Rematch;
import winnow.solver.auto.strategy.Lead;
import winnow.solver.auto.strategy.ScaleProbe;
import winnow.solver.auto.strategy.Strategy;
import winnow.solver.auto.surface.BoundarySurface;
import winnow.solver.auto.surface.GlobalPolynomial;
import winnow.solver.auto.surface.ResponseSurface;

/**
 * The strategies of {@code auto}, in order, for every kind of goal. Each says for itself when it
 * suits.
 */
final class Plan {
  private Plan() {}

  static List<Strategy> strategies() {
    Strategy slopes = new StochasticApproximation();

    return List.of(
        new ExhaustiveRace(),
        new ScaleProbe(),
        BayesianSearch.inAPlan(),
        new BoundarySurface(BoundarySurface.Stage.AFTER_THE_OPENING),
        BayesianSearch.resumed(),
        new Breeding(),
        new EvolutionSearch(slopes),
        new Rematch(),
        new Restarts(),
        BayesianSearch.forAConflict(),
        new BoundarySurface(BoundarySurface.Stage.AFTER_EVOLUTION),
        slopes,
        new GlobalPolynomial(Lead.State.GAINING, Lead.State.NOISE_DOMINATES, Lead.State.CONVERGED),
        ResponseSurface.inAllVariables(),
        new GlobalPolynomial(Lead.State.EXPLAINED),
        new NeighbourRace(),
        ResponseSurface.inTheReals(),
        new BoundarySurface(BoundarySurface.Stage.LAST));
  }
}
