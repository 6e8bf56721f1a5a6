package winnow.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import winnow.solver.Solver;
import winnow.solver.cma.Cma;

/**
 * {@code auto} on generated problems, against the best of some stand-ins for the peers on each
 * case. Arguments: the kind ({@code small}, {@code discrete} or {@code large}), the suite's seed,
 * and runs. {@code auto} was tuned on seeds 1 and 2.
 */
public final class Generalisation {
  private Generalisation() {}

  public static void main(String[] arguments) {
    String kind = arguments.length > 0 ? arguments[0] : "large";
    long seed = arguments.length > 1 ? Long.parseLong(arguments[1]) : 3;
    int runs = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 11;
    // A discrete run often ends exactly at the optimum, so its median says little.
    ToDoubleFunction<Trials.Gaps> typical =
        kind.equals("discrete") ? Trials.Gaps::mean : Trials.Gaps::median;
    List<Double> ratios = new ArrayList<>();
    List<Double> unluckyRatios = new ArrayList<>();
    for (Suite.Case each : cases(kind, seed)) {
      Trials.Gaps peer =
          peers(kind, each)
              .map(solver -> Trials.gaps(each, solver, 1, runs))
              .min(Comparator.comparingDouble(typical))
              .orElseThrow();
      Trials.Gaps gaps = Trials.gaps(each, Trials.solver("auto"), 1, runs);
      ratios.add(typical.applyAsDouble(peer) / typical.applyAsDouble(gaps));
      unluckyRatios.add(peer.worstInTen() / gaps.worstInTen());
      Trials.print(
          "%-50s auto %-9.2g (worst in ten %-9.2g) best peer %-9.2g (%-9.2g) %.3g times closer",
          each.name(),
          typical.applyAsDouble(gaps),
          gaps.worstInTen(),
          typical.applyAsDouble(peer),
          peer.worstInTen(),
          ratios.get(ratios.size() - 1));
    }
    Trials.print(
        "Geometric mean: %.2f times closer, and %.2f for the worst run in ten. Of %d cases, further"
            + " in %d and over twice as far in %d. Worst: %.2f.",
        Trials.geometricMean(ratios),
        Trials.geometricMean(unluckyRatios),
        ratios.size(),
        ratios.stream().filter(ratio -> ratio < 1).count(),
        ratios.stream().filter(ratio -> ratio < 0.5).count(),
        Collections.min(ratios));
  }

  static List<Suite.Case> cases(String kind, long seed) {
    return switch (kind) {
      case "small" -> Suite.small(seed, 3);
      case "discrete" -> DiscreteSuite.generate(seed, 3);
      case "large" -> Suite.large(seed, 8);
      default -> throw new IllegalArgumentException("The kinds are small, discrete and large.");
    };
  }

  static Stream<Supplier<Solver>> peers(String kind, Suite.Case each) {
    int usual = Cma.usualPopulation(each.problem().space().dimension());
    Stream<Supplier<Solver>> evolution =
        Stream.of(1, 3, 10).map(times -> Trials.solver("cma-es", "population", times * usual));
    return switch (kind) {
      case "small" -> Stream.of(Tpe::new, () -> new PlainBayes(false), () -> new PlainBayes(true));
      case "discrete" ->
          Stream.concat(
              Stream.concat(Stream.of(Tpe::new), evolution),
              Stream.of("aseda", "fseda", "hs-ocba", "pso-rl", "snm-q-b", "sprs")
                  .map(Trials::solver));
      default -> Stream.concat(Stream.of(Tbpsa::new), evolution);
    };
  }
}
