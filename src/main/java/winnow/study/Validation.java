package winnow.study;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import winnow.problem.Objective;
import winnow.stats.Figures;
import winnow.stats.Interval;
import winnow.stats.Intervals;
import winnow.stats.Tally;

/**
 * An answer measured on fresh replications.
 *
 * @param replications how many were run at the answer, failures included
 * @param start the value of the user's start, if there was one to compare with
 * @param improvement by how much the answer beats that start; negative if it is worse
 */
public record Validation(
    Interval value,
    int replications,
    int failures,
    @Nullable Interval start,
    @Nullable Interval improvement) {
  /** Every search flatters its answer. This much is no news, in deviations of one replication. */
  private static final double ORDINARY_LUCK = 2;

  private static final double ROUNDING = 1e-9;
  private static final double TRIFLING = 1e-5;

  /** Fewer replications say too little about that deviation. */
  private static final int LEAST_TO_CONTRADICT = 10;

  /**
   * How many fresh replications an answer gets: those asked for, or a share of the budget, and
   * enough for an interval.
   */
  public static int size(Optional<Integer> asked, long budget, Objective objective) {
    int size = asked.orElse((int) Math.max(20, Math.min(1000, budget / 10)));
    return size == 0 ? 0 : Math.max(size, leastSample(objective));
  }

  /** The fewest outputs that give a bounded interval. */
  static int leastSample(Objective objective) {
    return objective.kind() == Objective.Kind.QUANTILE
        ? Intervals.leastForQuantile(objective.level())
        : 2;
  }

  /** The estimate from outputs in which NaN marks a failure. At least one must have worked. */
  public static Validation of(Objective objective, double[] outputs) {
    double[] worked = Arrays.stream(outputs).filter(output -> !Double.isNaN(output)).toArray();
    return new Validation(
        estimate(objective, worked), outputs.length, outputs.length - worked.length, null, null);
  }

  /**
   * This validation, compared with the start.
   *
   * @param paired whether the two lists of outputs share their random numbers one by one
   */
  Validation against(Objective objective, double[] outputs, double[] atStart, boolean paired) {
    Interval before = of(objective, atStart).value();
    Interval fall = Intervals.difference(before, value);
    if (paired) {
      Tally differences =
          Tally.of(
              Arrays.stream(MathArrays.ebeSubtract(atStart, outputs))
                  .filter(difference -> !Double.isNaN(difference))
                  .toArray());
      fall = differences.count() > 1 ? Intervals.mean(differences) : fall;
    }
    return new Validation(
        value, replications, failures, before, objective.isMaximized() ? fall.negate() : fall);
  }

  /** A sentence on how the answer compares with the start; empty without one. */
  public String comparison() {
    if (start == null || improvement == null) {
      return "";
    }
    if (improvement.low() > 0) {
      double share = improvement.estimate() / Math.abs(start.estimate());
      // A share of the start says nothing about a change from a loss to a profit.
      boolean meaningful =
          !start.contains(0) && start.estimate() * value.estimate() >= 0 && share < 10;
      return "Better than the start by "
          + Figures.interval(improvement)
          + (meaningful ? ", or " + Figures.percent(share) : "")
          + ".";
    }
    return improvement.high() < 0
        ? "Worse than the start by " + Figures.interval(improvement.negate()) + "."
        : "Not clearly better than the start, which gives " + Figures.interval(start) + ".";
  }

  /**
   * A plain warning if these replications speak against the search; otherwise empty.
   *
   * @param progress how far the search's claims have ranged, against which a difference may be
   *     trifling
   */
  String contradiction(Objective objective, double claimed, double progress) {
    if (improvement != null && improvement.high() < 0) {
      return "Fresh replications contradict the search: its answer is worse than the start. Keep"
          + " the start, or search again with more budget.";
    }
    double better = Math.min(objective.loss(value.low()), objective.loss(value.high()));
    // The interval's half width is about two standard errors.
    double deviation = value.halfWidth() * Math.sqrt(replications - failures) / 2;
    return replications - failures >= LEAST_TO_CONTRADICT
            && better - objective.loss(claimed)
                > ORDINARY_LUCK * deviation + TRIFLING * progress + ROUNDING * Math.abs(better)
        ? "Fresh replications contradict the search: the answer is clearly worse than it claimed."
            + " Trust the fresh figure; a better answer may exist."
        : "";
  }

  /** A warning if some replications failed; otherwise empty. */
  public String caveat() {
    return failures == 0
        ? ""
        : Figures.count(failures)
            + " of "
            + Figures.count(replications)
            + " fresh replications failed here. The estimate covers only those that worked.";
  }

  private static Interval estimate(Objective objective, double[] outputs) {
    return switch (objective.kind()) {
      case MEAN -> Intervals.mean(Tally.of(outputs));
      case QUANTILE -> Intervals.quantile(outputs, objective.level());
      case PROBABILITY ->
          Intervals.probability(
              Arrays.stream(outputs).filter(output -> output == 1).count(), outputs.length);
    };
  }
}
