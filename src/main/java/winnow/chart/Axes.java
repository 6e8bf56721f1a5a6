package winnow.chart;

import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.axis.ValueTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.jspecify.annotations.Nullable;
import winnow.problem.Names;
import winnow.problem.Space;
import winnow.problem.Variable;
import winnow.stats.Figures;

/** Axes with round ticks and the same number format in every locale. */
final class Axes {
  /** As a share of its values. A narrower range would show nothing but their rounding. */
  static final double NARROWEST = 1e-13;

  private static final int LONGEST_NAME = 30;
  private static final int GAP_BETWEEN_LABELS = 12;
  private static final int LEAST_LETTERS = 8;

  /** Of a variable's name where it stands beside a bar or before a range. */
  static final int LONGEST_VARIABLE = 22;

  /** How far a label can reach beyond the right end of its axis. */
  private static final int OVERHANG = 16;

  private Axes() {}

  static ValueAxis linear(String label, double low, double high) {
    return stepped(label, low, high, 0, Double.NEGATIVE_INFINITY);
  }

  /** An axis with ticks on whole numbers only. */
  static ValueAxis whole(String label, double low, double high) {
    return stepped(label, low, high, 1, Double.NEGATIVE_INFINITY);
  }

  /** An axis whose upper half covers a range, and whose lower half has no ticks. */
  static ValueAxis upperHalf(String label, Range range) {
    return stepped(
        label,
        range.getLowerBound() - range.getLength(),
        range.getUpperBound(),
        0,
        range.getLowerBound());
  }

  private static ValueAxis stepped(
      String label, double low, double high, double leastStep, double lowestTick) {
    return ranged(
        new NumberAxis(label) {
          private static final long serialVersionUID = 1;

          @Override
          protected AxisState drawLabel(
              @Nullable String text,
              Graphics2D g,
              Rectangle2D whole,
              Rectangle2D area,
              RectangleEdge edge,
              AxisState state) {
            return super.drawLabel(
                fitted(text, g.getFontMetrics(getLabelFont()), area, edge),
                g,
                whole,
                area,
                edge,
                state);
          }

          @Override
          public List<ValueTick> refreshTicks(
              Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
            // With fewer ticks to show, they can stand closer.
            double room = room(area, edge) * (Double.isFinite(lowestTick) ? 1.6 : 1);
            List<ValueTick> ticks = evenTicks(forTwoTicks(getRange(), room, leastStep), edge);
            if (RectangleEdge.isLeftOrRight(edge)) {
              return ticks;
            }
            // Labels of many digits need more room, and a step can be a fifth finer than asked.
            FontMetrics font = g.getFontMetrics(getTickLabelFont());
            double label = widest(ticks, font) + GAP_BETWEEN_LABELS;
            if (ticks.size() * label > area.getWidth()) {
              ticks = evenTicks(Math.max(2.5, 0.8 * area.getWidth() / label), edge);
            }
            boolean crowded = ticks.size() > 2;
            return ticks.stream()
                .map(
                    tick ->
                        valueToJava2D(tick.getValue(), area, edge)
                                    + font.stringWidth(tick.getText()) / 2.0
                                > area.getMaxX() + OVERHANG
                            ? unclipped(tick, crowded)
                            : tick)
                .toList();
          }

          private List<ValueTick> evenTicks(double room, RectangleEdge edge) {
            return numbered(
                Arrays.stream(evenly(getRange(), room, leastStep))
                    .filter(tick -> tick >= lowestTick)
                    .toArray(),
                edge);
          }
        },
        low,
        high);
  }

  static ValueAxis replications(String label, double high) {
    return whole(label, 0, Math.max(1, high));
  }

  /** An axis with a name at each of 0, 1, 2 and so on. */
  static ValueAxis named(String label, List<String> names) {
    return ranged(new NamedAxis(label, names), -0.6, names.size() - 0.4);
  }

