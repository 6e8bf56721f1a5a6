package winnow.chart;

import java.awt.Color;
import java.awt.Stroke;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import winnow.problem.Limit;
import winnow.problem.Truth;
import winnow.stats.Figures;
import winnow.stats.Interval;
import winnow.stats.Quantiles;
import winnow.study.ProblemSpec;
import winnow.study.Trace;

/** One run's own estimate beside its true value, over other runs for comparison. */
public final class ConvergenceChart {
  public static final String TITLE = "Convergence";

  static final String ESTIMATE = "Search's estimate";

  /** A run to draw. */
  public record Curve(String label, Color color, List<Trace.Moment> moments) {
    double[] column(ToDoubleFunction<Trace.Moment> figure) {
      return moments.stream().mapToDouble(figure).toArray();
    }

    /** How many of its moments lie within some replications. */
    int countWithin(long used) {
      return (int) moments.stream().filter(moment -> moment.used() <= used).count();
    }

    Curve upTo(int count) {
      return new Curve(label, color, moments.subList(0, count));
    }

    boolean isMeasured() {
      return moments.stream().filter(moment -> !Double.isNaN(moment.value())).count() > 1;
    }

    /** The true or fresh values if there are any; otherwise the search's own. */
    double[] best() {
      return column(isMeasured() ? Trace.Moment::value : Trace.Moment::estimate);
    }
  }

  private ConvergenceChart() {}

  /**
   * The chart of a run up to some moment.
   *
   * @param shown how many of its moments to draw; the axes fit all of them, so that scrubbing is
   *     steady
   * @param validated the answer's fresh estimate, if it is to be drawn
   */
  public static Figure of(
      ProblemSpec problem,
      Truth truth,
      List<Limit> limits,
      long budget,
      Curve run,
      int shown,
      @Nullable Interval validated,
      List<Curve> others) {
    double[] ends =
        validated == null || truth.isKnown()
            ? new double[0]
            : new double[] {validated.low(), validated.high()};
    double[] measured =
        Stream.concat(Stream.of(run), others.stream())
            .flatMapToDouble(curve -> Arrays.stream(curve.best()))
            .toArray();
    double[] all =
        MathArrays.concatenate(
            measured, worthFitting(run.column(Trace.Moment::estimate), measured), ends);
    if (Arrays.stream(all).allMatch(Double::isNaN)) {
      return Figure.empty(TITLE, "No replication has given an output");
    }
    double end =
        others.stream()
            .flatMapToDouble(curve -> Arrays.stream(curve.column(moment -> (double) moment.used())))
            .max()
            .orElse(0);
    Figure.Log advice =
        ValueScale.advice(all, truth.optimum()) == Figure.Log.IMPOSSIBLE
            ? Figure.Log.IMPOSSIBLE
            : ValueScale.advice(measured, truth.optimum());
    return new Figure(
        TITLE,
        run.label() + " on " + problem.label(),
        advice,
        (theme, log) -> {
          ValueScale scale =
              new ValueScale(all, truth.optimum(), problem.objective().isMaximized(), log);
          Sketch sketch =
              new Sketch(
                  theme,
                  Axes.replications("Replications", 1.015 * Math.max(end, (double) budget)),
                  scale.axis(problem.valueName()));
          Curve visible = run.upTo(shown);
          others.forEach(
              other ->
                  draw(
                      sketch,
                      scale,
                      other,
                      other.label() + (other.isMeasured() ? "" : ", own estimate"),
                      other.best(),
                      other.color(),
                      Sketch.THIN));
          drawRun(sketch, scale, visible, run.isMeasured(), truth);
          LimitChart.shadeBreaches(sketch, visible.moments(), limits);
          if (validated != null && ends.length > 0 && shown == run.moments().size() && shown > 0) {
            drawValidated(
                sketch, scale, theme, (double) run.moments().get(shown - 1).used(), validated);
          }
          drawOptimum(sketch, theme, log ? Double.NaN : truth.optimum());
          return sketch.finish(
              scale.note(MathArrays.concatenate(measured, run.column(Trace.Moment::estimate))));
        });
  }

