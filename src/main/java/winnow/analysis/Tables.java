package winnow.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import winnow.analysis.Table.Cell;
import winnow.analysis.Table.Column;
import winnow.analysis.Table.Row;
import winnow.problem.Names;
import winnow.stats.Figures;
import winnow.stats.Interval;
import winnow.stats.Intervals;
import winnow.stats.Quantiles;
import winnow.stats.RankTests;
import winnow.stats.Tally;
import winnow.study.RunResult;

/** The tables of the dashboard and of reports. */
public final class Tables {
  private static final Column SOLVER = new Column("Solver", "The solver's label.");
  private static final Column REPLICATIONS =
      new Column("Replications", "Calls of the simulator in a search, without validation.");
  private static final Column SECONDS = new Column("Seconds", "The time of a run.");
  private static final Column MEETS =
      new Column(
          "Limits met",
          "The share of answers that meet every limit: truly, where that is known, or else as far"
              + " as fresh replications can tell. The other columns are of those answers.");
  private static final List<Column> RECORD =
      List.of(
          new Column("Wins", "Solvers that it clearly beats, summed over problems."),
          new Column("Ties", "Solvers that it does not clearly differ from."),
          new Column("Losses", "Solvers that clearly beat it."));

  private Tables() {}

  /** The tables on one problem. */
  public static List<Table> of(ProblemResults problem) {
    return List.of(
        ranking(problem), pairs(problem.contest()), runs(List.of(problem)), records(problem));
  }

  /** The tables on all problems together. */
  public static List<Table> of(Comparison comparison) {
    return List.of(
        ranking(comparison),
        pairs(comparison.overall()),
        runs(comparison.problems()),
        medians(comparison));
  }

  public static Table ranking(ProblemResults problem) {
    List<Column> columns =
        new ArrayList<>(
            List.of(
                SOLVER,
                new Column("Median", "Half of the runs did better."),
                new Column("Q1", "The lower quartile."),
                new Column("Q3", "The upper quartile."),
                new Column("Mean", "The mean over runs."),
                new Column("95% low", "The lower end of the mean's confidence interval."),
                new Column("95% high", "The upper end of the mean's confidence interval."),
                new Column("Best", "The best run."),
                new Column(
                    "Solved",
                    "The share of runs whose final answer is close enough to the best value. A"
                        + " costly simulator needs a start or a solved gap for this."),
                REPLICATIONS,
                SECONDS,
                new Column("Runs", "Runs with a score."),
                new Column("Failed", "Runs that failed.")));
    if (problem.hasLimits()) {
      columns.add(1, MEETS);
    }
    double finest =
        problem.solvers().stream()
            .mapToDouble(solver -> Figures.spread(problem.scores(solver)))
            .filter(size -> size > 0)
            .min()
            .orElseGet(() -> Figures.spread(medians(problem)));
    List<Row> rows =
        bestFirst(problem.contest(), problem.solvers())
            .map(
                solver -> {
                  double[] scores = problem.scores(solver);
                  Interval student = Intervals.mean(Tally.of(scores));
                  Interval mean = problem.scoresAreShares() ? Intervals.asShare(student) : student;
                  // Rows of about the same spread share their digits.
                  double spread =
                      Figures.spread(scores) < 10 * finest ? finest : Figures.spread(scores);
                  List<Cell> cells = new ArrayList<>(List.of(Cell.of(solver)));
                  if (problem.hasLimits()) {
                    cells.add(Cell.number(problem.meetingShare(solver), Figures::percent));
                  }
                  DoubleStream.of(
                          Quantiles.median(scores),
                          Quantiles.of(scores, 0.25),
                          Quantiles.of(scores, 0.75),
                          mean.estimate(),
                          scores.length < 2 ? Double.NaN : mean.low(),
                          scores.length < 2 ? Double.NaN : mean.high(),
                          Quantiles.of(scores, problem.isHigherBetter() ? 1 : 0))
                      .forEach(
                          value ->
                              cells.add(
                                  Cell.number(value, number -> Figures.resolved(number, spread))));
                  cells.addAll(
                      List.of(
                          Cell.number(problem.successRate(solver), Figures::percent),
                          Cell.number(
                              average(problem.scored(solver), run -> (double) run.replications()),
                              count -> Figures.count(Math.round(count))),
                          seconds(average(problem.scored(solver), RunResult::seconds)),
                          Cell.count(scores.length),
                          Cell.count(problem.failed(solver))));

                  return new Row(cells, null);
                })
            .toList();
    return new Table("Ranking", howToRead(problem), columns, rows);
  }

