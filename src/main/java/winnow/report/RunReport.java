package winnow.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import winnow.analysis.AnswerSummary;
import winnow.analysis.PointSummary;
import winnow.analysis.Table;
import winnow.chart.ChartFiles;
import winnow.chart.ConvergenceChart;
import winnow.chart.CurveChart;
import winnow.chart.Figure;
import winnow.chart.FrontChart;
import winnow.chart.InsightCharts;
import winnow.chart.LandscapeChart;
import winnow.chart.Palette;
import winnow.chart.Theme;
import winnow.gate.RunAborted;
import winnow.insight.Findings;
import winnow.insight.Insight;
import winnow.insight.Quantity;
import winnow.insight.RoundSettings;
import winnow.insight.StoredRun;
import winnow.insight.Summary;
import winnow.insight.Trial;
import winnow.problem.InputException;
import winnow.problem.Limit;
import winnow.problem.Objective;
import winnow.problem.Space;
import winnow.problem.Variable;
import winnow.stats.Figures;
import winnow.store.SafeFiles;
import winnow.store.StudyWriter;
import winnow.study.CustomSpec;
import winnow.study.PrintedPoint;
import winnow.study.ProblemSpec;
import winnow.study.RunResult;
import winnow.study.Trace;
import winnow.study.Validation;
import winnow.study.Version;

/** One run on one page that can be sent and printed: no script, and no link to another file. */
public final class RunReport {
  /** The charts of so many variables, those that matter most, share one picture. */
  private static final int CURVES_IN_A_ROW = 3;

  private static final int MOST_CURVES = 9;

  /** What fits the width of a page: columns of numbers, and columns with a sentence. */
  private static final int FRONT_COLUMNS = 10;

  private static final int TRIAL_COLUMNS = 5;

  private static final int DPI = 200;
  private static final ChartFiles.Size WIDE = new ChartFiles.Size(20, 6.5, DPI);
  private static final ChartFiles.Size HALF = new ChartFiles.Size(10, 7.5, DPI);
  private static final String STYLE =
      """
      body{max-width:780px}h1{margin-bottom:.2em;line-height:1.2}h2{font-size:1.25em;margin-top:1.6em}
      img{border:0;display:block;margin:.6em 0}.pair{display:flex}.pair img{width:50%}
      table{width:100%;table-layout:fixed;margin:.6em 0;font-size:14px}th,td{white-space:normal;vertical-align:top;overflow-wrap:break-word}
      .front table{table-layout:auto;font-size:12px}.front td:not(:last-child){white-space:nowrap}.front th,.front td{padding:.25em .4em}
      .verdict b{font-size:1.5em}.warning{background:#fff8c5;border-left:4px solid #bf8700;padding:.7em 1em}
      .note{font-size:13px}pre{white-space:pre-wrap;overflow-wrap:anywhere;font-size:12px}
      @page{margin:18mm}
      @media print{body{margin:0;padding:0;max-width:none;font-size:10pt}table{font-size:9pt}.front table,pre{font-size:8pt}
      *{print-color-adjust:exact}h2,.note,.lead{break-after:avoid}img,tr,.pair,.verdict{break-inside:avoid}}
      """;

  private final Insight insight;
  private final StoredRun run;
  private final ProblemSpec spec;
  private final RunResult result;
  private final AnswerSummary answer;
  private final StringBuilder page = new StringBuilder();
  private final List<Figure> figures = new ArrayList<>();

  /**
   * Does the slow work. A run that cannot be modelled still gets its page, which says why.
   *
   * @param tolerance of the first objective, or none for the usual one
   */
  public RunReport(Insight insight, OptionalDouble tolerance) {
    this.insight = insight;
    run = insight.run();
    spec = run.spec();
    result = run.result();
    answer = new AnswerSummary(spec, result);
    question();
    front();
    answer();
    try {
      OptionalDouble allowed = tolerance;
      for (Quantity objective : insight.objectives()) {
        findings(Summary.of(insight, insight.findings(objective, allowed), allowed));
        allowed = OptionalDouble.empty();
      }
      kept();
    } catch (InputException | RunAborted e) {
      tag("h2", InsightCharts.MATTERS);
      tag("p", String.valueOf(e.getMessage()));
    }
    convergence();
    reproduction();
  }

  public void write(Path file) {
    String title = run.study().title().isEmpty() ? spec.label() : run.study().title();
    SafeFiles.replace(
        file,
        temporary ->
            Files.writeString(
                temporary, HtmlReport.opening(title, STYLE) + page + "</body></html>\n"));
  }

