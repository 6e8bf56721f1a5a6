package winnow.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import winnow.problem.Settings;
import winnow.stats.Figures;
import winnow.study.Study;

/**
 * When a run has solved its problem: its gap to the best value is below a threshold.
 *
 * @param gap the threshold in the problem's units; with a share, that of a typical run
 * @param share of each run's own start's gap, if the study sets one; otherwise NaN
 * @param isGiven whether the user gave the gap
 */
public record SolvedRule(double gap, double share, boolean isGiven) {
  private static final double TIMES_THE_BEST = 3;
  private static final double LEAST_SHARE = 1e-6;
  private static final double USUAL_SHARE = 0.01;
  private static final double MOST_SHARE = 0.1;

  /**
   * The user's rule, or else the usual one. A share of the start's gap alone is too lax from a far
   * start, so the usual threshold also keeps near to what the best solver reaches.
   *
   * @param chosen a gap that takes the place of the study's settings
   * @param startGap that of a typical start
   * @param bestGap the lowest of the solvers' median gaps
   * @param error of a score; no finer threshold could be judged
   */
  static SolvedRule of(
      Optional<Double> chosen, Settings settings, double startGap, double bestGap, double error) {
    Optional<Double> given = chosen.or(() -> settings.find(Study.SOLVED_GAP));
    if (given.isPresent()) {
      return new SolvedRule(given.get(), Double.NaN, true);
    }
    Optional<Double> share = settings.find(Study.SOLVED_SHARE);
    if (share.isPresent()) {
      return new SolvedRule(rounded(share.get() * startGap), share.get(), false);
    }
    double near =
        Math.max(
            LEAST_SHARE * startGap, Math.min(USUAL_SHARE * startGap, TIMES_THE_BEST * bestGap));
    return new SolvedRule(
        rounded(
            Math.min(MOST_SHARE * startGap, Double.isNaN(error) ? near : Math.max(near, error))),
        Double.NaN,
        false);
  }

  private static double rounded(double gap) {
    return Double.isFinite(gap)
        ? BigDecimal.valueOf(gap).round(new MathContext(2)).doubleValue()
        : Double.NaN;
  }

  boolean holds(double left, double startGap) {
    return left <= 0 || left < (Double.isNaN(share) ? gap : share * startGap);
  }

  /** Such as "Solved: a gap below 1.6."; empty while no run has a score. */
  @Override
  public String toString() {
    if (Double.isNaN(gap)) {
      return "";
    }
    return "Solved: a gap below "
        + (Double.isNaN(share) ? "" : Figures.percent(share) + " of the start's, about ")
        + Figures.exact(gap)
        + ".";
  }
}
