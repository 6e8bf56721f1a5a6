package winnow.chart;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.ValueAxis;
import winnow.analysis.Comparison;
import winnow.analysis.ProblemResults;
import winnow.sampling.Purpose;
import winnow.stats.Figures;
import winnow.stats.Quantiles;
import winnow.study.RunResult;

/** The charts of a comparison that give each solver a row: boxes and bars. */
final class RowCharts {
  private static final double GOLDEN = 0.6180339887;

  /** One solver's values, and the runs behind them if each has one. */
  record Sample(double[] values, List<RunResult> runs) {}

  private final Comparison comparison;
  private final Palette palette;

  RowCharts(Comparison comparison, Palette palette) {
    this.comparison = comparison;
    this.palette = palette;
  }

  /** A box of quartiles for each solver, with each value as a dot. */
  Figure boxes(
      String title,
      String subject,
      String label,
      double mark,
      boolean markIsOptimum,
      boolean maximized,
      Function<String, Sample> sampler) {
    List<String> solvers = comparison.solvers();
    List<Sample> samples = solvers.stream().map(sampler).toList();
    double[] all =
        samples.stream().flatMapToDouble(sample -> Arrays.stream(sample.values())).toArray();
    if (all.length == 0) {
      return Figure.empty(title, ComparisonCharts.NOTHING);
    }
    return new Figure(
        title,
        subject,
        ValueScale.advice(all, markIsOptimum ? mark : Double.NaN),
        (theme, log) -> {
          ValueScale scale =
              new ValueScale(all, log && !markIsOptimum ? Double.NaN : mark, maximized, log);
          Sketch sketch = bySolver(theme, scale.axis(label));
          for (int row = 0; row < solvers.size(); row++) {
            box(sketch, scale, row, samples.get(row), theme);
          }
          if (!log && !Double.isNaN(mark)) {
            sketch.plot().addDomainMarker(sketch.marker(mark));
          }
          return sketch.finish(
              ("Each dot is a run; the box holds the middle half. "
                      + (log || scale.note(all).isEmpty()
                          ? scale.note(all)
                          : "Dots on the edge lie beyond it."))
                  .strip());
        });
  }

  private void box(Sketch sketch, ValueScale scale, int row, Sample sample, Theme theme) {
    double[] values = sample.values();
    if (values.length == 0) {
      return;
    }
    String solver = comparison.solvers().get(row);
    Color color = palette.color(solver);
    double spread = Figures.spread(values);
    double[] placed = Arrays.stream(values).map(scale::pin).sorted().toArray();
    double[] cuts =
        DoubleStream.of(0, 0.25, 0.5, 0.75, 1)
            .map(level -> Quantiles.ofSorted(placed, level))
            .toArray();
    sketch.box(
        cuts[1],
        row - 0.3,
        cuts[3],
        row + 0.3,
        Theme.faded(color, 0.25),
        solver + ": median " + Figures.significant(Quantiles.median(values), 6, spread));
    sketch.segments(
        List.of(
            new double[] {cuts[0], row, cuts[1], row}, new double[] {cuts[3], row, cuts[4], row}),
        Theme.faded(color, 0.6),
        Sketch.THIN);
    double[] heights =
        IntStream.range(0, values.length)
            .mapToDouble(i -> row + 0.44 * ((0.5 + i * GOLDEN) % 1 - 0.5))
            .toArray();
    sketch.dots(
        new Marks(
            solver,
            Arrays.stream(values).map(scale::pin).toArray(),
            heights,
            i ->
                solver
                    + (sample.runs().isEmpty() ? "" : ", run " + sample.runs().get(i).key().run())
                    + ": "
                    + Figures.significant(values[i], 6, spread),
            sample.runs()),
        Theme.faded(color, 0.85),
        Sketch.circle(values.length > 100 ? 1.8 : 2.8));
    sketch.segments(
        List.of(new double[] {cuts[2], row - 0.3, cuts[2], row + 0.3}), theme.text(), Sketch.SOLID);
  }

  Figure friedman(String subject) {
    List<String> solvers = comparison.solvers();
    return comparison
        .friedman()
        .map(
            test ->
                new Figure(
                    "Friedman ranks",
                    subject,
                    Figure.Log.IMPOSSIBLE,
                    (theme, log) -> {
                      Sketch sketch =
                          bySolver(
                              theme,
                              Axes.linear(
                                  "Mean rank of the median (1 is best)", 0, solvers.size() + 0.1));
                      for (int row = 0; row < solvers.size(); row++) {
                        sketch.box(
                            0,
                            row - 0.3,
                            test.meanRanks()[row],
                            row + 0.3,
                            palette.color(solvers.get(row)),
                            solvers.get(row)
                                + ": "
                                + Figures.significant(test.meanRanks()[row], 3));
                      }
                      return sketch.finish(
                          "p-value of Friedman's test: " + Figures.probability(test.p()));
                    }))
        .orElse(Figure.empty("Friedman ranks", ComparisonCharts.NOTHING));
  }

  Figure budgetUse(String subject, List<ProblemResults> problems) {
    List<String> solvers = comparison.solvers();
    double[][] means =
        solvers.stream()
            .map(
                solver ->
                    Stream.of(Purpose.values())
                        .mapToDouble(
                            purpose ->
                                problems.stream()
                                    .flatMap(problem -> problem.scored(solver).stream())
                                    .mapToLong(run -> run.spent(purpose))
                                    .average()
                                    .orElse(0))
                        .toArray())
            .toArray(double[][]::new);
    double longest =
        Stream.of(means).mapToDouble(parts -> Arrays.stream(parts).sum()).max().orElse(0);
    if (longest == 0) {
      return Figure.empty("Budget use", ComparisonCharts.NOTHING);
    }
    return new Figure(
        "Budget use",
        subject,
        Figure.Log.IMPOSSIBLE,
        (theme, log) -> {
          Sketch sketch =
              bySolver(
                  theme, Axes.replications("Replications in a run, on average", 1.02 * longest));
          double[] ends = new double[solvers.size()];
          for (Purpose purpose : Purpose.values()) {
            for (int row = 0; row < ends.length; row++) {
              double part = means[row][purpose.ordinal()];
              sketch.box(
                  ends[row],
                  row - 0.3,
                  ends[row] + part,
                  row + 0.3,
                  Palette.color(purpose),
                  solvers.get(row)
                      + ", "
                      + purpose.label()
                      + ": "
                      + Figures.count(Math.round(part)));
              ends[row] += part;
            }
            sketch.keyBlock(purpose.label(), Palette.color(purpose));
          }
          return sketch.finish("");
        });
  }

  /** A row for each solver, the first on top. */
  private Sketch bySolver(Theme theme, ValueAxis across) {
    ValueAxis names = Axes.named("", comparison.solvers());
    names.setInverted(true);
    Sketch sketch = new Sketch(theme, across, names);
    names.setTickLabelPaint(theme.text());
    sketch.plot().setRangeGridlinesVisible(false);
    return sketch;
  }
}
