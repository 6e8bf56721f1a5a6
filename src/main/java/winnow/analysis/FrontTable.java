package winnow.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import winnow.problem.Criterion;
import winnow.problem.Space;
import winnow.stats.Figures;
import winnow.stats.Interval;
import winnow.study.Front;
import winnow.study.PrintedPoint;
import winnow.study.ProblemSpec;
import winnow.study.RunResult;
import winnow.study.Validation;

/** A trade-off's front, with a row for each point. */
final class FrontTable {
  private FrontTable() {}

  static Table of(ProblemSpec spec, AnswerSummary answer) {
    RunResult result = answer.result();
    List<Table.Column> columns =
        new ArrayList<>(List.of(new Table.Column("Point", "Its place along the front.")));
    for (int k = 0; k < Criterion.MOST; k++) {
      columns.add(
          new Table.Column(
              spec.valueName(k), "From fresh replications, if the front was validated."));
      columns.add(new Table.Column("95% interval", "Of the value before it."));
    }
    Space space = spec.space();
    space.axes().forEach(axis -> columns.add(new Table.Column(axis.label(), "A setting.")));
    columns.add(new Table.Column("Note", "What fresh replications show of the point."));
    List<Table.Row> rows = new ArrayList<>();
    for (Front.Point point : result.front().points()) {
      PrintedPoint settings = answer.point(rows.size()).settings();
      List<Table.Cell> cells = new ArrayList<>(List.of(Table.Cell.count(rows.size() + 1)));
      Validation fresh = point.fresh();
      for (int k = 0; k < Criterion.MOST; k++) {
        Interval value = fresh == null ? null : fresh.values().get(k);
        cells.add(
            Table.Cell.number(
                point.values()[k],
                number -> value == null ? Figures.brief(number) : Figures.estimate(value)));
        cells.add(Table.Cell.of(value == null ? Figures.NONE : Figures.range(value)));
      }
      for (Space.Axis axis : space.axes()) {
        String text = settings.rounded(axis);
        cells.add(
            axis.isChoice()
                ? Table.Cell.of(text)
                : Table.Cell.number(point.x()[axis.index()], number -> text));
      }
      cells.add(
          Table.Cell.of(
              Stream.of(
                      Arrays.equals(point.x(), result.x()) ? "best compromise" : "",
                      point.breaksALimit() ? "breaks a limit" : "",
                      fresh != null && !fresh.heavyTails().isEmpty() ? "heavy tail" : "",
                      point.isLikeNext() ? "like the next" : "")
                  .filter(note -> !note.isEmpty())
                  .collect(Collectors.joining(", "))));
      rows.add(new Table.Row(cells, null));
    }
    return new Table(
        "Front",
        result.validation() == null
            ? "The search's own estimates, which are not validated."
            : "Each point on "
                + Figures.count(result.validation().replications(), "fresh replication")
                + ".",
        columns,
        rows);
  }
}
