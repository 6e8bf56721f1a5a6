package winnow.chart;

import java.awt.Color;
import java.awt.Stroke;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.analysis.Band;
import winnow.analysis.Comparison;
import winnow.analysis.ProblemResults;
import winnow.stats.Figures;

/** The charts of a comparison that draw a curve with a band for each solver. */
final class BandCharts {
  private final Comparison comparison;
  private final Palette palette;

  BandCharts(Comparison comparison, Palette palette) {
    this.comparison = comparison;
    this.palette = palette;
  }

  Figure convergence(ProblemResults problem) {
    boolean onlyEnds = problem.spec().runs().isPresent();
    List<Band> measured = problem.solvers().stream().map(problem::convergence).toList();
    List<Band> bands =
        onlyEnds ? problem.solvers().stream().map(problem::claims).toList() : measured;
    double[] all =
        Stream.concat(bands.stream(), onlyEnds ? measured.stream() : Stream.empty())
            .flatMapToDouble(
                band ->
                    Arrays.stream(MathArrays.concatenate(band.low(), band.centre(), band.high())))
            .filter(Double::isFinite)
            .toArray();
    if (all.length == 0) {
      return Figure.empty(ConvergenceChart.TITLE, ComparisonCharts.NOTHING);
    }
    return new Figure(
        ConvergenceChart.TITLE,
        problem.spec().label(),
        ValueScale.advice(all, problem.optimum()),
        (theme, log) -> {
          ValueScale scale = new ValueScale(all, problem.optimum(), problem.isHigherBetter(), log);
          double[] used = bands.get(0).x();
          Sketch sketch =
              new Sketch(
                  theme,
                  Axes.replications("Replications", used[used.length - 1] * 1.01),
                  scale.axis(
                      onlyEnds
                          ? problem.scoreName().replace(" (fresh estimate)", "")
                          : problem.scoreName()));
          draw(sketch, bands, scale::place, "replications");
          if (onlyEnds) {
            measured.forEach(
                band ->
                    sketch.dots(
                        new Marks(
                            band.solver(),
                            used,
                            scale.place(band.centre()),
                            i -> band.solver(),
                            List.of()),
                        palette.color(band.solver()),
                        Sketch.diamond(5)));
            sketch.keyShape("Fresh estimate", theme.muted(), Sketch.diamond(4));
          }
          ConvergenceChart.drawOptimum(sketch, theme, log ? Double.NaN : problem.optimum());
          return sketch.finish(
              onlyEnds
                  ? ("Lines are the searches' own estimates, which luck flatters. "
                          + scale.note(all))
                      .strip()
                  : ("Median, and the middle half of the runs. " + scale.note(all)).strip());
        });
  }

  Figure profile(
      String title, String subject, String label, List<Band> bands, double floor, String rule) {
    if (bands.stream().allMatch(band -> Double.isNaN(band.centre()[0]))) {
      return Figure.empty(
          title, bands.isEmpty() ? "This needs a second solver" : ComparisonCharts.NOTHING);
    }
    double reach =
        floor == 0
            ? 1
            : Math.max(
                0.1,
                bands.stream()
                    .flatMapToDouble(
                        band -> Arrays.stream(MathArrays.concatenate(band.low(), band.high())))
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .max()
                    .orElse(1));
    String solved =
        rule
            + " Intervals: 95%."
            + (comparison.study().programs().isEmpty()
                ? ""
                : " A costly simulator counts only at the end.");
    return new Figure(
        title,
        subject,
        Figure.Log.POSSIBLE,
        (theme, log) -> {
          Sketch sketch =
              new Sketch(
                  theme,
                  log
                      ? Axes.log("Share of the budget", 0.01, 1)
                      : Axes.linear("Share of the budget", 0, 1),
                  Axes.linear(label, (floor - 0.03) * reach, 1.03 * reach));
          draw(
              sketch,
              log ? bands.stream().map(Band::withoutFirst).toList() : bands,
              values -> values,
              "of the budget");
          if (floor < 0) {
            sketch.plot().addRangeMarker(sketch.marker(0));
          }
          return sketch.finish(solved);
        });
  }

  private static String describe(Band band, int at) {
    double spread = (band.high()[at] - band.low()[at]) / 2;
    return band.solver()
        + ": "
        + Figures.significant(band.centre()[at], 4, spread)
        + " ("
        + Figures.significant(band.low()[at], 4, spread)
        + " to "
        + Figures.significant(band.high()[at], 4, spread)
        + ") at "
        + Axes.number(band.x()[at]);
  }

  private void draw(Sketch sketch, List<Band> bands, UnaryOperator<double[]> place, String unit) {
    for (Band band : bands) {
      Color color = palette.color(band.solver());
      Stroke stroke = palette.isDashed(band.solver()) ? Sketch.DASHED : Sketch.SOLID;
      sketch.area(
          band.x(),
          place.apply(band.low()),
          place.apply(band.high()),
          Theme.faded(color, bands.size() > 4 ? 0.09 : 0.18));
      sketch.line(
          new Marks(
              band.solver(),
              band.x(),
              place.apply(band.centre()),
              i -> describe(band, i) + " " + unit,
              List.of()),
          color,
          stroke);
      sketch.keyLine(band.solver(), color, stroke);
    }
  }
}
