package winnow.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import winnow.solver.Solver;
import winnow.solver.cma.Cma;

/**
 * {@code auto} on a random {@link Suite}, against the best of four stand-ins for the peers on each
 * case. Arguments: the suite's seed, and runs. {@code auto} was tuned on seeds 1 and 2.
 */
public final class Generalisation {
  private static final int ROUNDS = 8;

  private Generalisation() {}

  public static void main(String[] arguments) {
    long seed = arguments.length > 0 ? Long.parseLong(arguments[0]) : 3;
    int runs = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 11;
    List<Double> ratios = new ArrayList<>();
    for (Suite.Case each : Suite.generate(seed, ROUNDS)) {
      int usual = Cma.usualPopulation(each.problem().space().dimension());
      double peer =
          Stream.<Supplier<Solver>>concat(
                  Stream.of(Tbpsa::new),
                  Stream.of(1, 3, 10)
                      .map(times -> Trials.solver("cma-es", "population", times * usual)))
              .mapToDouble(
                  solver -> Trials.medianGap(each.problem(), solver, each.budget(), 1, runs))
              .min()
              .orElseThrow();
      double gap = Trials.medianGap(each.problem(), Trials.solver("auto"), each.budget(), 1, runs);
      ratios.add(peer / gap);
      Trials.print(
          "%-50s auto %-10.3g best peer %-10.3g %.3g times closer",
          each.name(), gap, peer, peer / gap);
    }
    Trials.print(
        "Geometric mean: %.2f times closer. Of %d cases, further in %d and over twice as far in %d."
            + " Worst: %.2f.",
        Trials.geometricMean(ratios),
        ratios.size(),
        ratios.stream().filter(ratio -> ratio < 1).count(),
        ratios.stream().filter(ratio -> ratio < 0.5).count(),
        Collections.min(ratios));
  }
}