  /** Several runs on an equal footing, up to some replications. The axes fit all their moments. */
  public static Figure together(
      ProblemSpec problem, Truth truth, long budget, List<Curve> runs, long used) {
    double[] all = runs.stream().flatMapToDouble(curve -> Arrays.stream(curve.best())).toArray();
    if (Arrays.stream(all).allMatch(Double::isNaN)) {
      return Figure.empty(TITLE, "Waiting for the first replications");
    }
    String kind =
        truth.isKnown()
            ? " (true)"
            : runs.stream().allMatch(Curve::isMeasured) ? " (fresh)" : " (own estimate)";
    return new Figure(
        TITLE,
        problem.label(),
        ValueScale.advice(all, truth.optimum()),
        (theme, log) -> {
          ValueScale scale =
              new ValueScale(all, truth.optimum(), problem.objective().isMaximized(), log);
          Sketch sketch =
              new Sketch(
                  theme,
                  Axes.replications("Replications", 1.015 * (double) budget),
                  scale.axis(problem.valueName() + kind));
          for (Curve run : runs) {
            int shown = run.countWithin(used);
            draw(
                sketch,
                scale,
                run.upTo(shown),
                run.label(),
                Arrays.copyOf(run.best(), shown),
                run.color(),
                Sketch.SOLID);
          }
          drawOptimum(sketch, theme, log ? Double.NaN : truth.optimum());
          return sketch.finish(log ? scale.note(all) : "");
        });
  }

  static void drawOptimum(Sketch sketch, Theme theme, double optimum) {
    if (!Double.isNaN(optimum)) {
      sketch.plot().addRangeMarker(sketch.marker(optimum));
      sketch.keyLine("Optimum", theme.muted(), Sketch.DOTTED);
    }
  }

  private static void drawRun(
      Sketch sketch, ValueScale scale, Curve run, boolean measured, Truth truth) {
    double[] estimates = run.column(Trace.Moment::estimate);
    if (measured) {
      double[] used = run.column(moment -> (double) moment.used());
      sketch.dots(
          new Marks(
              ESTIMATE,
              used,
              scale.place(estimates),
              tooltips(ESTIMATE, used, estimates),
              List.of()),
          Theme.faded(run.color(), 0.55),
          Sketch.circle(2.4));
      sketch.keyShape(ESTIMATE, Theme.faded(run.color(), 0.55), Sketch.circle(2.4));
      draw(
          sketch,
          scale,
          run,
          truth.isKnown() ? "True value" : "Fresh estimate",
          run.column(Trace.Moment::value),
          run.color(),
          Sketch.SOLID);
    } else {
      draw(sketch, scale, run, ESTIMATE, estimates, run.color(), Sketch.SOLID);
    }
  }

  static void drawValidated(
      Sketch sketch, ValueScale scale, Theme theme, double x, Interval validated) {

    sketch.segments(
        List.of(new double[] {x, scale.place(validated.low()), x, scale.place(validated.high())}),
        theme.text(),
        Sketch.THIN);
    sketch.dots(
        new Marks(
            "Validated",
            new double[] {x},
            new double[] {scale.pin(validated.estimate())},
            i -> "Validated: " + Figures.interval(validated),
            List.of()),
        theme.text(),
        Sketch.diamond(4));
    sketch.keyShape("Validated", theme.text(), Sketch.diamond(4));
  }

  static void draw(
      Sketch sketch,
      ValueScale scale,
      Curve curve,
      String name,
      double[] values,
      Color color,
      Stroke stroke) {
    double[] used = curve.column(moment -> (double) moment.used());
    sketch.steps(name, used, scale.place(values), color, stroke, tooltips(name, used, values));
    sketch.keyLine(name, color, stroke);
  }

  private static IntFunction<String> tooltips(String name, double[] used, double[] values) {
    return i ->
        name
            + ": "
            + Figures.significant(values[i], 6, Figures.spread(values))
            + " after "
            + Figures.count((long) used[i], "replication");
  }

  /**
   * The estimates that the axis should fit. One from a few replications can be so wild that it
   * would flatten the curve.
   */
  private static double[] worthFitting(double[] estimates, double[] measured) {
    double[] known = Arrays.stream(estimates).filter(Double::isFinite).toArray();
    DoubleSummaryStatistics range =
        Arrays.stream(measured).filter(Double::isFinite).summaryStatistics();
    double span = range.getMax() - range.getMin();
    double low = Math.min(Quantiles.median(known), range.getMin() - span);
    double high = Math.max(Quantiles.median(known), range.getMax() + span);
    return Arrays.stream(known).filter(estimate -> estimate >= low && estimate <= high).toArray();
  }
}
