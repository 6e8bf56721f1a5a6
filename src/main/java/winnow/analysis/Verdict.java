package winnow.analysis;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import winnow.stats.Figures;

/**
 * What a comparison shows.
 *
 * @param sentence the finding, in one plain sentence
 * @param evidence the figures behind it
 */
public record Verdict(Kind kind, String sentence, String evidence) {
  private static final int MOST_NAMED = 3;

  /** How much a comparison settles. */
  public enum Kind {
    NOTHING_TO_COMPARE,
    TOO_FEW_RUNS,
    NO_CLEAR_DIFFERENCE,
    NO_SINGLE_WINNER,
    WINNER
  }

  /**
   * The verdict on a contest.
   *
   * @param where such as "on lands"
   * @param standing describes a solver's score, such as "median 382.4"
   * @param close whether a solver differs from the leader too little to matter
   * @param caveat is added to the evidence
   */
  static Verdict of(
      Contest contest,
      String where,
      Function<String, String> standing,
      Predicate<String> close,
      String caveat) {
    List<String> solvers = contest.ranking().stream().map(Contest.Entrant::solver).toList();
    if (solvers.isEmpty()) {
      return new Verdict(
          Kind.NOTHING_TO_COMPARE, "No run has a score " + where + " yet.", caveat.strip());
    }
    String leader = solvers.get(0);
    String leads = leader + " has " + standing.apply(leader);
    if (solvers.size() == 1) {
      return new Verdict(
          Kind.NOTHING_TO_COMPARE,
          "Only " + leader + " has results " + where + ", so there is nothing to compare.",
          leads + "." + caveat);
    }
    Contest.Pair top = contest.pairs().get(0);
    String figures = leads + "; " + top.second() + " has " + standing.apply(top.second()) + ". ";
    if (contest.hasTooFewRuns()) {
      return new Verdict(
          Kind.TOO_FEW_RUNS,
          "There are too few runs to tell which solver is better " + where + ".",
          figures
              + "A test needs at least "
              + contest.runsNeeded()
              + " runs of each solver."
              + caveat);
    }
    String p =
        (contest.pairs().size() > 1 ? "Holm-adjusted p " : "p ")
            + (top.adjustedP() < 0.001 ? "" : "= ")
            + Figures.probability(top.adjustedP());
    String evidence = figures + contest.describe(top) + " (" + p + ")." + caveat;
    List<String> beaten = contest.beatenBy(leader);
    if (beaten.size() == solvers.size() - 1) {
      return won(leader, beaten, close, where, evidence);
    }
    if (contest.pairs().stream().noneMatch(Contest.Pair::isClear)) {
      return new Verdict(
          Kind.NO_CLEAR_DIFFERENCE,
          "There is no clear difference between "
              + (solvers.size() > MOST_NAMED ? "the " + solvers.size() + " solvers" : list(solvers))
              + " "
              + where
              + ".",
          evidence);
    }
    List<String> level =
        solvers.stream().skip(1).filter(solver -> !beaten.contains(solver)).toList();
    String loser =
        solvers.stream().filter(solver -> contest.losses(solver) > 0).findFirst().orElseThrow();
    String clear =
        beaten.isEmpty()
            ? behind(List.of(loser), contest.aheadOf(loser))
            : behind(beaten, List.of(leader));
    return new Verdict(
        Kind.NO_SINGLE_WINNER,
        "The tests give no order between "
            + leader
            + " and "
            + list(level, " or ")
            + " "
            + where
            + ", but "
            + clear,
        evidence);
  }

  private static Verdict won(
      String leader, List<String> beaten, Predicate<String> close, String where, String evidence) {
    List<String> near = beaten.stream().filter(close).toList();
    List<String> far = beaten.stream().filter(close.negate()).toList();
    if (near.isEmpty()) {
      return new Verdict(
          Kind.WINNER,
          leader
              + " is clearly better than "
              + (far.size() > MOST_NAMED ? "every other solver" : list(far))
              + " "
              + where
              + ".",
          evidence);
    }
    return new Verdict(
        Kind.NO_SINGLE_WINNER,
        leader
            + " is consistently ahead of "
            + list(near)
            + " "
            + where
            + ", but that lead is too small to matter"
            + (far.isEmpty() ? "." : "; " + behind(far, List.of(leader))),
        evidence);
  }

  private static String behind(List<String> names, List<String> ahead) {
    return list(names)
        + (names.size() == 1 ? " is" : " are")
        + " clearly behind "
        + list(ahead)
        + ".";
  }

  static String list(List<String> names) {
    return list(names, " and ");
  }

  private static String list(List<String> names, String last) {
    if (names.size() > MOST_NAMED + 1) {
      return String.join(", ", names.subList(0, MOST_NAMED))
          + last
          + (names.size() - MOST_NAMED)
          + " more";
    }
    return names.size() == 1
        ? names.get(0)
        : String.join(", ", names.subList(0, names.size() - 1))
            + last
            + names.get(names.size() - 1);
  }
}
