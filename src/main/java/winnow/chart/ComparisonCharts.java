package winnow.chart;

import java.util.ArrayList;
import java.util.List;
import winnow.analysis.Comparison;
import winnow.analysis.ProblemResults;
import winnow.analysis.Profiles;
import winnow.study.RunResult;

/** The charts of the dashboard and of reports. */
public final class ComparisonCharts {
  static final String NOTHING = "No run has a score yet";

  private static final String SOLVABILITY = "Solvability";
  private static final String DIFFERENCE = "Difference in solvability";
  private static final String NO_START = "Give the problem a start, or set Solved gap";

  private final Comparison comparison;
  private final BandCharts bands;
  private final RowCharts rows;
  private final String reference;
  private final Palette palette;

  /** {@code reference} is the solver that difference profiles subtract. */
  public ComparisonCharts(Comparison comparison, String reference) {
    this.comparison = comparison;
    this.reference = reference;
    palette = new Palette(comparison.study().solvers());
    bands = new BandCharts(comparison, palette);
    rows = new RowCharts(comparison, palette);
  }

  /** Convergence or fronts, final scores, the two profiles, budget use and optimism. */
  public List<Figure> of(ProblemResults problem) {
    String subject = problem.spec().label();
    List<Figure> figures =
        new ArrayList<>(
            List.of(
                problem.spec().isTradeOff()
                    ? FrontChart.of(problem, palette)
                    : bands.convergence(problem),
                rows.boxes(
                    "Final scores",
                    subject,
                    problem.scoreName() + (problem.hasLimits() ? ", where the limits are met" : ""),
                    problem.optimum(),
                    true,
                    problem.isHigherBetter(),
                    solver ->
                        new RowCharts.Sample(problem.scores(solver), problem.scored(solver)))));
    figures.addAll(shared(subject, List.of(problem)));
    figures.add(
        rows.boxes(
            "Optimism",
            subject,
            "How far the search's own estimate flattered its answer",
            0,
            false,
            false,
            solver -> {
              List<RunResult> runs =
                  problem.scored(solver).stream()
                      .filter(run -> Double.isFinite(problem.optimism(run)))
                      .toList();
              return new RowCharts.Sample(
                  runs.stream().mapToDouble(problem::optimism).toArray(), runs);
            }));
    return figures;
  }

  /** Friedman ranks, ranks per run, the two profiles and budget use, over all problems. */
  public List<Figure> overall() {
    String subject = "all " + comparison.problems().size() + " problems";
    List<Figure> figures =
        new ArrayList<>(
            List.of(
                rows.friedman(subject),
                rows.boxes(
                    "Ranks per run",
                    subject,
                    "Mean rank over the problems (1 is best)",
                    Double.NaN,
                    false,
                    false,
                    solver ->
                        new RowCharts.Sample(
                            comparison.overall().ranking().stream()
                                .filter(entrant -> entrant.solver().equals(solver))
                                .flatMap(entrant -> entrant.losses().values().stream())
                                .mapToDouble(rank -> rank)
                                .toArray(),
                            List.of()))));
    figures.addAll(shared(subject, comparison.problems()));
    return figures;
  }

  private List<Figure> shared(String subject, List<ProblemResults> problems) {
    if (problems.stream().noneMatch(ProblemResults::canTellSolved)) {
      String why =
          problems.stream().allMatch(problem -> problem.spec().isTradeOff())
              ? "A trade-off is scored only at the end of a run"
              : NO_START;
      return List.of(
          Figure.empty(SOLVABILITY, why),
          Figure.empty(DIFFERENCE, why),
          rows.budgetUse(subject, problems));
    }
    Profiles profiles = new Profiles(problems);
    String rule =
        problems.size() == 1
            ? problems.get(0).solvedRule().toString()
            : "Each problem has its own solved gap.";
    return List.of(
        bands.profile(
            SOLVABILITY, subject, "Share of runs solved", profiles.solvability(), 0, rule),
        bands.profile(
            DIFFERENCE,
            subject,
            "Share solved, minus " + Axes.shorten(reference) + "'s",
            profiles.differences(reference),
            -1,
            rule),
        rows.budgetUse(subject, problems));
  }
}