  /** The charts on the page. */
  List<Figure> figures() {
    return figures;
  }

  private void question() {
    tag("p", run.study().description().isEmpty() ? spec.description() : run.study().description());
    tag("h2", "The question");
    List<String> conditions =
        spec instanceof CustomSpec custom
            ? custom.constraints()
            : insight.limits().stream().map(Limit::text).toList();
    List<String> aims = new ArrayList<>();
    for (Objective objective : spec.objectives()) {
      aims.add(
          (objective.isMaximized() ? "highest " : "lowest ")
              + objective.statistic()
              + " of "
              + (objective.expression().isEmpty()
                  ? spec.subjects().get(aims.size())
                  : objective.name().isEmpty()
                      ? objective.expression()
                      : objective.name() + " (" + objective.expression() + ")"));
    }
    tag(
        "p",
        "Which settings give the "
            + String.join(" against the ", aims)
            + (conditions.isEmpty() ? "" : ", subject to " + String.join(" and ", conditions))
            + "?");
  }

  private void front() {
    Optional<Table> points = answer.frontTable();
    if (points.isPresent()) {
      String solver = result.key().solver();
      tag("h2", FrontChart.TITLE);
      image(
          FrontChart.of(
              spec,
              new FrontChart.Series(
                  solver, new Palette(run.study().solvers()).color(solver), result.front()),
              answer.chosen(),
              List.of()),
          WIDE);
      tag("p", "The ring marks the best compromise.");
      page.append("<div class=\"front\">");
      points.get().split(FRONT_COLUMNS).forEach(this::table);
      page.append("</div>\n");
    }
  }

  private void answer() {
    PointSummary point = answer.point();
    tag("h2", answer.chosen() < 0 ? "The answer" : "The best compromise");
    tag("p class=\"warning\"", result.message());
    if (result.awaitsValidation()) {
      tag("p class=\"warning\"", "This answer has not been measured on fresh replications.");
    } else if (point.fresh() != null) {
      verdict(point);
    }
    tag("p class=\"warning\"", point.caveat());
    tag("p", point.trueValue());
    table(settings(point.settings()));
    table(
        Table.ofText(
            "",
            "",
            List.of("Limit", "Fresh value (95% interval)", "Verdict"),
            point.limits().stream()
                .map(
                    limit ->
                        List.of(
                            limit.limit(),
                            Figures.interval(limit.value()),
                            InsightTables.verdict(limit)))
                .toList()));
    table(
        Table.ofText(
            "",
            "",
            List.of("Output", "Fresh value (95% interval)"),
            point.others().stream()
                .map(value -> List.of(value.name(), Figures.interval(value.interval())))
                .toList()));
  }

  private void verdict(PointSummary point) {
    List<PointSummary.Value> values = point.values();
    page.append("<p class=\"verdict\">");
    for (PointSummary.Value value : values) {
      page.append(TableFormats.escapeHtml(value.name()))
          .append(": <b>")
          .append(Figures.estimate(value.interval()))
          .append("</b><br>");
    }
    String evidence =
        (values.size() == 1 ? "The 95% interval is " : "The 95% intervals are ")
            + values.stream()
                .map(value -> Figures.range(value.interval()))
                .collect(Collectors.joining(" and "))
            + ", from "
            + point.sample()
            + " that the search had not seen. "
            + answer.comparison(answer.chosen());
    page.append(TableFormats.escapeHtml(evidence)).append("</p>\n");
  }

  private Table settings(PrintedPoint settings) {
    Space space = spec.space();
    int columns = space.hasStart() ? 4 : 3;
    List<List<String>> rows = new ArrayList<>();
    for (Space.Axis axis : settings.axes()) {
      Variable variable = axis.variable();
      String range =
          axis.isChoice()
              ? String.join(", ", variable.values())
              : variable.min() == variable.max()
                  ? "fixed"
                  : Figures.exact(variable.min()) + " to " + Figures.exact(variable.max());
      rows.add(
          List.of(
                  axis.label(),
                  settings.exact(axis),
                  range,
                  space.hasStart() ? Space.brief(axis, result.legs().get(0).start()) : "")
              .subList(0, columns));
    }
    return Table.ofText(
        "", "", List.of("Variable", "Answer", "Allowed", "Start").subList(0, columns), rows);
  }