  private static String howToRead(ProblemResults problem) {
    return Stream.of(
            problem.scoreName()
                + "; "
                + (problem.isHigherBetter() ? "higher" : "lower")
                + " is better.",
            problem.canTellSolved() ? problem.solvedRule().toString() : "",
            problem.hasLimits() ? "An answer that breaks a limit ranks last." : "",
            problem.contest().isOverruled()
                ? "A solver stands above any that it clearly beats, whatever their medians."
                : "")
        .filter(sentence -> !sentence.isEmpty())
        .collect(Collectors.joining(" "));
  }

  public static Table ranking(Comparison comparison) {
    Optional<RankTests.Friedman> friedman = comparison.friedman();
    List<Column> columns =
        new ArrayList<>(
            List.of(
                SOLVER,
                new Column(
                    "Rank per run", "Its mean rank within each run of each problem; 1 is best."),
                new Column(
                    "Friedman rank", "The mean rank of its median over the problems; 1 is best."),
                new Column("Solved", "The share of runs solved, averaged over problems.")));
    columns.addAll(RECORD);
    List<Row> rows =
        bestFirst(comparison.overall(), comparison.solvers())
            .map(
                solver -> {
                  double perRun =
                      comparison.overall().ranking().stream()
                          .filter(entrant -> entrant.solver().equals(solver))
                          .mapToDouble(Contest.Entrant::standing)
                          .findAny()
                          .orElse(Double.NaN);
                  double solved =
                      comparison.problems().stream()
                          .mapToDouble(problem -> problem.successRate(solver))
                          .filter(Double::isFinite)
                          .average()
                          .orElse(Double.NaN);
                  List<Cell> cells =
                      new ArrayList<>(
                          List.of(
                              Cell.of(solver),
                              rounded(perRun),
                              rounded(
                                  friedman
                                      .map(
                                          test ->
                                              test.meanRanks()[
                                                  comparison.solvers().indexOf(solver)])
                                      .orElse(Double.NaN)),
                              Cell.number(solved, Figures::percent)));
                  cells.addAll(record(comparison.problems(), solver));
                  return new Row(cells, null);
                })
            .toList();
    return new Table(
        "Ranking",
        friedman
            .map(
                test ->
                    "The p-value of Friedman's test over the problems is "
                        + Figures.probability(test.p())
                        + ".")
            .orElse(""),
        columns,
        rows);
  }

  private static Table records(ProblemResults problem) {
    return new Table(
        "Wins, ties and losses",
        "Against the other solvers, by the pairwise tests.",
        Stream.of(
                List.of(SOLVER),
                RECORD,
                List.of(new Column("Clearly behind", "The solvers that clearly beat it.")))
            .flatMap(List::stream)
            .toList(),
        bestFirst(problem.contest(), problem.solvers())
            .map(
                solver -> {
                  List<Cell> cells = new ArrayList<>(List.of(Cell.of(solver)));
                  cells.addAll(record(List.of(problem), solver));
                  List<String> ahead = problem.contest().aheadOf(solver);
                  cells.add(Cell.of(ahead.isEmpty() ? Figures.NONE : Verdict.list(ahead)));
                  return new Row(cells, null);
                })
            .toList());
  }

  private static Table pairs(Contest contest) {
    List<Column> columns =
        List.of(
            new Column("First", "The solver that stands higher."),
            new Column("Second", "The other solver."),
            new Column("Better", "The solver that is clearly better, if either is."),
            new Column("Runs", "The runs compared."),
            new Column("R+", "The sum of ranks that speak for the first."),
            new Column("R-", "The sum of ranks that speak for the second."),
            new Column(
                "p",
                "The chance of so large a difference if the two were equally good, before any"
                    + " adjustment."),
            new Column(
                "Holm p",
                "The p-value corrected for the number of pairs. Below 0.05 counts as clear."),
            new Column(
                "Effect",
                "The chance that a run of the first beats a run of the second (Vargha-Delaney A)."
                    + " 0.5 is no effect."));
    List<Row> rows =
        contest.pairs().stream()
            .map(
                pair ->
                    Row.of(
                        Cell.of(pair.first()),
                        Cell.of(pair.second()),
                        Cell.of(pair.isClear() ? pair.leaning() : "not clear"),
                        Cell.count(pair.runs()),
                        Cell.number(pair.plus(), Figures::exact),
                        Cell.number(pair.minus(), Figures::exact),
                        Cell.number(pair.p(), Figures::probability),
                        Cell.number(pair.adjustedP(), Figures::probability),
                        rounded(pair.effect())))
            .toList();
    return new Table(
        "Pairwise tests",
        "Two-sided Wilcoxon tests. Holm p is adjusted for the number of pairs, and decides.",
        columns,
        rows);
  }

