package winnow.solver.auto.evolution;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import winnow.sampling.Candidate;
import winnow.sampling.Sampler;
import winnow.solver.Positions;
import winnow.solver.auto.racing.Rematch;
import winnow.solver.auto.strategy.Evidence;
import winnow.solver.auto.strategy.Experiment;
import winnow.solver.auto.strategy.Lead;
import winnow.solver.auto.strategy.Situation;
import winnow.solver.auto.strategy.Strategy;
import winnow.solver.cma.Cma;

/**
 * Explores with CMA-ES while differences stand out from the noise. It begins all over the box or,
 * after an earlier search, in the region where that ended.
 */
public final class EvolutionSearch implements Strategy {
  /**
   * As a share of the box; a little under the quarter that Hansen advises, since it starts from a
   * good place.
   */
  private static final double FIRST_STEP = 0.22;

  /**
   * The rest of the budget is kept for a response surface, unless the search is still gaining by
   * then.
   */
  private static final double MOST_OF_THE_BUDGET = 0.7;

  /**
   * The population is as large as leaves this many generations: the best of those tried on the
   * tuning suites.
   */
  private static final double GENERATIONS = 48;

  private static final double GENERATIONS_PER_VARIABLE = 12.8;

  /** It grows to fill the slots, if that leaves this many. */
  private static final int FEWEST_GENERATIONS = 30;

  /** As a multiple of the usual population. Larger ones gained nothing more. */
  private static final int LARGEST_POPULATION = 12;

  /** The user's start is kept if it is in this top share of a scatter of points. */
  private static final double GOOD_START = 0.05;

  /** Otherwise the search begins in the middle of this top share. */
  private static final double BEST_OF_THE_SCATTER = 1 / 3.0;

  /** With so many points for each variable it begins all over the box, even after an opening. */
  private static final double FRESH_START_PER_VARIABLE = 500;

  /** Not so after an earlier search that had this share of what is left now. */
  private static final double GOOD_HEAD_START = 0.25;

  private final Strategy rival;

  /**
   * A search that is still gaining goes on to the end of the budget, unless it is noisy and {@code
   * rival} suits.
   */
  public EvolutionSearch(Strategy rival) {
    this.rival = rival;
  }

  /** The population of a search that has the whole budget. Under noise, larger is better. */
  static int population(Experiment experiment) {
    int usual = Cma.usualPopulation(experiment.dimension());
    int least =
        Math.max(usual, Math.min(experiment.slots(), experiment.budget() / FEWEST_GENERATIONS));
    return (int)
        Math.max(
            least,
            Math.min(
                LARGEST_POPULATION * usual,
                experiment.budget()
                    / (GENERATIONS + GENERATIONS_PER_VARIABLE * experiment.dimension())));
  }

  @Override
  public boolean suits(Evidence evidence) {
    Situation situation = evidence.situation();
    Lead lead = evidence.lead();
    // A short leg is better spent on the noisy limit at which a longer one ended.
    boolean atALimit =
        2 * evidence.observations() > situation.budget()
            && lead.is(Lead.State.UNEXPLORED)
            && evidence.log().hasNoisyLimit()
            && evidence.goal().binds(lead.position());
    return situation.ordered() > 0
        && !atALimit
        && (lead.is(Lead.State.UNEXPLORED) || lead.is(Lead.State.GAINING));
  }

  @Override
  public void run(Sampler sampler, Evidence evidence) {
    sampler
        .progress()
        .explain(
            "Exploring with an evolution strategy, while differences stand out from the noise");
    Experiment experiment = Experiment.of(sampler, evidence);
    int population = population(experiment);
    int reserve = (int) ((1 - MOST_OF_THE_BUDGET) * experiment.remaining());
    Lead before = evidence.lead();
    boolean goesOn =
        evidence.earlierAnswer().isPresent()
            && (evidence.inherited().size() > GOOD_HEAD_START * experiment.remaining()
                || experiment.remaining() < FRESH_START_PER_VARIABLE * experiment.dimension());
    double[] start = goesOn ? before.position() : bestOfAScatter(experiment, population);
    Cma cma =
        goesOn
            ? Cma.within(before.region(), population)
            : new Cma(
                experiment.space.part(start), FIRST_STEP * sampler.space().reach(), population);
    EvolutionRun search =
        new EvolutionRun(
            experiment,
            evidence.earlierAnswer().isPresent() ? before.position() : start,
            cma,
            true);
    evidence.follow(search.run(reserve, true));
    if (evidence.lead().is(Lead.State.GAINING) && !(search.isNoisy() && rival.suits(evidence))) {
      int forALimit =
          evidence.log().hasNoisyLimit() && evidence.goal().binds(evidence.lead().position())
              ? experiment.remaining() / 2
              : 0;
      evidence.follow(
          search.run(
              forALimit
                  + (evidence.earlierAnswer().isPresent()
                      ? (int) (Rematch.SHARE * experiment.budget())
                      : 0),
              false));
    }
  }

  private static double[] bestOfAScatter(Experiment experiment, int population) {
    List<Candidate> scatter = experiment.sampler.firstPopulation(population);
    if (experiment.evidence.lead().is(Lead.State.UNEXPLORED)) {
      scatter.set(0, experiment.sampler.candidate(experiment.evidence.lead().position()));
    }
    double[] values = experiment.ranked(scatter, experiment.observeGroups(List.of(scatter))[0]);
    List<Candidate> ranked =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .map(scatter::get)
            .toList();
    return ranked.indexOf(scatter.get(0)) <= GOOD_START * population
        ? scatter.get(0).position()
        : Positions.centroid(ranked.subList(0, (int) Math.ceil(BEST_OF_THE_SCATTER * population)));
  }
}
