package winnow.chart;

import java.awt.Color;
import java.awt.Stroke;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jfree.chart.axis.ValueAxis;
import winnow.analysis.Band;
import winnow.analysis.Comparison;
import winnow.analysis.ProblemResults;
import winnow.analysis.Profiles;
import winnow.problem.Settings;
import winnow.sampling.Purpose;
import winnow.stats.Figures;
import winnow.stats.Quantiles;
import winnow.study.RunResult;
import winnow.study.Study;

/** The charts of the dashboard and of reports. */
public final class ComparisonCharts {
  private static final double GOLDEN = 0.6180339887;
  private static final String NOTHING = "No run has a score yet";

  private final Comparison comparison;
  private final Palette palette;
  private final String reference;

  /** {@code reference} is the solver that difference profiles subtract. */
  public ComparisonCharts(Comparison comparison, String reference) {
    this.comparison = comparison;
    this.reference = reference;
    palette = new Palette(comparison.study().solvers());
  }

  /** Convergence, final scores, the two profiles, budget use and optimism. */
  public List<Figure> of(ProblemResults problem) {
    String subject = problem.spec().label();
    List<Figure> figures =
        new ArrayList<>(
            List.of(
                convergence(problem),
                boxes(
                    "Final scores",
                    subject,
                    problem.scoreName(),
                    problem.optimum(),
                    true,
                    solver -> new Sample(problem.scores(solver), problem.scored(solver)))));
    figures.addAll(shared(subject, List.of(problem)));
    figures.add(
        boxes(
            "Optimism",
            subject,
            "How far the search's own estimate flattered its answer",
            0,
            false,
            solver -> {
              List<RunResult> runs =
                  problem.scored(solver).stream()
                      .filter(run -> Double.isFinite(problem.optimism(run)))
                      .toList();
              return new Sample(runs.stream().mapToDouble(problem::optimism).toArray(), runs);
            }));
    return figures;
  }

  /** Friedman ranks, ranks per run, the two profiles and budget use, over all problems. */
  public List<Figure> overall() {
    String subject = "all " + comparison.problems().size() + " problems";
    List<Figure> figures =
        new ArrayList<>(
            List.of(
                friedman(subject),
                boxes(
                    "Ranks per run",
                    subject,
                    "Mean rank over the problems (1 is best)",
                    Double.NaN,
                    false,
                    solver ->
                        new Sample(
                            comparison.overall().ranking().stream()
                                .filter(entrant -> entrant.solver().equals(solver))
                                .flatMap(entrant -> entrant.losses().values().stream())
                                .mapToDouble(rank -> rank)
                                .toArray(),
                            List.of()))));
    figures.addAll(shared(subject, comparison.problems()));
    return figures;
  }

  private record Sample(double[] values, List<RunResult> runs) {}

  private List<Figure> shared(String subject, List<ProblemResults> problems) {
    Profiles profiles = new Profiles(problems);
    return List.of(
        profile("Solvability", subject, "Share of runs solved", profiles.solvability(), 0),
        profile(
            "Difference in solvability",
            subject,
            "Share solved, minus " + Axes.shorten(reference) + "'s",
            profiles.differences(reference),
            -1),
        budgetUse(subject, problems));
  }

