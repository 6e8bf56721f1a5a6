package winnow.chart;

import java.awt.Color;
import java.awt.Font;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.Layer;
import winnow.insight.Accuracy;
import winnow.insight.Curve;
import winnow.insight.Findings;
import winnow.insight.Summary;
import winnow.problem.Limit;
import winnow.problem.Names;
import winnow.problem.Space;
import winnow.stats.Figures;
import winnow.stats.Interval;

/** How a quantity changes along each of some variables, with the room that each has. */
public final class CurveChart {
  /** How much of each variable's range is drawn. */
  public enum Reach {
    NEAR,
    WHOLE
  }

  /** The near view goes so many times as far as the room, and at least so many levels. */
  private static final double BEYOND_ROOM = 2.5;

  private static final int LEAST_LEVELS = 3;

  /** It shows changes of up to so many tolerances, or else those at the neighbouring levels. */
  private static final double TOLERANCES = 6;

  private final Summary summary;
  private final Curve curve;
  private final Space.Axis axis;
  private final Curve.Range room;
  private final double from;
  private final double to;

  private CurveChart(Summary summary, Curve curve, Reach reach) {
    this.summary = summary;
    this.curve = curve;
    axis = curve.axis();
    room = curve.room(summary.tolerance());
    double own = axis.coordinate(curve.own());
    double width =
        BEYOND_ROOM
            * Math.max(own - axis.coordinate(room.low()), axis.coordinate(room.high()) - own);
    width = Math.max(width, axis.coordinate(curve.beside(curve.own(), LEAST_LEVELS)) - own);
    width = Math.max(width, own - axis.coordinate(curve.beside(curve.own(), -LEAST_LEVELS)));
    boolean whole = reach == Reach.WHOLE || width == 0 || curve.isChoice();
    from = whole ? 0 : Math.max(0, own - 1.1 * width);
    to = whole ? 1 : Math.min(1, own + 1.1 * width);
  }

  /** Such as "Around the answer". */
  public static String title(String centre) {
    return "Around " + centre;
  }

  public static Figure of(Summary summary, List<Findings.Effect> effects, Reach reach) {
    List<CurveChart> parts =
        effects.stream()
            .map(effect -> new CurveChart(summary, effect.curve().shown(), reach))
            .toList();
    double tolerance = summary.tolerance();
    DoubleSummaryStatistics changes =
        DoubleStream.concat(
                DoubleStream.of(
                    -1.3 * tolerance,
                    2
                        * tolerance
                        * (summary.findings().quantity().statistic().isMaximized() ? -1 : 1),
                    1.3 * tolerance),
                parts.stream().flatMapToDouble(part -> part.changesToShow(reach)))
            .summaryStatistics();
    double margin = 0.06 * (changes.getMax() - changes.getMin());
    String subject =
        summary.findings().quantity().name()
            + " along "
            + effects.stream().map(Findings.Effect::name).collect(Collectors.joining(", "))
            + (reach == Reach.NEAR ? "" : ", whole ranges");
    return new Figure(
        title(summary.centre()),
        subject,
        Figure.Log.IMPOSSIBLE,
        (theme, log) ->
            Sketch.sideBySide(
                parts.stream()
                    .map(
                        part ->
                            part.draw(
                                theme,
                                Axes.linear(
                                    "Change, by the model",
                                    changes.getMin() - margin,
                                    changes.getMax() + margin)))
                    .toList(),
                ""));
  }

  private DoubleStream changesToShow(Reach reach) {
    return curve.stops().stream()
        .filter(
            stop ->
                stop.feasible()
                    && axis.coordinate(stop.value()) >= from
                    && axis.coordinate(stop.value()) <= to)
        .flatMapToDouble(
            stop -> {
              boolean next =
                  curve.isChoice()
                      || stop.value() == curve.beside(curve.own(), 1)
                      || stop.value() == curve.beside(curve.own(), -1);
              double most =
                  Math.max(
                      TOLERANCES * summary.tolerance(),
                      reach == Reach.WHOLE || next ? 1.3 * Math.abs(stop.change().estimate()) : 0);
              return DoubleStream.of(stop.change().low(), stop.change().high())
                  .map(change -> Math.max(-most, Math.min(most, change)));
            });
  }

