package winnow.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import winnow.stats.Figures;
import winnow.stats.RankTests;
import winnow.stats.Tally;
import winnow.study.Measure;
import winnow.study.RunResult;
import winnow.study.Study;

/**
 * A study's results, problem by problem and overall.
 *
 * <p>Problems have different units, so the overall contest is on ranks: each run number gives a
 * solver its mean rank over the problems. Run numbers are independent, so the tests stay valid.
 */
public final class Comparison {
  private final Study study;
  private final List<RunResult> results;
  private final List<ProblemResults> problems;
  private final Contest overall;

  /** With the study's own rule for what counts as solved. */
  public Comparison(Study study, List<RunResult> results, Measure measure, Contest.Test test) {
    this(study, results, measure, test, Map.of());
  }

  /** With other solved gaps for some problems, by their labels. */
  public Comparison(
      Study study,
      List<RunResult> results,
      Measure measure,
      Contest.Test test,
      Map<String, Double> solvedGaps) {
    this.study = study;
    this.results =
        results.stream().sorted(Comparator.comparingInt(result -> result.key().run())).toList();
    Map<String, List<RunResult>> byProblem =
        this.results.stream().collect(Collectors.groupingBy(result -> result.key().problem()));
    problems =
        study.problems().stream()
            .map(
                spec ->
                    new ProblemResults(
                        study,
                        spec,
                        byProblem.getOrDefault(spec.label(), List.of()),
                        measure,
                        test,
                        Optional.ofNullable(solvedGaps.get(spec.label()))))
            .toList();
    // Ranks within a run are paired by their nature.
    overall = new Contest(rankEntrants(), Contest.Test.SIGNED_RANK);
  }

  /** With the study's own measure and the signed-rank test. */
  public static Comparison of(Study study, List<RunResult> results) {
    return new Comparison(
        study, results, study.settings().get(Study.MEASURE), Contest.Test.SIGNED_RANK);
  }

  public Study study() {
    return study;
  }

  public List<RunResult> results() {
    return results;
  }

  /** Whether every run has finished or failed. */
  public boolean isComplete() {
    return results.stream().filter(run -> study.isFinished(run) || run.status().isFailure()).count()
        == study.runCount();
  }

  public List<ProblemResults> problems() {
    return problems;
  }

  public List<String> solvers() {
    return problems.get(0).solvers();
  }

  public Contest overall() {
    return overall;
  }

  /** The verdict on the only problem, or on all of them. */
  public Verdict verdict() {
    if (problems.size() == 1) {
      return problems.get(0).verdict();
    }
    Map<String, Double> ranks =
        overall.ranking().stream()
            .collect(Collectors.toMap(Contest.Entrant::solver, Contest.Entrant::standing));
    String leader = overall.ranking().stream().map(Contest.Entrant::solver).findFirst().orElse("");
    long lost = problems.stream().filter(problem -> problem.contest().losses(leader) > 0).count();
    long ranked =
        problems.stream()
            .filter(problem -> problem.contest().ranking().size() == solvers().size())
            .count();
    return Verdict.of(
        overall,
        "over "
            + (ranked == 0 || ranked == problems.size() ? "" : ranked + " of ")
            + "the "
            + problems.size()
            + " problems",
        solver ->
            "a mean rank per run of "
                + Figures.significant(ranks.getOrDefault(solver, Double.NaN), 3),
        solver -> false,
        (lost == 0
                ? ""
                : " " + leader + " is clearly beaten on " + Figures.count(lost, "problem") + ".")
            + caveat(study, results));
  }

  /**
   * Friedman's test on the solvers' medians, over the problems that every solver has a score on.
   */
  public Optional<RankTests.Friedman> friedman() {
    double[][] blocks =
        problems.stream()
            .filter(problem -> problem.contest().ranking().size() == solvers().size())
            .map(
                problem ->
                    solvers().stream()
                        .mapToDouble(solver -> problem.contest().entrant(solver).standing())
                        .toArray())
            .toArray(double[][]::new);
    return blocks.length == 0 ? Optional.empty() : Optional.of(RankTests.friedman(blocks));
  }

  /** Says which runs are left out of the scores. */
  static String caveat(Study study, List<RunResult> runs) {
    long failed = runs.stream().filter(run -> run.status().isFailure()).count();
    long unscored =
        runs.stream()
            .filter(
                run ->
                    !run.status().isFailure() && study.isFinished(run) && Double.isNaN(run.score()))
            .count();
    return (failed == 0 ? "" : " Left out: " + Figures.count(failed, "failed run") + ".")
        + (unscored == 0
            ? ""
            : " Left out: " + Figures.count(unscored, "run") + " without validation.");
  }

  private List<Contest.Entrant> rankEntrants() {
    Map<String, NavigableMap<Integer, Tally>> ranks = new LinkedHashMap<>();
    for (ProblemResults problem : problems) {
      List<Contest.Entrant> entrants = problem.contest().ranking();
      for (int run : entrants.isEmpty() ? Set.<Integer>of() : entrants.get(0).losses().keySet()) {
        double[] losses =
            entrants.stream()
                .mapToDouble(entrant -> entrant.losses().getOrDefault(run, Double.NaN))
                .toArray();
        if (entrants.size() == solvers().size() && Arrays.stream(losses).noneMatch(Double::isNaN)) {
          double[] places = RankTests.ranks(losses);
          for (int i = 0; i < places.length; i++) {
            ranks
                .computeIfAbsent(entrants.get(i).solver(), solver -> new TreeMap<>())
                .computeIfAbsent(run, number -> new Tally())
                .add(places[i]);
          }
        }
      }
    }
    return solvers().stream()
        .map(
            solver -> {
              NavigableMap<Integer, Double> losses = new TreeMap<>();
              // Rounded, so that equal mean ranks tie whatever the order of adding.
              ranks
                  .getOrDefault(solver, new TreeMap<>())
                  .forEach(
                      (run, tally) -> losses.put(run, Math.rint(tally.mean() * 0x1p30) / 0x1p30));
              return new Contest.Entrant(
                  solver,
                  losses,
                  losses.values().stream().mapToDouble(loss -> loss).average().orElse(Double.NaN));
            })
        .toList();
  }
}
