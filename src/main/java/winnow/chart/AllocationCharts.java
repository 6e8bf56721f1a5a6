package winnow.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.data.Range;
import winnow.gate.Snapshot;
import winnow.problem.Names;
import winnow.problem.Objective;
import winnow.problem.Space;
import winnow.sampling.Layout;
import winnow.sampling.Purpose;
import winnow.stats.Figures;
import winnow.stats.Quantiles;
import winnow.study.ProblemSpec;
import winnow.study.Trace;

/** Who gets a run's replications: the current candidates, and the purposes so far. */
public final class AllocationCharts {
  public static final String TITLE = "Allocation";
  private static final int MOST_BARS = 30;

  /** One bar, with the estimate that is drawn above it. Most only set a scale, and need no text. */
  private record Bar(
      long replications,
      long contested,
      double estimate,
      double margin,
      boolean strong,
      Supplier<String> tooltip) {}

  private AllocationCharts() {}

  /** The candidates that get a bar: the answer, then the others by their means. */
  public static List<Snapshot.Contender> ranked(Snapshot snapshot, Objective objective) {
    return snapshot.contenders().stream()
        .sorted(
            Comparator.comparing((Snapshot.Contender contender) -> !contender.leader())
                .thenComparingDouble(contender -> objective.loss(contender.estimate())))
        .limit(MOST_BARS)
        .toList();
  }

