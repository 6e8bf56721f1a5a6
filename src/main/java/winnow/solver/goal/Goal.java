package winnow.solver.goal;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import winnow.sampling.Candidate;
import winnow.sampling.Compromise;
import winnow.sampling.Sampler;
import winnow.sampling.Visit;
import winnow.solver.model.ModelOptimiser;
import winnow.solver.model.Optimum;
import winnow.solver.model.OutputModels;
import winnow.stats.Tally;
import winnow.surrogate.Reading;

/**
 * Says what is better: of rows that were observed, and of what models predict. Strategies decide
 * where to look, and ask this for the rest.
 */
public interface Goal {
  /** The goal of a sampler's task. */
  static Goal of(Sampler sampler, VisitLog log) {
    Goal goal = sampler.task().isTradeOff() ? new Front(log) : new Minimum();
    return sampler.task().bounds().isEmpty() ? goal : new Within(sampler, log, goal);
  }

  /** The point nearest to one that meets the limits, whatever its value. */
  static Goal nearestSafe(Sampler sampler, VisitLog log, double[] position) {
    return new Within(sampler, log, new Nearest(sampler.space(), position));
  }

  /** What there is to minimise in a visit: one reading, or two while a front is sought. */
  default List<Reading> losses(Visit visit) {
    return visit.objectives();
  }

  /** Whether two objectives are in conflict, as far as is known. */
  default boolean seeksFront() {
    return false;
  }

  /** Decides again whether they are, from the front of some models of both. */
  default void review(OutputModels both, List<Optimum> front) {}

  /**
   * What to add to the loss of each candidate that was just observed, for the limits it may break.
   */
  default double[] penalties(List<Candidate> candidates) {
    return new double[candidates.size()];
  }

  /**
   * The standard deviation that the limits which bind at a position add to one observation, in
   * units of the loss; empty if none binds there.
   */
  default OptionalDouble bindingNoise(double[] position) {
    return OptionalDouble.empty();
  }

  /** Whether a limit may hold the search back at a position. */
  default boolean binds(double[] position) {
    return bindingNoise(position).isPresent();
  }

  /**
   * Orders the runners of a race, best first.
   *
   * @param losses of each that was entered
   * @param running the indices of those still in the race; others may be taken back in
   */
  default List<Integer> rank(List<Candidate> entered, List<Tally> losses, List<Integer> running) {
    return running.stream().sorted(Comparator.comparingDouble(i -> losses.get(i).mean())).toList();
  }

  /**
   * The best point of some models with their margin, or the points of their front.
   *
   * @param thorough whether it is for the answer, and may take longer
   */
  List<Optimum> best(
      ModelOptimiser optimiser, OutputModels models, List<double[]> starts, boolean thorough);

  /** The same with the margin that an answer needs. */
  default List<Optimum> safest(
      ModelOptimiser optimiser, OutputModels models, List<double[]> starts, boolean thorough) {
    return best(optimiser, models, starts, thorough);
  }

  /** Recommends the best points of some models. */
  default void recommend(Sampler sampler, OutputModels models, List<Optimum> best) {
    if (models.objectives().size() == 1) {
      sampler.progress().recommend(sampler.candidate(best.get(0).position()), best.get(0).value());
    } else {
      sampler
          .progress()
          .recommend(
              Compromise.PARETO.answer(
                  best.stream()
                      .map(point -> new Compromise(point.position(), point.losses(), new double[0]))
                      .toList()));
    }
  }
}
