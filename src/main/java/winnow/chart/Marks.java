package winnow.chart;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jfree.data.xy.DefaultXYDataset;
import winnow.study.RunResult;

/** The data of one layer of a chart, with a tooltip, and perhaps a run, for each point. */
public final class Marks extends DefaultXYDataset {
  private static final long serialVersionUID = 1;

  private final transient IntFunction<String> tooltips;
  private final transient List<RunResult> runs;

  Marks(String name, double[] x, double[] y, IntFunction<String> tooltips, List<RunResult> runs) {
    this.tooltips = tooltips;
    this.runs = runs;
    addSeries(name, new double[][] {x, y});
  }

  /** The run behind a point, if it stands for one. */
  public Optional<RunResult> run(int item) {
    return item < runs.size() ? Optional.of(runs.get(item)) : Optional.empty();
  }

  String tooltip(int item) {
    return tooltips.apply(item);
  }
}
