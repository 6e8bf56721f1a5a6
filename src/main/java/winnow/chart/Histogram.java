package winnow.chart;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import winnow.sampling.Purpose;
import winnow.stats.Figures;

/** The outputs of a few replications at one point. */
public final class Histogram {
  private Histogram() {}

  public static Figure of(String subject, double[] outputs) {
    if (outputs.length == 0) {
      return Figure.empty("Outputs", "No replication gave an output");
    }
    DoubleSummaryStatistics range = Arrays.stream(outputs).summaryStatistics();
    int bins =
        range.getMax() > range.getMin()
            ? (int) Math.min(20, Math.ceil(1.5 * Math.sqrt(outputs.length)))
            : 1;
    double width =
        bins > 1
            ? (range.getMax() - range.getMin()) / (bins - 1)
            : 2 * Axes.marginAround(range.getMin());
    double first = range.getMin() - width / 2;
    long[] counts = new long[bins];
    Arrays.stream(outputs)
        .forEach(output -> counts[Math.min(bins - 1, (int) ((output - first) / width))]++);
    return new Figure(
        "Outputs",
        subject,
        Figure.Log.IMPOSSIBLE,
        (theme, log) -> {
          Sketch sketch =
              new Sketch(
                  theme,
                  Axes.linear("Output", first - width, first + (bins + 1) * width),
                  Axes.replications(
                      "Replications", 1.1 * (double) Arrays.stream(counts).max().orElse(1)));
          for (int i = 0; i < bins; i++) {
            sketch.box(
                first + (i + 0.04) * width,
                0,
                first + (i + 0.96) * width,
                (double) counts[i],
                Palette.color(Purpose.NEW_POINTS),
                Figures.count(counts[i], "replication")
                    + " near "
                    + Figures.significant(first + (i + 0.5) * width, 4, width));
          }
          return sketch.finish("");
        });
  }
}
