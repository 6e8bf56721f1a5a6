package winnow.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import winnow.analysis.Comparison;
import winnow.analysis.ProblemResults;
import winnow.analysis.Table;
import winnow.analysis.Tables;
import winnow.analysis.Verdict;
import winnow.chart.ComparisonCharts;
import winnow.chart.Figure;
import winnow.study.ProblemSpec;
import winnow.study.Study;

/**
 * The verdict, charts and tables on one problem, or on all of them: a page of the dashboard or a
 * part of a report.
 */
public record Section(
    String title, boolean isOverall, Verdict verdict, List<Figure> figures, List<Table> tables) {
  public static final String OVERALL = "All problems";

  /** One title for each problem, after an overall one if there are several. */
  public static List<String> titles(Study study) {
    return Stream.concat(
            study.problems().size() > 1 ? Stream.of(OVERALL) : Stream.empty(),
            study.problems().stream().map(ProblemSpec::label))
        .toList();
  }

  public static int count(Study study) {
    return titles(study).size();
  }

  /** The problem that the section at an index is about; none for the overall one. */
  public static Optional<ProblemSpec> problemAt(Study study, int index) {
    int problem = index - (count(study) - study.problems().size());
    return problem < 0 || problem >= study.problems().size()
        ? Optional.empty()
        : Optional.of(study.problems().get(problem));
  }

  /** The section at an index below {@link #count}. */
  public static Section of(Comparison comparison, int index, String reference) {
    ComparisonCharts charts = new ComparisonCharts(comparison, reference);
    int problem = index - (count(comparison.study()) - comparison.problems().size());
    if (problem < 0) {
      return new Section(
          OVERALL, true, comparison.verdict(), charts.overall(), Tables.of(comparison));
    }
    ProblemResults results = comparison.problems().get(problem);
    return new Section(
        results.spec().label(), false, results.verdict(), charts.of(results), Tables.of(results));
  }
}