  private void findings(Summary summary) {
    Findings findings = summary.findings();
    List<Findings.Effect> ranked = findings.ranked();
    String which = insight.objectives().size() > 1 ? " for " + findings.quantity().noun() : "";
    tag("h2", InsightCharts.MATTERS + which);
    tag("p class=\"lead\"", summary.matters() + " " + summary.advice());
    if (ranked.size() > 1) {

      pair(
          InsightCharts.matters(findings),
          new LandscapeChart(
                  summary,
                  ranked.get(0).curve().axis(),
                  ranked.get(1).curve().axis(),
                  run.listing().rows())
              .figure(List.of()));
    }
    tag(
        "p",
        "This part and the next come from a model of "
            + Figures.count(findings.model().replications(), "replication")
            + ", not from measurements. "
            + summary.trust());
    if (findings.accuracy().isPoor()) {
      tag(
          "p class=\"warning\"",
          "The model is poor, so what it says beyond the neighbourhood of "
              + summary.centre()
              + " needs checking. More replications would improve it.");
    }
    tag("h2", "Room to move" + which);
    table(InsightTables.room(summary));
    tag("p", summary.round(RoundSettings.of(findings, summary.tolerance())));
    int drawn = Math.min(MOST_CURVES, ranked.size());
    int each = drawn == CURVES_IN_A_ROW + 1 ? 2 : CURVES_IN_A_ROW;
    for (int first = 0; first < drawn; first += each) {
      image(
          CurveChart.of(
              summary, ranked.subList(first, Math.min(drawn, first + each)), CurveChart.Reach.NEAR),
          WIDE);
    }
  }

  private void kept() {
    List<Trial> kept = insight.whatIf().kept();
    if (!kept.isEmpty()) {
      Table table = InsightTables.sideBySide(insight, insight.whatIf().besideTheCentre(kept));
      tag("h2", table.title());
      table.split(TRIAL_COLUMNS).forEach(this::table);
    }
  }

  private void convergence() {
    String solver = result.key().solver();
    List<Trace.Moment> moments = result.trace().moments();
    boolean converges = !moments.isEmpty() && answer.chosen() < 0;
    Validation validation = result.validation();
    tag("h2", converges ? ConvergenceChart.TITLE : "The search");
    tag(
        "p class=\"lead\"",
        "The search, by "
            + solver
            + ", spent "
            + Figures.count(result.replications(), "replication")
            + (result.failures() == 0
                ? ""
                : ", of which " + Figures.count(result.failures()) + " failed")
            + ". The run took "
            + Figures.duration(result.seconds())
            + ".");
    if (converges) {
      image(
          ConvergenceChart.of(
              spec,
              spec.truth(),
              insight.limits(),
              run.study().totalBudget(spec),
              new ConvergenceChart.Curve(
                  solver, new Palette(run.study().solvers()).color(solver), moments),
              moments.size(),
              validation == null ? null : validation.value(),
              List.of()),
          WIDE);
    }
  }

  private void reproduction() {
    tag("h2", "How to reproduce it");
    tag(
        "p class=\"lead\"",
        "Winnow "
            + Version.number()
            + " wrote this page. Save the study below as study.yaml"
            + (spec.usesFolder() ? " beside the files that it names" : "")
            + ", and run these commands. The seed decides every random number."
            + (run.study().runCount() > 1 ? " This page is about " + run.name() + "." : ""));
    tag("pre", "winnow run study.yaml --out run.winnow\nwinnow report run.winnow --to report");
    tag("pre", StudyWriter.toYaml(run.study()));
  }

  /** Nothing for an empty text. */
  private void tag(String opening, String text) {
    if (!text.isBlank()) {
      page.append(
          "<"
              + opening
              + ">"
              + TableFormats.escapeHtml(text.strip())
              + "</"
              + opening.split(" ", 2)[0]
              + ">\n");
    }
  }

  private void table(Table table) {
    if (!table.rows().isEmpty()) {
      tag("p class=\"note\"", table.note());
      page.append(TableFormats.html(table));
    }
  }

  private void pair(Figure left, Figure right) {
    page.append("<div class=\"pair\">");
    image(left, HALF);
    image(right, HALF);
    page.append("</div>\n");
  }

  private void image(Figure figure, ChartFiles.Size size) {
    figures.add(figure);
    try {
      page.append(
          HtmlReport.image(
              figure,
              ChartFiles.encode(
                  figure.draw(Theme.LIGHT, figure.log() == Figure.Log.ADVISED),
                  ChartFiles.Format.PNG,
                  size)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