  /**
   * A bar of replications for each of the best candidates, with its estimate and interval above. A
   * search that pools its points in a model gets a bar for each distance from its answer instead.
   *
   * @param beside other runs at the same moment, whose charts are to have the same axes
   */
  public static Figure now(
      String subject,
      ProblemSpec problem,
      Space space,
      Snapshot snapshot,
      List<Snapshot> beside,
      Color color) {
    List<Bar> bars = bars(snapshot, problem, space);
    if (bars.stream().allMatch(bar -> bar.replications() == 0)) {
      return Figure.empty(TITLE, "No candidates yet");
    }
    boolean pooled = snapshot.layout() == Layout.MODEL;
    // Rings and candidates are too unlike to share a scale.
    List<Snapshot> alike =
        Stream.concat(Stream.of(snapshot), beside.stream())
            .filter(each -> (each.layout() == Layout.MODEL) == pooled)
            .toList();
    List<List<Bar>> all = alike.stream().map(each -> bars(each, problem, space)).toList();
    double tallest =
        (double) all.stream().flatMap(List::stream).mapToLong(Bar::replications).max().orElse(1);
    int places = all.stream().mapToInt(List::size).max().orElse(1);
    boolean valued = !problem.isTradeOff();
    ValueScale scale =
        scale(
            all.stream().flatMap(List::stream).toList(),
            alike.stream()
                .flatMapToDouble(
                    each ->
                        DoubleStream.of(
                            each.estimate(),
                            pooled
                                ? Double.NaN
                                : ranked(each, problem.objective()).stream()
                                    .findFirst()
                                    .map(Snapshot.Contender::estimate)
                                    .orElse(Double.NaN)))
                .toArray());
    return new Figure(
        TITLE,
        subject,
        Figure.Log.POSSIBLE,
        (theme, log) -> {
          double floor = log ? 0.5 : 0;
          // The bars keep to the lower half, and the estimates to the upper.
          double room = valued ? 2.1 : 1.05;
          Sketch sketch =
              new Sketch(
                  theme,
                  across(snapshot, places, bars.size()),
                  log
                      ? Axes.log("Replications", floor, floor * Math.pow(tallest / floor, room))
                      : Axes.replications("Replications", room * tallest));
          sketch.plot().setDomainGridlinesVisible(false);
          drawBars(sketch, theme, bars, pooled, floor, color);
          if (valued) {
            drawEstimates(sketch, theme, scale, bars, pooled, problem.objective());
            drawAnswer(sketch, scale, snapshot, places, color);
          }
          return sketch.finish(
              Double.isNaN(snapshot.selectionProbability())
                  ? ""
                  : snapshot.activity()
                      + ". Probability of correct selection: "
                      + Figures.percent(snapshot.selectionProbability()));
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

  private static ValueAxis across(Snapshot snapshot, int places, int shown) {
    if (snapshot.layout() == Layout.MODEL) {
      return Axes.named(
          "Distance from the "
              + (snapshot.front().isEmpty() ? "answer" : "front")
              + ", in % of the box",
          snapshot.rings().stream().map(ring -> Figures.brief(100 * ring.edge())).toList());
    }
    return Axes.whole(
        (showsAnswer(snapshot) ? "The answer, then others by mean" : "Candidates by mean")
            + (shown < snapshot.contenders().size()
                ? " (" + shown + " of " + snapshot.contenders().size() + ")"
                : ""),
        0.3,
        places + 0.7);
  }

  private static boolean showsAnswer(Snapshot snapshot) {
    return snapshot.contenders().stream().anyMatch(Snapshot.Contender::leader);
  }

  private static List<Bar> bars(Snapshot snapshot, ProblemSpec problem, Space space) {
    if (snapshot.layout() != Layout.MODEL) {
      return ranked(snapshot, problem.objective()).stream()
          .map(
              contender ->
                  new Bar(
                      contender.replications(),
                      contender.contested(),
                      contender.estimate(),
                      contender.margin(),
                      contender.leader(),
                      () -> describe(contender, space)))
          .toList();
    }
    return snapshot.rings().stream()
        .map(
            ring -> {
              // One value alone is mostly luck.
              boolean known = Double.isFinite(ring.value().halfWidth());
              return new Bar(
                  ring.replications(),
                  0,
                  known ? ring.value().estimate() : Double.NaN,
                  known ? ring.value().halfWidth() : 0,
                  false,
                  () ->
                      "About "
                          + Figures.count(ring.replications(), "replication")
                          + ", up to "
                          + Figures.percent(ring.edge())
                          + " of the box away"
                          + (known ? "\nTheir mean: " + Figures.interval(ring.value()) : ""));
            })
        .toList();
  }

  /** It always reaches the leaders' estimates, however wild the others are. */
  private static ValueScale scale(List<Bar> bars, double[] leaders) {
    double[] estimates = bars.stream().mapToDouble(Bar::estimate).toArray();
    double[] margins = bars.stream().mapToDouble(Bar::margin).toArray();
    // The interval of two replications can be so wide that it would flatten the estimates.
    DoubleSummaryStatistics known =
        Arrays.stream(estimates).filter(Double::isFinite).summaryStatistics();
    double reach = Math.max(known.getMax() - known.getMin(), 2 * Quantiles.median(margins));
    double[] fitted = Arrays.stream(margins).map(margin -> Math.min(margin, reach)).toArray();
    double[] all =
        MathArrays.concatenate(
            MathArrays.ebeSubtract(estimates, fitted),
            estimates,
            MathArrays.ebeAdd(estimates, fitted));
    Range usual = new ValueScale(all, Double.NaN, false).axis("").getRange();
    return ValueScale.whole(
        MathArrays.concatenate(leaders, Arrays.stream(all).filter(usual::contains).toArray()));
  }

  private static void drawBars(
      Sketch sketch, Theme theme, List<Bar> bars, boolean pooled, double floor, Color color) {
    int first = pooled ? 0 : 1;
    for (int i = 0; i < bars.size(); i++) {
      Bar bar = bars.get(i);
      sketch.box(
          first + i - 0.4,
          floor,
          first + i + 0.4,
          Math.max(floor, (double) bar.replications()),
          Theme.faded(color, bar.strong() ? 1 : 0.4),
          bar.tooltip().get());
      if (bar.contested() > 0) {
        sketch.box(
            first + i - 0.4,
            Math.max(floor, (double) (bar.replications() - bar.contested())),
            first + i + 0.4,
            (double) bar.replications(),
            theme.muted(),
            Figures.count(bar.contested(), "replication") + " in the latest contest");
      }
    }
    if (bars.stream().anyMatch(bar -> bar.contested() > 0)) {
      sketch.keyBlock("Given in this contest", theme.muted());
    }
  }

  private static void drawEstimates(
      Sketch sketch,
      Theme theme,
      ValueScale scale,
      List<Bar> bars,
      boolean pooled,
      Objective objective) {
    DoubleUnaryOperator end =
        value ->
            scale.pin(
                objective.kind() == Objective.Kind.PROBABILITY
                    ? Math.max(0, Math.min(1, value))
                    : value);
    int first = pooled ? 0 : 1;
    List<Integer> ranks = pooled ? List.of() : IntStream.range(0, bars.size()).boxed().toList();
    sketch.useRightAxis(Axes.upperHalf("Estimate", scale.axis("").getRange()));
    sketch.keyShape(
        pooled ? "Mean seen there" : "Mean, 95% interval", theme.text(), Sketch.circle(2.4));
    sketch.segments(
        IntStream.range(0, bars.size())
            .mapToObj(
                i ->
                    new double[] {
                      first + i,
                      end.applyAsDouble(bars.get(i).estimate() - bars.get(i).margin()),
                      first + i,
                      end.applyAsDouble(bars.get(i).estimate() + bars.get(i).margin())
                    })
            .toList(),
        theme.muted(),
        Sketch.THIN);
    sketch.dots(
        new Marks(
            "Estimate",
            IntStream.range(first, first + bars.size()).asDoubleStream().toArray(),
            bars.stream().mapToDouble(bar -> scale.pin(bar.estimate())).toArray(),
            i -> bars.get(i).tooltip().get(),
            ranks),
        theme.text(),
        Sketch.circle(2.4));
  }

  private static void drawAnswer(
      Sketch sketch, ValueScale scale, Snapshot snapshot, int places, Color color) {
    boolean pooled = snapshot.layout() == Layout.MODEL;
    if (!pooled && showsAnswer(snapshot)) {
      sketch.keyBlock("Answer", color);
    }
    if (!Double.isNaN(snapshot.estimate())) {
      String name = ConvergenceChart.ESTIMATE;
      double[] believed = {snapshot.estimate(), snapshot.estimate()};
      sketch.line(
          new Marks(
              name,
              new double[] {-0.6, places + (pooled ? -0.4 : 0.7)},
              scale.place(believed),
              i -> name + ": " + Figures.brief(believed[i]),
              List.of()),
          color,
          Sketch.DASHED);
      sketch.keyLine(name, color, Sketch.DASHED);
    }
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
        + ", mean "
        + estimate
        + "\n"
        + Names.shorten(space.describe(contender.point()), 120);
  }
}
