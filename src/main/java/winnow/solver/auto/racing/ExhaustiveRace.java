package winnow.solver.auto.racing;

import java.util.List;
import java.util.stream.Stream;
import winnow.sampling.Candidate;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.solver.Challenge;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.auto.strategy.Lead;
import winnow.solver.auto.strategy.Situation;
import winnow.solver.auto.strategy.Strategy;

/** Races every setting of a small space. */
public final class ExhaustiveRace implements Strategy {
  /** A race gives each of so many settings a fair start; more are better served by a model. */
  private static final int MOST_SETTINGS = 400;

  private static final int OBSERVATIONS_PER_SETTING = 12;

  /**
   * One entry of a list says nothing about another, so a model is ahead only while the budget is
   * too small for a race's later rounds.
   */
  private static final int OBSERVATIONS_PER_ENTRY = 3;

  /** A model has nothing to add to so few, however small the budget. */
  private static final int FEW_SETTINGS = 8;

  /** A later leg keeps a third of its budget for the winner to challenge the earlier answer. */
  private static final int BUDGET_PER_PAIR = 6;

  @Override
  public boolean suits(Evidence evidence) {
    Situation situation = evidence.situation();
    boolean isList = situation.dimension() == 1 && situation.ordered() == 0;
    long affordable =
        isList
            ? situation.budget() / OBSERVATIONS_PER_ENTRY
            : Math.min(MOST_SETTINGS, situation.budget() / OBSERVATIONS_PER_SETTING);
    return !evidence.goal().seeksFront()
        && situation.points() <= Math.max(Math.min(FEW_SETTINGS, situation.budget()), affordable);
  }

  @Override
  public void run(Sampler sampler, Evidence evidence) {
    sampler.progress().explain("Racing every possible setting, since there are few");
    List<double[]> all = List.of(sampler.space().snap(sampler.space().start()));
    for (int i = 0; i < sampler.space().dimension(); i++) {
      int coordinate = i;
      all =
          all.stream()
              .flatMap(
                  position ->
                      Stream.concat(
                          Stream.of(position),
                          NeighbourRace.alternatives(
                              sampler, position, coordinate, sampler.space().levels(coordinate))))
              .toList();
    }
    List<Candidate> field =
        all.stream().filter(sampler.space()::allows).map(sampler::candidate).toList();
    Candidate start = sampler.candidate(sampler.space().start());
    long pairs = sampler.earlierReplications() > 0 ? sampler.remaining() / BUDGET_PER_PAIR : 0;
    sampler.progress().recommend(start);
    if (!sampler.task().bounds().isEmpty() && evidence.situation().ordered() > 0) {
      // Neighbours say much about a limit, which only a model can use.
      sampler.observe(field, sampler.newScenarios(1), Purpose.NEW_POINTS);
      if (evidence.log().limitsAtStake().findAny().isPresent() && field.size() > FEW_SETTINGS) {
        return;
      }
    }
    Candidate winner =
        field.isEmpty()
            ? start
            : field.get(
                SuccessiveHalving.winner(
                    sampler, evidence, field, sampler.remaining() - 2 * pairs));
    if (sampler.earlierReplications() > 0
        && !Challenge.isWon(
            sampler,
            start,
            winner,
            pairs,
            sampler.earlierReplications(),
            evidence.goal()::penalties)) {
      winner = start;
    }
    evidence.follow(
        evidence
            .lead()
            .at(
                winner.position(),
                winner.pooled().map(visit -> visit.objective().mean()).orElse(Double.NaN),
                Lead.State.SETTLED));
  }
}
