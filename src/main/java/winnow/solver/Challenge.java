package winnow.solver;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import winnow.sampling.Candidate;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.stats.Tally;

/**
 * The contest that a new point must win to replace an earlier answer, so that more budget loses
 * nothing.
 */
public final class Challenge {
  /** In standard errors. However much stands behind the earlier answer, this lead is no luck. */
  private static final double HIGHEST_BAR = 3.5;

  /** Raises the bar for few pairs, much as Student's quantile does. */
  private static final double FOR_FEW = 4;

  private Challenge() {}

  /**
   * Observes both on shared scenarios. The bar rises with what stands behind the earlier answer.
   *
   * @param behind the replications that found the earlier answer
   * @param penalties of the two, if the sampler's values do not have them already
   */
  public static boolean isWon(
      Sampler sampler,
      Candidate earlier,
      Candidate challenger,
      long pairs,
      long behind,
      Function<List<Candidate>, double[]> penalties) {
    int rounds = (int) Math.min(pairs, sampler.remaining() / 2);
    if (rounds < 2) {
      return false;
    }
    sampler.progress().explain("Racing the new answer against the earlier one");
    double[][] values =
        sampler.observe(
            List.of(earlier, challenger), sampler.newScenarios(rounds), Purpose.SELECTION);
    Tally lead = Tally.of(MathArrays.ebeSubtract(values[0], values[1]));
    double bar =
        Math.min(
            HIGHEST_BAR,
            Math.sqrt((double) behind / (double) (sampler.budget() * sampler.batchSize())));
    double[] charges = penalties.apply(List.of(earlier, challenger));
    return lead.mean() + charges[0] - charges[1]
        > bar * (1 + FOR_FEW / rounds) * lead.standardError();
  }
}
