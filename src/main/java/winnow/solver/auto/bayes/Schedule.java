package winnow.solver.auto.bayes;

import java.util.stream.IntStream;
import winnow.sampling.Sampler;
import winnow.solver.auto.strategy.Evidence;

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

  /**
   * One turn in so many looks for a deeper valley; every other one where the box has so few
   * variables.
   */
  private static final int TURNS_PER_EXPLORATION = 3;

  private static final int EASILY_EXPLORED = 2;

  /** The models of a front are brought up to date this often. */
  private static final int FRONT_ROUNDS = 16;

  /** Where the next points are looked for. */
  enum Turn {
    EVERYWHERE("Trying where the model sees the best chance of a deeper valley"),
    NEGLECTED_CHOICE("Giving a neglected choice a search of its own"),
    NEARBY("Sampling where the best place is learnt fastest");

    final String activity;

    Turn(String activity) {
      this.activity = activity;
    }
  }

  private final Sampler sampler;
  private final Evidence evidence;
  private final long reserve;
  private final int points;
  private final int pointsIfExact;
  private final boolean mixed;
  private int made;
  private int turns;

  /**
   * For all but {@code reserve} observations of what is left, at no more than some points; or some
   * more, without noise.
   */
  Schedule(Sampler sampler, Evidence evidence, long reserve, int mostPoints, int pointsIfExact) {
    this.pointsIfExact = pointsIfExact;
    this.sampler = sampler;
    this.reserve = reserve;
    this.evidence = evidence;
    mixed = evidence.situation().mixesChoicesIn();
    points = (int) Math.min(left(), mostPoints);
  }

  /** The size of the first design. It tries every value of each choice if it can. */
  int design(int window) {
    int n = sampler.space().dimension();
    double usual =
        evidence.goal().seeksFront()
            ? Math.max(n + 2, DESIGN_SHARE * points)
            : Math.min(
                DESIGN_POINTS + DESIGN_POINTS_PER_VARIABLE * n,
                Math.max(n + 2, DESIGN_SHARE * points));
    long values =
        IntStream.range(0, n)
            .filter(sampler.space()::isChoice)
            .mapToLong(sampler.space()::levels)
            .max()
            .orElse(0);
    return (int)
        Math.min(
            points / 2.0,
            Math.max(Math.max(usual, (double) values + 2), DESIGN_PER_WINDOW * window));
  }

  void count(int more) {
    made += more;
  }

  /** Without noise, more budget than points is of no use. */
  boolean isOver() {
    return left() <= 0 || (evidence.log().isExact() && made >= pointsIfExact);
  }

  /** The turn for some more points. Until one is {@code feasible}, most look everywhere. */
  Turn nextTurn(int count, boolean feasible) {
    int turn = turns++;
    int cycle =
        sampler.space().dimension() <= EASILY_EXPLORED && !mixed ? 2 : TURNS_PER_EXPLORATION;
    boolean explores =
        !evidence.goal().seeksFront()
            && made < EXPLORING_SHARE * points
            && (feasible ? turn % cycle == 0 : turn % TURNS_PER_EXPLORATION > 0);
    count(count);
    if (!explores) {
      return Turn.NEARBY;
    }
    return mixed && turn % 2 == 0 ? Turn.NEGLECTED_CHOICE : Turn.EVERYWHERE;
  }

  /** For the first design, which also has to show where the simulator fails. */
  int evenReplicates() {
    return evidence.goal().seeksFront()
        ? replicates()
        : (int) Math.max(1, left() / Math.max(1, points));
  }

  /** How many points one model of a front chooses. */
  int forAFront() {
    return (int) Math.max(1, Math.min(left(), points / FRONT_ROUNDS));
  }

  /** For the next point. */
  int replicates() {
    double even = (double) left() / Math.max(1, points - made);
    return evidence.log().isExact()
        ? 1
        : (int)
            Math.max(1, Math.round(even * Math.min(1, FIRST_REPLICATES + (double) made / points)));
  }

  private long left() {
    return sampler.remaining() - reserve;
  }
}
