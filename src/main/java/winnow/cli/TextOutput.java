package winnow.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import winnow.analysis.AnswerSummary;
import winnow.analysis.Comparison;
import winnow.analysis.PointSummary;
import winnow.analysis.ProblemResults;
import winnow.analysis.Table;
import winnow.analysis.Tables;
import winnow.analysis.Verdict;
import winnow.gate.FailureLog;
import winnow.problem.Problem;
import winnow.problem.Space;
import winnow.report.Section;
import winnow.report.TableFormats;
import winnow.stats.Figures;
import winnow.study.HeavyTail;
import winnow.study.ProblemSpec;
import winnow.study.RunResult;
import winnow.study.Study;
import winnow.study.Validation;

/** Results as people read them in a terminal. */
final class TextOutput {
  private static final int RANKING_COLUMNS = 9;

  private TextOutput() {}

  /**
   * Each answer if there is one run of everything; otherwise a ranking and a verdict for each
   * problem.
   */
  static String runs(Study study, List<RunResult> results) {
    if (study.runs() == 1) {
      return results.stream()
          .map(result -> answer(study.problem(result.key().problem()), result))
          .collect(Collectors.joining("\n\n"));
    }
    Comparison comparison = Comparison.of(study, results);
    List<String> parts = new ArrayList<>();
    for (ProblemResults problem : comparison.problems()) {
      Table ranking = Tables.ranking(problem);
      String failures =
          problem.runs().stream()
              .filter(run -> run.status().isFailure())
              .limit(3)
              .map(
                  run ->
                      "\n"
                          + run.key().solver()
                          + ", run "
                          + run.key().run()
                          + ", failed: "
                          + run.message())
              .collect(Collectors.joining());
      parts.add(
          problem.spec().label()
              + ": "
              + ranking.note()
              + "\n"
              + TableFormats.plain(ranking, RANKING_COLUMNS)
              + verdict(problem.verdict())
              + bestAnswer(problem)
              + failures);
    }
    if (study.problems().size() > 1) {
      parts.add(
          Section.OVERALL
              + "\n"
              + TableFormats.plain(Tables.ranking(comparison), RANKING_COLUMNS)
              + verdict(comparison.verdict()));
    }
    return String.join("\n\n", parts);
  }

  static String evaluation(ProblemSpec spec, Problem problem, double[] point, Validation estimate) {
    PointSummary summary = PointSummary.measured(spec, point, estimate);
    List<String> lines =
        new ArrayList<>(
            List.of(
                spec.label() + " at " + summary.settings(),
                HeavyTail.warning(estimate.heavyTails()),
                measured(summary),
                summary.caveat(),
                summary.trueValue()));
    problem
        .broken(point)
        .forEach(
            constraint -> lines.add("This point is not feasible: it breaks " + constraint.text()));
    return block(lines);
  }

  static String failure(Space space, FailureLog.Example example) {
    return ("A failure at "
            + space.describe(example.point())
            + ": "
            + example.failure().reason()
            + "\n"
            + example.failure().details().indent(2))
        .stripTrailing();
  }

  private static String bestAnswer(ProblemResults problem) {
    return problem.solvers().stream()
        .flatMap(solver -> problem.scored(solver).stream())
        .filter(run -> run.front().isEmpty())
        .min(Comparator.comparingDouble(run -> problem.spec().objective().loss(run.score())))
        .map(
            run ->
                "\nBest answer ("
                    + run.key().solver()
                    + ", run "
                    + run.key().run()
                    + "): "
                    + new AnswerSummary(problem.spec(), run).point().settings())
        .orElse("");
  }

  private static String verdict(Verdict verdict) {
    return verdict.kind() == Verdict.Kind.NOTHING_TO_COMPARE
        ? ""
        : "\n" + verdict.sentence() + " " + verdict.evidence();
  }

  private static String answer(ProblemSpec spec, RunResult result) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                result.key().solver()
                    + " on "
                    + spec.label()
                    + ", "
                    + Figures.count(result.replications(), "replication")
                    + (result.failures() == 0
                        ? ""
                        : ", of which " + Figures.count(result.failures()) + " failed"),
                result.message()));
    AnswerSummary answer = new AnswerSummary(spec, result);
    PointSummary point = answer.point();
    answer
        .frontTable()
        .ifPresent(
            front ->
                lines.add(
                    "The front. "
                        + front.note()
                        + "\n"
                        + TableFormats.plain(front, front.columns().size())));
    if (result.hasAnswer()) {
      lines.addAll(
          List.of(
              answer.title() + ": " + point.settings(),
              measured(point),
              answer.comparison(answer.chosen()),
              point.caveat()));
    }
    if (result.awaitsValidation()) {
      lines.add(
          "Not validated. With a results file, \"winnow resume --validate\" measures this answer"
              + " afresh.");
    }
    lines.addAll(List.of(point.claim(), point.trueValue()));
    answer.start().ifPresent(start -> lines.add("At the start:\n" + measured(start).indent(2)));
    if (!result.examples().isEmpty()) {
      lines.add(failure(spec.space(), result.examples().get(result.examples().size() - 1)));
    }
    return block(lines);
  }

  /** Empty before validation. */
  private static String measured(PointSummary point) {
    List<String> lines = new ArrayList<>();
    point
        .values()
        .forEach(
            value ->
                lines.add(
                    value + (lines.isEmpty() ? ", the 95% interval from " + point.sample() : "")));
    point.limits().forEach(limit -> lines.add("The limit " + limit));
    point.others().forEach(value -> lines.add(value.toString()));
    return String.join("\n", lines);
  }

  /** A heading, and under it the lines that are not empty. */
  static String block(List<String> lines) {
    return (lines.get(0)
            + "\n"
            + lines.stream().skip(1).map(line -> line.indent(2)).collect(Collectors.joining()))
        .stripTrailing();
  }
}
