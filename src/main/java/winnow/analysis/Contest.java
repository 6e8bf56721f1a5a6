package winnow.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;
import winnow.stats.Figures;
import winnow.stats.RankTests;

/** Solvers' scores over the same numbered runs, and a Wilcoxon test for each pair of them. */
public final class Contest {
  private static final double SIGNIFICANCE = 0.05;

  /** Which Wilcoxon test is used. */
  public enum Test {
    SIGNED_RANK,
    RANK_SUM
  }

  /**
   * One solver's scores, by run number. Lower is better.
   *
   * @param standing what orders the solvers: the median, or the mean of ranks
   */
  public record Entrant(String solver, NavigableMap<Integer, Double> losses, double standing) {
    double[] values(Collection<Integer> runs) {
      return runs.stream()
          .map(losses::get)
          .mapToDouble(loss -> Objects.requireNonNull(loss))
          .toArray();
    }
  }

  /**
   * The test of two solvers; {@code first} is the one that stands higher.
   *
   * @param plus the ranks that speak for the first
   * @param minus the ranks that speak for the second
   * @param adjustedP after Holm's correction for all the pairs
   * @param effect the chance that a run of the first beats a run of the second
   * @param leaning the solver that the ranks favour
   */
  record Pair(
      String first,
      String second,
      int runs,
      double plus,
      double minus,
      double p,
      double adjustedP,
      double effect,
      String leaning) {
    boolean isClear() {
      return adjustedP < SIGNIFICANCE;
    }

    boolean involves(String solver) {
      return first.equals(solver) || second.equals(solver);
    }

    boolean isWonBy(String solver) {
      return isClear() && leaning.equals(solver);
    }

    boolean isLostBy(String solver) {
      return isClear() && involves(solver) && !leaning.equals(solver);
    }

    Pair adjusted(double value) {
      return new Pair(first, second, runs, plus, minus, p, value, effect, leaning);
    }
  }

  private final List<Entrant> ranking;
  private final List<Pair> pairs;
  private final Test test;
  private final boolean overruled;

  Contest(List<Entrant> entrants, Test test) {
    this.test = test;
    List<Entrant> byStanding =
        entrants.stream()
            .filter(entrant -> !entrant.losses().isEmpty())
            .sorted(Comparator.comparingDouble(Entrant::standing))
            .toList();
    List<Pair> tested = test(byStanding);
    ranking = withWinnersFirst(byStanding, tested);
    overruled = !ranking.equals(byStanding);
    pairs = overruled ? test(ranking) : tested;
  }

  /**
   * A median can put a solver ahead of one that clearly beats it run by run, as where runs are
   * missing. Only such a pair changes places. To be beaten by a third solver moves no one.
   */
  private static List<Entrant> withWinnersFirst(List<Entrant> byStanding, List<Pair> tested) {
    Map<String, Entrant> left = new LinkedHashMap<>();
    byStanding.forEach(entrant -> left.put(entrant.solver(), entrant));
    List<Pair> upsets = tested.stream().filter(pair -> pair.isWonBy(pair.second())).toList();
    List<Entrant> ordered = new ArrayList<>();
    while (!left.isEmpty()) {
      String next =
          left.keySet().stream()
              .filter(
                  solver ->
                      upsets.stream()
                          .noneMatch(
                              pair ->
                                  pair.first().equals(solver) && left.containsKey(pair.second())))
              .findFirst()
              .orElseThrow();
      ordered.add(left.remove(next));
    }
    return ordered;
  }

  /** Whether a test has changed the order of the standings. */
  boolean isOverruled() {
    return overruled;
  }

  /** The solvers that have scores, best first. */
  public List<Entrant> ranking() {
    return ranking;
  }

  List<Pair> pairs() {
    return pairs;
  }

  /** The fewest runs with which any pair could come out clear. */
  int runsNeeded() {
    int runs = 2;
    while (pairs.size() * smallestP(runs) >= SIGNIFICANCE) {
      runs++;
    }
    return runs;
  }