  private Figure convergence(ProblemResults problem) {
    List<Band> bands = problem.solvers().stream().map(problem::convergence).toList();
    double[] all =
        bands.stream()
            .flatMapToDouble(
                band ->
                    Arrays.stream(MathArrays.concatenate(band.low(), band.centre(), band.high())))
            .filter(Double::isFinite)
            .toArray();
    if (all.length == 0) {
      return Figure.empty(ConvergenceChart.TITLE, NOTHING);
    }
    boolean onlyEnds = problem.spec().runs().isPresent();
    return new Figure(
        ConvergenceChart.TITLE,
        problem.spec().label(),
        ValueScale.advice(all, problem.optimum()),
        (theme, log) -> {
          ValueScale scale = new ValueScale(all, problem.optimum(), log);
          double[] used = bands.get(0).x();
          Sketch sketch =
              new Sketch(
                  theme,
                  Axes.replications("Replications", used[used.length - 1] * 1.01),
                  scale.axis(problem.scoreName()));
          draw(sketch, bands, scale::place, "replications");
          if (onlyEnds) {
            bands.forEach(
                band ->
                    sketch.dots(
                        new Marks(
                            band.solver(),
                            used,
                            scale.place(band.centre()),
                            i -> band.solver(),
                            List.of()),
                        palette.color(band.solver()),
                        Sketch.circle(3)));
          }
          if (!log && !Double.isNaN(problem.optimum())) {
            sketch.plot().addRangeMarker(sketch.marker(problem.optimum()));
            sketch.keyLine("Optimum", theme.muted(), Sketch.DOTTED);
          }
          return sketch.finish(
              onlyEnds
                  ? "A costly simulator is measured afresh only at the end of a run."
                  : ("Median, and the middle half of the runs. " + scale.note(all)).strip());
        });
  }

  private Figure profile(
      String title, String subject, String label, List<Band> bands, double floor) {
    if (bands.stream().allMatch(band -> Double.isNaN(band.centre()[0]))) {
      return Figure.empty(title, bands.isEmpty() ? "This needs a second solver" : NOTHING);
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
    Settings settings = comparison.study().settings();
    String solved =
        "Solved: gap below "
            + settings
                .find(Study.SOLVED_GAP)
                .map(Figures::exact)
                .orElse(Figures.percent(settings.get(Study.SOLVED_SHARE)) + " of the start's")
            + ". Bands: 95%.";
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
              i ->
                  band.solver()
                      + ": "
                      + Figures.significant(band.centre()[i], 6)
                      + " ("
                      + Figures.brief(band.low()[i])
                      + " to "
                      + Figures.brief(band.high()[i])
                      + ") at "
                      + Axes.number(band.x()[i])
                      + " "
                      + unit,
              List.of()),
          color,
          stroke);
      sketch.keyLine(band.solver(), color, stroke);
    }
  }

  /** A box of quartiles for each solver, with each value as a dot. */
  private Figure boxes(
      String title,
      String subject,
      String label,
      double mark,
      boolean markIsOptimum,
      Function<String, Sample> sampler) {
    List<String> solvers = comparison.solvers();
    List<Sample> samples = solvers.stream().map(sampler).toList();
    double[] all =
        samples.stream().flatMapToDouble(sample -> Arrays.stream(sample.values())).toArray();
    if (all.length == 0) {
      return Figure.empty(title, NOTHING);
    }
    return new Figure(
        title,
        subject,
        ValueScale.advice(all, markIsOptimum ? mark : Double.NaN),
        (theme, log) -> {
          ValueScale scale = new ValueScale(all, log && !markIsOptimum ? Double.NaN : mark, log);
          Sketch sketch = bySolver(theme, scale.axis(label));
          for (int row = 0; row < solvers.size(); row++) {
            box(sketch, scale, row, samples.get(row), theme);
          }
          if (!log && !Double.isNaN(mark)) {
            sketch.plot().addDomainMarker(sketch.marker(mark));
          }
          return sketch.finish(
              ("Each dot is a run; the box holds the middle half. "
                      + (scale.note(all).isEmpty() ? "" : "Dots on the edge lie beyond it."))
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
        solver + ": median " + Figures.significant(Quantiles.median(values), 6));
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
                    + Figures.significant(values[i], 6),
            sample.runs()),
        Theme.faded(color, 0.85),
        Sketch.circle(values.length > 100 ? 1.8 : 2.8));
    sketch.segments(
        List.of(new double[] {cuts[2], row - 0.3, cuts[2], row + 0.3}), theme.text(), Sketch.SOLID);
  }

  private Figure friedman(String subject) {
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
        .orElse(Figure.empty("Friedman ranks", NOTHING));
  }

  private Figure budgetUse(String subject, List<ProblemResults> problems) {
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
      return Figure.empty("Budget use", NOTHING);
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
