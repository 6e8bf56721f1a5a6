package winnow.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import winnow.store.StudyReader;
import winnow.study.ProblemSpec;
import winnow.study.Study;

/**
 * {@code auto} against the best median gap that pycma, Nevergrad or SimOpt reached on each of the
 * panel's problems. Arguments: runs, seed.
 */
public final class Panel {
  private static final double[] BEST_PEER = {
    0.0576, 0.597, 1.01, 0.0326, 0.175, Trials.FLOOR, 0.108, 0.0527
  };

  private Panel() {}

  public static void main(String[] arguments) {
    int runs = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 21;
    long seed = arguments.length > 1 ? Long.parseLong(arguments[1]) : 1;
    Study study = StudyReader.read(Path.of("samples", "benchmarks", "panel.yaml"));
    List<Double> ratios = new ArrayList<>();
    for (ProblemSpec spec : study.problems()) {
      double peer = BEST_PEER[ratios.size()];
      Trials.Gaps gaps =
          Trials.gaps(
              new Suite.Case(spec.label(), spec.build(study.folder()), study.budgets(spec).get(0)),
              Trials.solver("auto"),
              seed,
              runs);
      double gap = gaps.median();
      ratios.add(peer / gap);
      Trials.print(
          "%-20s auto %-10.3g worst in ten %-10.3g best peer %-8.3g %.3g times closer",
          spec.label(), gap, gaps.worstInTen(), peer, peer / gap);
    }
    Trials.print(
        "Geometric mean: %.1f times closer. Worst: %.2f.",
        Trials.geometricMean(ratios), Collections.min(ratios));
  }
}