  boolean hasTooFewRuns() {
    return pairs.stream().allMatch(pair -> pair.runs() < runsNeeded() && !pair.isClear());
  }

  /** The solvers that one solver clearly beats. */
  List<String> beatenBy(String solver) {
    return pairs.stream()
        .filter(pair -> pair.isWonBy(solver))
        .map(pair -> pair.first().equals(solver) ? pair.second() : pair.first())
        .toList();
  }

  /** The solvers that clearly beat one solver, best first. */
  List<String> aheadOf(String solver) {
    return pairs.stream().filter(pair -> pair.isLostBy(solver)).map(Pair::leaning).toList();
  }

  long losses(String solver) {
    return aheadOf(solver).size();
  }

  long ties(String solver) {
    return pairs.stream().filter(pair -> pair.involves(solver) && !pair.isClear()).count();
  }

  /** How often the first of a pair did better, as the start of a sentence. */
  String describe(Pair pair) {
    if (test == Test.RANK_SUM) {
      return "A run of "
          + pair.first()
          + " is the better one "
          + Figures.percent(pair.effect())
          + " of the time, over "
          + pair.runs()
          + " runs";
    }
    Map<Integer, Double> second = entrant(pair.second()).losses();
    double[] leads =
        entrant(pair.first()).losses().entrySet().stream()
            .mapToDouble(run -> second.getOrDefault(run.getKey(), Double.NaN) - run.getValue())
            .toArray();
    return pair.first()
        + " did better in "
        + Arrays.stream(leads).filter(lead -> lead > 0).count()
        + " of "
        + pair.runs()
        + " paired runs, and worse in "
        + Arrays.stream(leads).filter(lead -> lead < 0).count();
  }

  Entrant entrant(String solver) {
    return ranking.stream()
        .filter(entrant -> entrant.solver().equals(solver))
        .findFirst()
        .orElseThrow();
  }

  private List<Pair> test(List<Entrant> ordered) {
    List<Pair> raw = new ArrayList<>();
    for (int i = 0; i < ordered.size(); i++) {
      for (int j = i + 1; j < ordered.size(); j++) {
        raw.add(compare(ordered.get(i), ordered.get(j)));
      }
    }
    double[] adjusted = RankTests.holm(raw.stream().mapToDouble(Pair::p).toArray());
    return IntStream.range(0, adjusted.length)
        .mapToObj(i -> raw.get(i).adjusted(adjusted[i]))
        .toList();
  }

  private double smallestP(int runs) {
    return 2
        / (test == Test.SIGNED_RANK
            ? Math.pow(2, runs)
            : CombinatoricsUtils.binomialCoefficientDouble(2 * runs, runs));
  }

  private Pair compare(Entrant first, Entrant second) {
    double[] a = first.values(first.losses().keySet());
    double[] b = second.values(second.losses().keySet());
    double effect = RankTests.chanceBelow(a, b);
    if (test == Test.RANK_SUM) {
      // Negated, so that the better solver has the larger rank sum.
      RankTests.Result result = RankTests.rankSum(MathArrays.scale(-1, a), MathArrays.scale(-1, b));
      return new Pair(
          first.solver(),
          second.solver(),
          Math.min(a.length, b.length),
          result.plus(),
          result.minus(),
          result.p(),
          1,
          effect,
          (effect >= 0.5 ? first : second).solver());
    }
    List<Integer> shared =
        first.losses().keySet().stream().filter(second.losses()::containsKey).toList();
    RankTests.Result result = RankTests.signedRank(second.values(shared), first.values(shared));
    return new Pair(
        first.solver(),
        second.solver(),
        shared.size(),
        result.plus(),
        result.minus(),
        result.p(),
        1,
        effect,
        (result.plus() >= result.minus() ? first : second).solver());
  }
}
