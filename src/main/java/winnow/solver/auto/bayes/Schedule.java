package winnow.solver.auto.bayes;

import java.util.stream.IntStream;
import winnow.sampling.Sampler;

/** Divides a budget among the points of a Bayesian search. */
final class Schedule {
  /**
   * The first design has some points and some for each variable, but no more than a share of all.
   */
  private static final double DESIGN_POINTS = 6;

  private static final double DESIGN_POINTS_PER_VARIABLE = 3;
  private static final double DESIGN_SHARE = 0.2;

  /** The design outlasts the requests under way, so that the first model has readings. */
  private static final double DESIGN_PER_WINDOW = 1.25;

  /** After this share of the points, a new valley could no longer be searched. */
  private static final double EXPLORING_SHARE = 0.7;

  /**
   * The first points differ by more than the noise, and get only this share of the usual
   * replications.
   */
  private static final double FIRST_REPLICATES = 0.4;

  private final Sampler sampler;
  private final long reserve;
  private final int points;
  private int made;

  /** For all but {@code reserve} observations of what is left, at no more than some points. */
  Schedule(Sampler sampler, long reserve, int mostPoints) {
    this.sampler = sampler;
    this.reserve = reserve;
    points = (int) Math.min(left(), mostPoints);
  }

  /** The size of the first design. It tries every value of each choice if it can. */
  int design(int window) {
    int n = sampler.dimension();
    double usual =
        Math.min(
            DESIGN_POINTS + DESIGN_POINTS_PER_VARIABLE * n, Math.max(n + 2, DESIGN_SHARE * points));
    long values =
        IntStream.range(0, n).filter(sampler::isChoice).mapToLong(sampler::levels).max().orElse(0);
    return (int)
        Math.min(
            points / 2.0,
            Math.max(Math.max(usual, (double) values + 2), DESIGN_PER_WINDOW * window));
  }

  void count(int more) {
    made += more;
  }

  /** Without noise, more budget than points is of no use. */
  boolean isOver(boolean exact) {
    return left() <= 0 || (exact && made >= points);
  }

  boolean mayExplore() {
    return made < EXPLORING_SHARE * points;
  }

  /** For the first design, which also has to show where the simulator fails. */
  int evenReplicates() {
    return (int) Math.max(1, left() / Math.max(1, points));
  }

  /** For the next point. */
  int replicates(boolean exact) {
    double even = (double) left() / Math.max(1, points - made);
    return exact
        ? 1
        : (int)
            Math.max(1, Math.round(even * Math.min(1, FIRST_REPLICATES + (double) made / points)));
  }

  private long left() {
    return sampler.remaining() - reserve;
  }
}
