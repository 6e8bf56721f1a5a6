package winnow.gate;

import java.util.Arrays;
import java.util.List;
import winnow.sampling.Layout;
import winnow.stats.Interval;

/**
 * A search at one moment, in the user's units. Immutable.
 *
 * @param spent replications so far, indexed by {@link Purpose}
 * @param answer the recommended point, or an empty array before there is one
 * @param estimate what the search believes the answer's value to be
 * @param limits what it believes of each limit there, {@linkplain winnow.problem.Limit#asAverage as
 *     an average}; none if it has no belief
 * @param front of a trade-off, of which the answer is the best compromise; otherwise empty
 * @param rings of a search with the layout {@link Layout#MODEL}, from the answer outwards
 * @param selectionProbability the probability of correct selection, or NaN
 */
public record Snapshot(
    long[] spent,
    double[] answer,
    double estimate,
    double[] limits,
    List<FrontPoint> front,
    List<Contender> contenders,
    List<Ring> rings,
    Layout layout,
    String activity,
    double selectionProbability,
    long failures,
    List<FailureLog.Example> latestFailures) {

  /**
   * The replications at some distance from the answer, or from the front.
   *
   * @param edge the furthest that they lie, as a share of the box
   * @param value the mean of their observations
   */
  public record Ring(double edge, long replications, Interval value) {}

  /**
   * One current candidate.
   *
   * @param margin half the width of its 95% interval, or 0 below two observations
   * @param contested how many of its replications it was given in the latest contest
   * @param leader whether it is the answer
   * @param latest the values of its latest replications: one batch for a quantile; none if they
   *     were not kept
   */
  public record Contender(
      double[] point,
      long replications,
      long contested,
      double estimate,
      double margin,
      boolean leader,
      double[] latest) {}

  /** A point of a front, and what the search believes of both objectives there. */
  public record FrontPoint(double[] point, double[] values) {}

  public long used() {
    return Arrays.stream(spent).sum();
  }
}
