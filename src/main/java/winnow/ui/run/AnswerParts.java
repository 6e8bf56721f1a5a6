package winnow.ui.run;

import java.util.ArrayList;
import java.util.List;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import winnow.analysis.AnswerSummary;
import winnow.analysis.PointSummary;
import winnow.problem.JudgedLimit;
import winnow.problem.Space;
import winnow.stats.Figures;
import winnow.stats.Interval;
import winnow.study.PrintedPoint;
import winnow.study.RunResult;
import winnow.ui.widget.Hints;
import winnow.ui.widget.Layouts;
import winnow.ui.widget.Texts;

/** The pieces that an answer is shown in. */
final class AnswerParts {
  private static final int MOST_VALUES_SHOWN = 100;
  private static final int LONGEST_IN_LARGE_TYPE = 12;

  private AnswerParts() {}

  /** A number broken over two lines would read as two, so a long one gets smaller type. */
  static Label headline(String figure) {
    Label label = Texts.text(figure, "answer-value");
    return figure.length() > LONGEST_IN_LARGE_TYPE ? Layouts.styled(label, "long") : label;
  }

  /** A point of a front, or the plain answer at -1. */
  static List<Node> of(AnswerSummary answer, int index) {
    PointSummary point = answer.point(index);
    RunResult result = answer.result();
    String compromise = index >= 0 && index == answer.chosen() ? "The best compromise. " : "";
    List<Node> parts = new ArrayList<>();
    if (point.fresh() != null) {
      parts.addAll(
          point.values().size() == 1
              ? large(point.values().get(0))
              : point.values().stream().map(AnswerParts::compact).toList());
      parts.add(
          Texts.muted(
              compromise + "From " + point.sample() + ". " + (index < 0 ? point.claim() : "")));
    } else if (result.awaitsValidation()) {
      List<String> claims = point.claims();
      for (int k = 0; k < claims.size(); k++) {
        parts.add(
            new VBox(
                Texts.muted(point.spec().valueName(k)),
                Layouts.styled(headline(claims.get(k)), "provisional")));
      }
      parts.add(
          Texts.muted(
              compromise
                  + (claims.isEmpty()
                      ? "Not validated. The search had too little evidence to say what it is worth."
                      : "Not validated. This is the search's own estimate, which luck tends to"
                          + " flatter.")));
    }
    parts.add(
        Layouts.named(
            "next-step",
            Texts.text(answer.comparison(index), answer.isAGain() ? "good" : "plain")));
    parts.add(Texts.text(point.caveat(), "warning"));
    parts.add(
        Hints.hint(
            Texts.text(point.trueValue()),
            "The exact objective at these settings. The solver never saw it."));
    if (result.status().isFailure() && result.hasAnswer()) {
      parts.add(Texts.muted(answer.title() + ":"));
    }
    parts.add(settings(point.settings()));
    point.limits().forEach(limit -> parts.add(verdict(limit)));
    parts.add(others(point.others()));
    return parts;
  }

  private static List<Node> large(PointSummary.Value value) {
    Interval interval = value.interval();
    return List.of(
        Texts.muted(value.name()),
        Layouts.named("answer-value", headline(Figures.estimate(interval))),
        Hints.hint(
            Texts.text(
                "95% interval: "
                    + (interval.halfWidth() == 0 ? "no spread at all" : Figures.range(interval))),
            "A range made this way holds the true value 95 times in 100."));
  }

  private static Node compact(PointSummary.Value value) {
    Label figure =
        Layouts.styled(Layouts.rigid(headline(Figures.estimate(value.interval()))), "long");
    HBox line =
        Layouts.row(
            value.isTrusted() ? figure : Layouts.styled(figure, "provisional"),
            Hints.hint(Texts.muted(Figures.range(value.interval())), "The 95% interval"));
    line.setAlignment(Pos.BASELINE_LEFT);
    return new VBox(Texts.muted(value.name()), line);
  }

  private static Node verdict(JudgedLimit limit) {
    Label finding =
        switch (limit.verdict()) {
          case MET ->
              Hints.hint(Texts.text("Met", "good"), "The whole 95% interval is within the limit.");
          case CLOSE ->
              Hints.hint(
                  Texts.text("Close", "warning"),
                  "The 95% interval holds the bound, so these replications cannot tell. The best"
                      + " answer lies near its limit, so this is usual. More validation narrows the"
                      + " interval.");
          case BROKEN ->
              Hints.hint(
                  Texts.text("Broken", "error"), "The whole 95% interval is beyond the limit.");
        };
    Layouts.styled(Layouts.rigid(finding), "finding");
    return Layouts.styled(
        new VBox(
            1,
            Texts.text(limit.limit()),
            Layouts.row(finding, Texts.muted(Figures.interval(limit.value())))),
        "values",
        "limit");
  }

  private static Node others(List<PointSummary.Value> values) {
    VBox rows = Layouts.styled(new VBox(1), "values");
    for (PointSummary.Value value : values) {
      rows.getChildren()
          .add(
              Layouts.row(
                  Layouts.grow(
                      Hints.hint(
                          Texts.line(value.name(), "note"),
                          value.name() + ", with its 95% interval")),
                  Layouts.rigid(Texts.line(Figures.interval(value.interval())))));
    }
    return Layouts.shownIf(new SimpleBooleanProperty(!values.isEmpty()), rows);
  }

  static Node settings(PrintedPoint point) {
    VBox rows = Layouts.styled(new VBox(1), "values");
    for (Space.Axis axis : point.axes().stream().limit(MOST_VALUES_SHOWN).toList()) {
      // A number that is cut short could be copied as another.
      Label value =
          Hints.hint(Texts.line(point.rounded(axis)), "With every digit: " + point.exact(axis));
      rows.getChildren()
          .add(
              Layouts.row(
                  Layouts.grow(Texts.line(axis.label(), "note")),
                  axis.isChoice() ? value : Layouts.rigid(value)));
    }
    if (point.axes().size() > MOST_VALUES_SHOWN) {
      rows.getChildren().add(Texts.muted("Copy the answer for the other values."));
    }
    return Layouts.shownIf(new SimpleBooleanProperty(!point.axes().isEmpty()), rows);
  }
}
