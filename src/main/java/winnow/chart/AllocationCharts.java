package winnow.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.data.Range;
import winnow.problem.Names;
import winnow.problem.Objective;
import winnow.problem.Space;
import winnow.sampling.Purpose;
import winnow.sampling.Snapshot;
import winnow.stats.Figures;
import winnow.stats.Quantiles;
import winnow.study.ProblemSpec;
import winnow.study.Trace;

/** Who gets a run's replications: the current candidates, and the purposes so far. */
public final class AllocationCharts {
  public static final String TITLE = "Allocation";

  private static final int MOST_BARS = 30;

  private AllocationCharts() {}

  /**
   * A bar of replications for each of the best current candidates, with its estimate and interval
   * above.
   */
  public static Figure now(
      String subject, ProblemSpec problem, Space space, Snapshot snapshot, Color color) {
    Objective objective = problem.objective();
    List<Snapshot.Contender> shown =
        snapshot.contenders().stream()
            .sorted(
                Comparator.comparing((Snapshot.Contender contender) -> !contender.leader())
                    .thenComparingDouble(contender -> objective.loss(contender.estimate())))
            .limit(MOST_BARS)
            .toList();
    if (shown.isEmpty()) {
      return Figure.empty(TITLE, "No candidates yet");
    }
    double tallest =
        (double) shown.stream().mapToLong(Snapshot.Contender::replications).max().orElse(1);
    IntFunction<String> tooltips = i -> describe(shown.get(i), space);
    String label =
        shown.size() < snapshot.contenders().size()
            ? "Best " + shown.size() + " of " + snapshot.contenders().size() + " candidates"
            : "The leader, then the others by estimate";
    String note =
        Double.isNaN(snapshot.selectionProbability())
            ? ""
            : "Probability of correct selection: "
                + Figures.percent(snapshot.selectionProbability());
    return new Figure(
        TITLE,
        subject,
        Figure.Log.POSSIBLE,
        (theme, log) -> {
          double floor = log ? 0.5 : 0;
          // The bars keep to the lower half, and the estimates to the upper.
          ValueAxis counts =
              log
                  ? Axes.log("Replications", floor, floor * Math.pow(tallest / floor, 2.1))
                  : Axes.replications("Replications", 2.1 * tallest);
          Sketch sketch = new Sketch(theme, Axes.whole(label, 0.3, shown.size() + 0.7), counts);
          sketch.plot().setDomainGridlinesVisible(false);
          for (int i = 0; i < shown.size(); i++) {
            sketch.box(
                i + 0.6,
                floor,
                i + 1.4,
                (double) shown.get(i).replications(),
                Theme.faded(color, shown.get(i).leader() ? 1 : 0.4),
                tooltips.apply(i));
          }
          drawEstimates(sketch, theme, shown, tooltips);
          sketch.keyBlock("Leader", color);
          sketch.keyShape("Estimate, 95% interval", theme.text(), Sketch.circle(2.4));
          return sketch.finish(note);
        });
  }

  /** The budget so far, stacked by purpose, with the validation that followed it. */
  public static Figure soFar(
      String subject, long budget, List<Trace.Moment> moments, long validation) {
    List<long[]> spent = new ArrayList<>(moments.stream().map(Trace.Moment::spent).toList());
    if (validation > 0 && !spent.isEmpty()) {
      long[] last = spent.get(spent.size() - 1).clone();
      last[Purpose.VALIDATION.ordinal()] = validation;
      spent.add(last);
    }
    double[] used =
        spent.stream().mapToDouble(parts -> (double) Arrays.stream(parts).sum()).toArray();
    double end = (double) (budget + validation);
    return new Figure(
        TITLE,
        subject,
        Figure.Log.POSSIBLE,
        (theme, log) -> {
          Sketch sketch =
              new Sketch(
                  theme,
                  Axes.replications("Replications so far", end),
                  log ? Axes.log("Spent", 1, end + 1) : Axes.replications("Spent", end));
          double[] below = new double[used.length];
          Arrays.fill(below, log ? 1 : 0);
          for (Purpose purpose : Purpose.values()) {
            double[] base = below;
            double[] top =
                IntStream.range(0, used.length)
                    .mapToDouble(i -> base[i] + (double) spent.get(i)[purpose.ordinal()])
                    .toArray();
            if (!Arrays.equals(base, top)) {
              sketch.area(used, base, top, Palette.color(purpose));
              sketch.line(
                  new Marks(
                      purpose.label(),
                      used,
                      top,
                      i -> purpose.label() + ": " + Figures.count(spent.get(i)[purpose.ordinal()]),
                      List.of()),
                  Theme.faded(theme.grid(), 0),
                  Sketch.THIN);
              sketch.keyBlock(purpose.label(), Palette.color(purpose));
            }
            below = top;
          }
          return sketch.finish("");
        });
  }

  private static void drawEstimates(
      Sketch sketch, Theme theme, List<Snapshot.Contender> shown, IntFunction<String> tooltips) {
    double[] places = IntStream.rangeClosed(1, shown.size()).asDoubleStream().toArray();
    double[] estimates = shown.stream().mapToDouble(Snapshot.Contender::estimate).toArray();
    double[] margins = shown.stream().mapToDouble(Snapshot.Contender::margin).toArray();
    double[] lows = MathArrays.ebeSubtract(estimates, margins);
    double[] highs = MathArrays.ebeAdd(estimates, margins);
    // The interval of two replications can be so wide that it would flatten the estimates.
    DoubleSummaryStatistics known =
        Arrays.stream(estimates).filter(Double::isFinite).summaryStatistics();
    double reach = Math.max(known.getMax() - known.getMin(), 2 * Quantiles.median(margins));
    double[] fitted = Arrays.stream(margins).map(margin -> Math.min(margin, reach)).toArray();
    // The scale always reaches its optimum, so the leader stays in view in that place.
    double leader = estimates[0];
    ValueScale scale =
        new ValueScale(
            MathArrays.concatenate(
                MathArrays.ebeSubtract(estimates, fitted),
                estimates,
                MathArrays.ebeAdd(estimates, fitted)),
            leader,
            false);
    Range range = scale.axis("").getRange();
    sketch.useRightAxis(Axes.upperHalf("Estimate", range));
    List<double[]> intervals =
        IntStream.range(0, places.length)
            .mapToObj(
                i ->
                    new double[] {
                      places[i], scale.place(lows[i]), places[i], scale.place(highs[i])
                    })
            .toList();
    sketch.segments(intervals, theme.muted(), Sketch.THIN);
    double[] pinned = Arrays.stream(estimates).map(scale::pin).toArray();
    sketch.dots(
        new Marks("Estimate", places, pinned, tooltips, List.of()),
        theme.text(),
        Sketch.circle(2.4));
  }

  private static String describe(Snapshot.Contender contender, Space space) {
    String estimate =
        Double.isNaN(contender.estimate())
            ? "has failures"
            : Figures.within(contender.estimate(), contender.margin())
                + (contender.margin() > 0
                    ? " ± " + Figures.significant(contender.margin(), 2)
                    : "");
    return Figures.count(contender.replications(), "replication")
        + ", estimate "
        + estimate
        + "\n"
        + Names.shorten(space.describe(contender.point()), 120);
  }
}
