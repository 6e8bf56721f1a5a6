package winnow.sampling;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** What a solver says of its search: the answer so far, and what the live charts draw. */
public interface Progress {
  /** The best answer so far, and what the solver believes its value to be; NaN if it cannot say. */
  record Recommendation(Candidate answer, double estimate) {}

  /** For a trade-off, this makes a front of one point. */
  void recommend(Candidate answer, double estimate);

  default void recommend(Candidate answer) {
    recommend(answer, answer.mean());
  }

  /**
   * Names the answer to a trade-off so far: a front by rising first loss, of at most {@link
   * winnow.stats.Pareto#MOST_POINTS}.
   */
  void recommend(List<Compromise> front);

  /**
   * The latest that was made or, until then, the best point seen. Of a front, its best compromise.
   */
  Optional<Recommendation> recommendation();

  /** Says how to estimate, at any position, the mean that each {@link Bound} is on. */
  void estimateLimitsWith(UnaryOperator<double[]> estimates);

  /** Names the candidates that the live charts draw. The list is read later, not copied. */
  void show(List<Candidate> candidates, Layout layout);

  /** Says in a few words what the solver is doing. */
  void explain(String activity);

  /** Reports the probability of correct selection in the latest contest. */
  void reportSelectionProbability(double probability);
}