  static ValueAxis log(String label, double low, double high) {
    LogAxis axis =
        new LogAxis(label) {
          private static final long serialVersionUID = 1;

          @Override
          protected AxisState drawLabel(
              @Nullable String text,
              Graphics2D g,
              Rectangle2D whole,
              Rectangle2D area,
              RectangleEdge edge,
              AxisState state) {
            return super.drawLabel(
                fitted(text, g.getFontMetrics(getLabelFont()), area, edge),
                g,
                whole,
                area,
                edge,
                state);
          }

          @Override
          public List<ValueTick> refreshTicks(
              Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
            return numbered(decades(getRange(), room(area, edge)), edge);
          }

          @Override
          protected double findMaximumTickLabelWidth(
              @SuppressWarnings("rawtypes") List ticks,
              Graphics2D g,
              Rectangle2D area,
              boolean vertical) {
            return widest(ticks, g.getFontMetrics(getTickLabelFont())) + 8;
          }
        };
    axis.setSmallestValue(1e-300);
    return ranged(axis, low, high);
  }

  /** The axis of a variable: named for a choice, logarithmic for a log scale. */
  static ValueAxis of(Space.Axis axis) {
    return of(axis, 0, 1);
  }

  /** The part of that between two coordinates. */
  static ValueAxis of(Space.Axis axis, double from, double to) {
    Variable variable = axis.variable();
    if (axis.isChoice()) {
      return named(axis.label(), variable.values());
    }
    double low = axis.relaxed(from - 0.02 * (to - from));
    double high = axis.relaxed(to + 0.02 * (to - from));
    if (variable.isLog()) {
      return log(axis.label(), low, high);
    }
    return variable.type() == Variable.Type.INTEGER
        ? whole(axis.label(), low, high)
        : linear(axis.label(), low, high);
  }

  /** Such as 0.25 or 1,200. */
  static String number(double value) {
    double size = Math.abs(value);
    return size >= 1e3 && size < 1e7 && value == Math.rint(value)
        ? Figures.count((long) value)
        : Figures.significant(value, 15);
  }

  /**
   * Ticks in one style: all in thousands or millions if that is short, such as 30k, and otherwise
   * in full.
   */
  private static List<ValueTick> numbered(double[] values, RectangleEdge edge) {
    double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
    double unit = largest >= 1e6 ? 1e6 : 1e3;
    boolean brief =
        largest >= 1e4
            && largest < 1e9
            && Arrays.stream(values).allMatch(value -> value % (unit / 10) == 0);
    return ticks(
        values,
        edge,
        value ->
            brief && value != 0
                ? Figures.significant(value / unit, 9) + (unit == 1e3 ? "k" : "M")
                : number(value));
  }

  /** The room to leave on each side of a lone value. */
  static double marginAround(double value) {
    return value == 0 ? 0.5 : Math.min(0.5, Math.abs(value) / 2) + 1e-9 * Math.abs(value);
  }

  private static double widest(List<?> ticks, FontMetrics font) {
    return ticks.stream()
        .mapToInt(tick -> font.stringWidth(((ValueTick) tick).getText()))
        .max()
        .orElse(0);
  }

  /** A label cut off at the edge would read as another number, so it moves in or is left out. */
  private static ValueTick unclipped(ValueTick tick, boolean crowded) {
    return new NumberTick(
        tick.getValue(),
        crowded ? "" : tick.getText(),
        TextAnchor.TOP_RIGHT,
        TextAnchor.TOP_RIGHT,
        0);
  }

  static String shorten(String given) {
    String name = Names.drawable(given);
    return name.length() <= LONGEST_NAME
        ? name
        : name.substring(0, LONGEST_NAME / 2 - 3)
            + "…"
            + name.substring(name.length() - LONGEST_NAME / 2 - 2);
  }

  private static ValueAxis ranged(ValueAxis axis, double low, double high) {
    // A range must be wider than the rounding of its ends.
    double least = Math.max(1e-300, NARROWEST * Math.abs(low));
    axis.setRange(new Range(low, Math.max(high, low + least)));
    return axis;
  }

