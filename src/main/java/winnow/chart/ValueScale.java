package winnow.chart;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import winnow.stats.Quantiles;

/**
 * How a chart places values of the objective.
 *
 * <p>On a logarithmic scale, values near a known optimum are shown as their gap to it, and an
 * estimate that is better than the optimum has none. On a linear scale, the range leaves out the
 * few values that would flatten the rest.
 */
final class ValueScale {
  private static final double FLATTENING = 12;
  private static final double WIDE = 300;

  /** Set while a chart is built to be read and not to be drawn. */
  private static final ThreadLocal<Boolean> UNCLAMPED = ThreadLocal.withInitial(() -> false);

  private final boolean log;
  private final boolean maximized;
  private final double origin;
  private final double low;
  private final double high;

  /** For values of which the lower are the better. {@code optimum} is NaN if unknown. */
  ValueScale(double[] values, double optimum, boolean log) {
    this(values, optimum, false, log);
  }

  ValueScale(double[] values, double optimum, boolean maximized, boolean log) {
    this.log = log;
    this.maximized = maximized;
    origin = log ? optimum : Double.NaN;
    double[] shown =
        Arrays.stream(values)
            .map(this::distance)
            .filter(value -> Double.isFinite(value) && (!log || value > 0))
            .sorted()
            .toArray();
    if (shown.length == 0) {
      shown = new double[] {Double.isNaN(optimum) || log ? 1 : optimum};
    }
    double least = shown[0];
    double most = shown[shown.length - 1];
    if (log) {
      double margin = Math.max(1.05, Math.pow(10, 0.04 * (Math.log10(most) - Math.log10(least))));
      low = Math.max(1e-300, least / margin);
      high = most * margin;

      return;
    }
    double from = Quantiles.ofSorted(shown, 0.1);
    double to = shown[(int) (0.9 * (shown.length - 1))];
    from = optimum < from ? optimum : from;
    to = optimum > to ? optimum : to;
    if (to > from && shown.length >= 8 && most - least > FLATTENING * (to - from)) {
      double floor = from - FLATTENING / 3 * (to - from);
      double ceiling = to + FLATTENING / 3 * (to - from);
      least = Arrays.stream(shown).filter(value -> value >= floor).min().orElse(least);
      most = Arrays.stream(shown).filter(value -> value <= ceiling).max().orElse(most);
    }
    least = optimum < least ? optimum : least;
    most = optimum > most ? optimum : most;
    double margin =
        most - least > Axes.NARROWEST * Math.abs(most)
            ? 0.05 * (most - least)
            : Axes.marginAround(most);
    low = least - margin;
    high = most + margin;
  }

  /** A linear scale that leaves out none of some values. */
  static ValueScale whole(double[] values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    return new ValueScale(new double[] {range.getMin(), range.getMax()}, Double.NaN, false);
  }

  /** Whether some values suit a logarithmic scale. */
  static Figure.Log advice(double[] values, double optimum) {
    double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
    if (known.length == 0
        || (Double.isNaN(optimum) && Arrays.stream(known).anyMatch(value -> value < 0))) {
      return Figure.Log.IMPOSSIBLE;
    }
    double[] sizes =
        Arrays.stream(known)
            .map(value -> Math.abs(value - (Double.isNaN(optimum) ? 0 : optimum)))
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    return sizes.length > 0
            && Quantiles.ofSorted(sizes, 0.95) > WIDE * Quantiles.ofSorted(sizes, 0.1)
        ? Figure.Log.ADVISED
        : Figure.Log.POSSIBLE;
  }

  boolean showsDistance() {
    return !Double.isNaN(origin);
  }

  /**
   * Where a value goes. Lines may leave the range; zero sits at the foot of a logarithmic scale.
   */
  double place(double value) {
    double span = high - low;
    return log ? Math.max(low, distance(value)) : clamp(value, low - 100 * span, high + 100 * span);
  }

  double[] place(double[] values) {
    return Arrays.stream(values).map(this::place).toArray();
  }

  /** Where a marker goes: at the edge if its value is out of range. */
  double pin(double value) {
    return clamp(place(value), low, high);
  }

  /** A value moved to where it can be drawn. Charts clamp with this, so their data can be read. */
  static double clamp(double value, double least, double most) {
    return UNCLAMPED.get() ? value : Math.max(least, Math.min(most, value));
  }

  /** A figure's chart on a linear scale with every value in its true place, however far off. */
  static JFreeChart unclamped(Figure figure) {
    UNCLAMPED.set(true);
    try {
      return figure.draw(Theme.LIGHT, false);
    } finally {
      UNCLAMPED.remove();
    }
  }

  ValueAxis axis(String label) {
    String name = showsDistance() && (origin != 0 || maximized) ? "Gap to the optimum" : label;
    return log ? Axes.log(name, low, high) : Axes.linear(name, low, high);
  }

  /** Says so if some of these values lie beyond the axis; otherwise empty. */
  String note(double[] values) {
    if (showsDistance() && Arrays.stream(values).anyMatch(value -> distance(value) < 0)) {
      return "Estimates that beat the optimum lie on the axis.";
    }
    return Arrays.stream(values).map(this::place).anyMatch(place -> place < low || place > high)
        ? "Some extreme values lie beyond the axis."
        : "";
  }

  private double distance(double value) {
    return !showsDistance() ? value : maximized ? origin - value : value - origin;
  }
}
