package winnow.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import winnow.Fixtures;
import winnow.analysis.Comparison;
import winnow.report.Reports;
import winnow.study.Study;

class ChartDataTest {
  @TempDir Path folder;

  @Test
  void aBoxPlotGivesItsTrueValuesAndKeepsANameFromBeingAFormula() throws IOException {
    Study study =
        Fixtures.study("{solvers: [{id: aseda, label: '=A1'}], problems: [{builtin: set-c-f4}]}");
    double[] values =
        DoubleStream.concat(IntStream.range(0, 20).asDoubleStream(), DoubleStream.of(1e9))
            .toArray();
    Figure boxes =
        new RowCharts(Comparison.of(study, List.of()), new Palette(study.solvers()))
            .boxes(
                "Scores",
                "p",
                "Cost",
                Double.NaN,
                false,
                false,
                solver -> new RowCharts.Sample(values, List.of()));

    List<String> rows = csv(boxes);
    assertThat(rows.get(0))
        .isEqualTo("panel,chart,series,mark,x_axis,y_axis,x,y,x2,y2,value,detail");
    assertThat(rows).filteredOn(row -> row.contains(",point,")).hasSize(values.length);
    for (String mark :
        List.of(
            "point,Cost,,1000000000,'=A1,,",
            "box,Cost,,5,'=A1,15,",
            "median,Cost,,10,'=A1,,",
            "segment,Cost,,15,'=A1,1000000000,")) {
      assertThat(rows).anyMatch(row -> row.startsWith("a,Scores: p,'=A1," + mark));
    }
    assertThat(boxes.draw(Theme.LIGHT, false).getXYPlot().getDataset(2).getXValue(0, 20))
        .isLessThan(25);
  }

  @Test
  void stepsLoseTheirCornersAndABandTakesTheNameOfItsLine() throws IOException {
    Figure figure =
        new Figure(
            "T",
            "s",
            Figure.Log.IMPOSSIBLE,
            (theme, log) -> {
              Sketch sketch = new Sketch(theme, Axes.linear("n", 0, 3), Axes.linear("v", 0, 9));
              double[] x = {1, 2};
              sketch.area(
                  x, new double[] {4, 2}, new double[] {6, 5}, Theme.faded(Palette.MODEL, 0.2));
              sketch.steps("mean", x, new double[] {5, 3}, Palette.MODEL, Sketch.SOLID, i -> "");
              sketch.keyLine("mean", Palette.MODEL, Sketch.SOLID);
              return sketch.finish("");
            });
    assertThat(csv(figure).stream().skip(1))
        .containsExactly(
            "a,T: s,mean,step,n,v,1,5,,,,",
            "a,T: s,mean,step,n,v,2,3,,,,",
            "a,T: s,mean,band,n,v,1,4,,6,,",
            "a,T: s,mean,band,n,v,2,2,,5,,");
  }

  private List<String> csv(Figure figure) throws IOException {
    Reports.writeCsv(ChartData.of(List.of(figure)), folder.resolve("data.csv"));
    return Files.readAllLines(folder.resolve("data.csv"));
  }
}