  static double length(Rectangle2D area, RectangleEdge edge) {
    return RectangleEdge.isLeftOrRight(edge) ? area.getHeight() : area.getWidth();
  }

  /**
   * A label that is too long for its axis loses its end, rather than both ends without a sign. One
   * such as "agents: 22 or 23" first loses the end of its name, and a remark in brackets goes
   * whole.
   */
  private static @Nullable String fitted(
      @Nullable String label, FontMetrics font, Rectangle2D area, RectangleEdge edge) {
    if (label == null) {
      return null;
    }
    // There is less margin above a plot than beside it.
    double room = length(area, edge) + (RectangleEdge.isLeftOrRight(edge) ? 1 : 2) * OVERHANG;
    int colon = label.indexOf(": ");
    String named = label;
    for (int end = colon - 2; end >= LEAST_LETTERS && font.stringWidth(named) > room; end--) {
      named = label.substring(0, end).strip() + "…" + label.substring(colon);
    }
    return cut(
        font.stringWidth(named) > room ? named.replaceFirst(" \\([^()]*\\)$", "") : named,
        font,
        room);
  }

  static String cut(String text, FontMetrics font, double room) {
    String cut = text;
    for (int end = text.length() - 1; end > 0 && font.stringWidth(cut) > room; end--) {
      cut = text.substring(0, end).strip() + "…";
    }
    return cut;
  }

  /** How many ticks fit. */
  private static double room(Rectangle2D area, RectangleEdge edge) {
    return Math.max(
        2.5, RectangleEdge.isLeftOrRight(edge) ? area.getHeight() / 36 : area.getWidth() / 64);
  }

  /** One tick alone gives no scale, so a short axis is then asked for more than fit well. */
  private static double forTwoTicks(Range range, double room, double leastStep) {
    return DoubleStream.of(room, 1.5 * room, 2.5 * room)
        .filter(asked -> evenly(range, asked, leastStep).length > 1)
        .findFirst()
        .orElse(room);
  }

  private static double[] evenly(Range range, double room, double leastStep) {
    double rough = Math.max(leastStep, range.getLength() / room);
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(factor -> factor * power)
            .filter(size -> size >= rough * 0.8)
            .findFirst()
            .orElse(rough);
    double first = Math.ceil(range.getLowerBound() / step);
    return IntStream.range(0, 200)
        .mapToDouble(i -> (first + i) * step + 0.0)
        .filter(range::contains)
        .toArray();
  }

  private static double[] decades(Range range, double room) {
    double span = Math.log10(range.getUpperBound()) - Math.log10(range.getLowerBound());
    if (span < 0.8) {
      return evenly(range, forTwoTicks(range, room * 0.7, 0), 0);
    }
    int every = (int) Math.ceil(span / room / 1.3);
    double[] factors =
        span * 3 <= room * 1.4 || span < 1.5 ? new double[] {1, 2, 5} : new double[] {1};
    return IntStream.rangeClosed(
            (int) Math.floor(Math.log10(range.getLowerBound())),
            (int) Math.ceil(Math.log10(range.getUpperBound())))
        .filter(exponent -> exponent % every == 0)
        .boxed()
        .flatMapToDouble(
            exponent -> Arrays.stream(factors).map(factor -> factor * Math.pow(10, exponent)))
        .filter(range::contains)
        .toArray();
  }

  static List<ValueTick> ticks(double[] values, RectangleEdge edge, DoubleFunction<String> names) {
    TextAnchor anchor =
        edge.equals(RectangleEdge.RIGHT)
            ? TextAnchor.CENTER_LEFT
            : edge.equals(RectangleEdge.LEFT) ? TextAnchor.CENTER_RIGHT : TextAnchor.TOP_CENTER;
    return Arrays.stream(values)
        .<ValueTick>mapToObj(value -> new NumberTick(value, names.apply(value), anchor, anchor, 0))
        .toList();
  }
}
