package winnow.sampling;

import java.util.List;
import winnow.problem.Objective;

/**
 * What a search is asked for.
 *
 * @param objectives the statistic of each: one, or two for a trade-off
 * @param quantileLevel the level of the quantile that is minimised; of two, the more extreme
 * @param bounds the limits on outputs, of which there may be none
 * @param sharesScenarios whether points observed on the same scenario get the same random numbers
 */
public record Task(
    List<Objective.Kind> objectives,
    double quantileLevel,
    List<Bound> bounds,
    boolean sharesScenarios) {
  public boolean isTradeOff() {
    return objectives.size() > 1;
  }

  /** Whether each observation of the first objective is 1 or 0. */
  public boolean isPassFail() {
    return objectives.get(0) == Objective.Kind.PROBABILITY;
  }
}