  private Sketch draw(Theme theme, ValueAxis change) {
    ValueAxis across = Axes.of(axis, from, to);
    across.setLabel(
        Names.shorten(axis.plainLabel(), Axes.LONGEST_VARIABLE)
            + ": "
            + Names.shorten(room.describe(axis), 22)
            + (room.sure() ? "" : " (unsure)"));
    Sketch sketch = new Sketch(theme, across, change);
    across.setLabelFont(Sketch.FONT.deriveFont(Font.BOLD));
    sketch.plot().setDomainGridlinesVisible(false);
    sketch.plot().addRangeMarker(sketch.marker(summary.tolerance()), Layer.BACKGROUND);
    sketch.plot().addRangeMarker(sketch.marker(-summary.tolerance()), Layer.BACKGROUND);
    sketch.keyLine("Tolerance", theme.muted(), Sketch.DOTTED);
    sketch.keyShade("Room to move", Palette.ROOM);
    // Far beyond the axis, a shape's corners would overflow the canvas.
    double far = 20 * change.getRange().getLength();
    Function<ToDoubleFunction<Interval>, double[]> column =
        part ->
            curve.stops().stream()
                .mapToDouble(
                    stop ->
                        stop.feasible()
                            ? ValueScale.clamp(part.applyAsDouble(stop.change()), -far, far)
                            : Double.NaN)
                .toArray();
    double[] x = curve.stops().stream().mapToDouble(Curve.Stop::value).toArray();
    double[] y = column.apply(Interval::estimate);
    double[] low = column.apply(Interval::low);
    double[] high = column.apply(Interval::high);
    Marks marks = new Marks(axis.label(), x, y, this::tooltip, List.of());
    if (curve.isChoice()) {
      for (int i = 0; i < x.length; i++) {
        if (!Double.isNaN(y[i])) {
          sketch.box(
              x[i] - 0.25, 0, x[i] + 0.25, y[i], Theme.faded(Palette.MODEL, 0.6), tooltip(i));
          sketch.segments(
              List.of(new double[] {x[i], low[i], x[i], high[i]}), theme.text(), Sketch.THIN);
        }
      }
      room.values().forEach(value -> sketch.shadeAcross(value - 0.5, value + 0.5, Palette.ROOM));
    } else {
      sketch.area(x, low, high, Theme.faded(Palette.MODEL, 0.2));
      sketch.keyBlock("95% interval", Theme.faded(Palette.MODEL, 0.3));
      drawLine(sketch, marks, x, y);
      sketch.shadeAcross(edge(room.low(), -1), edge(room.high(), 1), Palette.ROOM);
    }
    shadeWhere(sketch, stop -> !stop.feasible(), "Infeasible", theme.muted());
    shadeWhere(
        sketch,
        stop -> stop.feasible() && stop.worstExcess() > 0,
        "Breaks a limit",
        Palette.BREACH);
    sketch.dots(
        new Marks(
            "Centre",
            new double[] {curve.own()},
            new double[] {0},
            i -> tooltip(curve.centre()),
            List.of()),
        theme.text(),
        Sketch.diamond(4.5f));
    return sketch;
  }

  /** The line is dashed where the model cannot tell which way the change goes, or how far. */
  private void drawLine(Sketch sketch, Marks all, double[] x, double[] y) {
    double[] known = y.clone();
    for (int i = 0; i < known.length; i++) {
      Interval change = curve.stops().get(i).change();
      if (!curve.stops().get(i).tried()
          || change.halfWidth()
              > Math.max(summary.tolerance(), Accuracy.KNOWN * Math.abs(change.estimate()))) {
        known[i] = Double.NaN;
        sketch.keyLine("Little known", Palette.MODEL, Sketch.DASHED);
      }
    }
    sketch.line(all, Theme.faded(Palette.MODEL, 0.7), Sketch.DASHED);
    sketch.line(
        new Marks(axis.label(), x, known, this::tooltip, List.of()), Palette.MODEL, Sketch.SOLID);
  }

  private void shadeWhere(Sketch sketch, Predicate<Curve.Stop> test, String name, Color color) {
    List<Curve.Stop> stops = curve.stops();
    for (int first = 0, end = 0; first < stops.size(); first = ++end) {
      while (end < stops.size() && test.test(stops.get(end))) {
        end++;
      }
      if (end > first
          && axis.coordinate(border(first, -1)) < to
          && axis.coordinate(border(end - 1, 1)) > from) {
        sketch.shadeAcross(border(first, -1), border(end - 1, 1), color);
        sketch.keyShade(name, color);
      }
    }
  }

  /**
   * Where the stretch of a stop ends on one side: where a limit is crossed, or else halfway to the
   * next.
   */
  private double border(int index, int side) {
    List<Curve.Stop> stops = curve.stops();
    Curve.Stop stop = stops.get(index);
    if (index + side < 0 || index + side == stops.size()) {
      return axis.relaxed(side < 0 ? 0 : 1);
    }
    Curve.Stop next = stops.get(index + side);
    if (axis.isDiscrete() && curve.beside(stop.value(), side) == next.value()) {
      return edge(stop.value(), side);
    }
    double share =
        !stop.feasible()
            ? 1
            : next.feasible() ? stop.worstExcess() / (stop.worstExcess() - next.worstExcess()) : 0;
    return stop.value() + share * (next.value() - stop.value());
  }

  /** A level reaches halfway to its neighbour. */
  private double edge(double value, int side) {
    double next = curve.beside(value, side);
    return axis.isDiscrete() && next == value ? axis.relaxed(side < 0 ? 0 : 1) : (value + next) / 2;
  }

  private String tooltip(int index) {
    Curve.Stop stop = curve.stops().get(index);
    List<Limit> limits = summary.findings().limits();
    return axis.label()
        + " = "
        + (axis.isDiscrete()
            ? axis.variable().format(stop.value())
            : Figures.significant(stop.value(), 5))
        + (index == curve.centre()
            ? ": " + summary.centre()
            : ": a change of " + Figures.interval(stop.change()))
        + IntStream.range(0, limits.size())
            .filter(k -> stop.excess()[k] > 0)
            .mapToObj(k -> "\nExpected to break " + limits.get(k).text())
            .collect(Collectors.joining());
  }
}
