package winnow.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import winnow.catalog.Catalog;
import winnow.problem.Keys;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.stats.Quantiles;
import winnow.study.BuiltinSpec;

/**
 * {@code auto} on the SimOpt models. As in SimOpt's own figures, a gap is the distance from a good
 * known solution, measured on the same fresh replications.
 */
public final class SimOpt {
  private static final int RUNS = 21;
  private static final int REPLICATIONS = 5000;

  /**
   * {@code peerGap} is the median gap of SimOpt's best solver that uses no gradients of the model.
   */
  private record Model(String id, double peerGap, List<Double> good) {}

  private static final List<Model> MODELS =
      List.of(
          new Model("newsvendor", 0.0033, List.of(0.18779)),
          new Model("mm1", 0.0004, List.of(2.82)),
          new Model(
              "san",
              0.39,
              List.of(
                  1.04, 1.94, 1.75, 1.14, 2.07, 1.55, 1.32, 1.50, 1.58, 1.57, 1.23, 1.51, 1.27)),
          new Model("ss-inventory", 10.4, List.of(592.0, 149.0)),
          new Model("dual-sourcing", 60.3, List.of(49.0, 115.0)));

  private SimOpt() {}

  public static void main(String[] arguments) {
    for (Model model : MODELS) {
      BuiltinSpec spec = BuiltinSpec.of(Catalog.named(model.id()));
      Problem problem = spec.build(Path.of(""));
      double good = loss(problem, model.good().stream().mapToDouble(Double::doubleValue).toArray());
      double[] gaps =
          IntStream.rangeClosed(1, RUNS)
              .parallel()
              .mapToDouble(
                  run ->
                      loss(
                              problem,
                              Trials.once(
                                      problem,
                                      Trials.solver("auto").get(),
                                      spec.usualBudget(),
                                      1,
                                      run,
                                      0)
                                  .x())
                          - good)
              .toArray();
      Trials.print(
          "%-14s auto %.2g (quartiles %.2g, %.2g), best SimOpt solver %s",
          model.id(),
          Quantiles.median(gaps),
          Quantiles.of(gaps, 0.25),
          Quantiles.of(gaps, 0.75),
          model.peerGap());
    }
  }

  private static double loss(Problem problem, double[] x) {
    double sum = 0;
    try {
      for (int i = 0; i < REPLICATIONS; i++) {
        sum += problem.simulator().simulate(x, new RandomStream(Keys.mix(i)));
      }
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
    return problem.objective().loss(sum / REPLICATIONS);
  }
}