  private static Table medians(Comparison comparison) {
    List<Column> columns = new ArrayList<>(List.of(new Column("Problem", "The problem's name.")));
    comparison
        .solvers()
        .forEach(solver -> columns.add(new Column(solver, "The median score of " + solver + ".")));
    columns.add(new Column("Verdict", "What the tests on this problem show."));
    List<Row> rows =
        comparison.problems().stream()
            .map(
                problem -> {
                  double[] medians = medians(problem);
                  double spread = Figures.spread(medians);
                  List<Cell> cells = new ArrayList<>(List.of(Cell.of(problem.spec().label())));
                  Arrays.stream(medians)
                      .forEach(
                          median ->
                              cells.add(
                                  Cell.number(median, value -> Figures.resolved(value, spread))));
                  Verdict.Kind kind = problem.verdict().kind();
                  cells.add(
                      Cell.of(
                          kind == Verdict.Kind.WINNER
                              ? problem.contest().ranking().get(0).solver() + " wins"
                              : Names.of(kind).replace('-', ' ')));
                  return new Row(cells, null);
                })
            .toList();
    return new Table(
        "Medians by problem",
        "Each solver's median score"
            + (comparison.problems().stream().anyMatch(ProblemResults::hasLimits)
                ? ", of the answers that meet the limits."
                : "."),
        columns,
        rows);
  }

  private static Table runs(List<ProblemResults> problems) {
    List<Column> columns =
        List.of(
            new Column("Problem", "The problem's name."),
            SOLVER,
            new Column("Run", "Runs with one number share their start and seeds."),
            new Column("Status", "How the run ended."),
            new Column(
                "Score", "The true value, or else the fresh estimate, in the chosen measure."),
            new Column("Fresh estimate", "The answer's value on validation replications."),
            new Column("Search's estimate", "What the search itself believed."),
            REPLICATIONS,
            new Column("Failures", "Replications that failed."),
            SECONDS,
            new Column("Answer", "The recommended point, or why there is none."));
    List<Row> rows = new ArrayList<>();
    for (ProblemResults problem : problems) {
      Function<RunResult, AnswerSummary> summary = AnswerSummary.forRunsOn(problem.spec());
      double spread = Figures.spread(problem.runs().stream().mapToDouble(problem::score).toArray());
      for (RunResult run : problem.runs()) {
        boolean isFront = !run.front().isEmpty();
        double fresh =
            run.validation() == null || isFront ? Double.NaN : run.validation().value().estimate();
        rows.add(
            new Row(
                List.of(
                    Cell.of(run.key().problem()),
                    Cell.of(run.key().solver()),
                    Cell.count(run.key().run()),
                    Cell.of(
                        !run.status().isFailure() && problem.breaksALimit(run)
                            ? "breaks a limit"
                            : Names.of(run.status())),
                    precise(run.status().isFailure() ? Double.NaN : problem.score(run), spread),
                    precise(fresh, AnswerSummary.resolution(run)),
                    precise(problem.claim(run), isFront ? spread : AnswerSummary.resolution(run)),
                    Cell.count(run.replications()),
                    Cell.count(run.failures()),
                    seconds(run.seconds()),
                    Cell.of(
                        run.status().isFailure() || !run.hasAnswer()
                            ? run.message()
                            : summary.apply(run).brief())),
                run));
      }
    }
    return new Table("Runs", "Every run.", columns, rows);
  }

  private static Stream<String> bestFirst(Contest contest, List<String> all) {
    return Stream.concat(contest.ranking().stream().map(Contest.Entrant::solver), all.stream())
        .distinct();
  }

  private static List<Cell> record(List<ProblemResults> problems, String solver) {
    return Stream.<ToLongFunction<Contest>>of(
            contest -> contest.beatenBy(solver).size(),
            contest -> contest.ties(solver),
            contest -> contest.losses(solver))
        .map(
            count ->
                Cell.count(problems.stream().map(ProblemResults::contest).mapToLong(count).sum()))
        .toList();
  }

  private static double[] medians(ProblemResults problem) {
    return problem.solvers().stream()
        .mapToDouble(solver -> Quantiles.median(problem.scores(solver)))
        .toArray();
  }

  private static double average(List<RunResult> runs, ToDoubleFunction<RunResult> figure) {
    return runs.stream().mapToDouble(figure).average().orElse(Double.NaN);
  }

  private static Cell rounded(double value) {
    return Cell.number(value, number -> String.format(Locale.ROOT, "%.2f", number));
  }

  private static Cell precise(double value, double spread) {
    return Cell.number(value, number -> Figures.significant(number, 6, spread));
  }

  private static Cell seconds(double value) {
    return Cell.number(value, number -> Figures.significant(number, 2));
  }
}
