package winnow.bench;

import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Scanner;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import winnow.problem.Keys;
import winnow.problem.RandomStream;
import winnow.problem.Space;
import winnow.stats.Quantiles;
import winnow.stats.Tally;

/**
 * The gap of a solver's answers where limits cut off the minimum. Arguments: the suite ({@code
 * open}, {@code design}, {@code small} or {@code large}), its seed, runs, and a solver of Winnow's
 * or one of {@code botorch}, {@code tpe} and {@code cobyla}. Those three run in the Python that the
 * variable {@code WINNOW_PEERS} names. {@code auto} was tuned on {@code open} and on seed 1.
 */
public final class BindingLimits {
  private static final Set<String> PEERS = Set.of("botorch", "tpe", "cobyla");

  private record Outcome(double[] x, double seconds) {}

  private BindingLimits() {}

  public static void main(String[] arguments) {
    String suite = arguments.length > 0 ? arguments[0] : "design";
    long seed = arguments.length > 1 ? Long.parseLong(arguments[1]) : 3;
    int runs = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 11;
    String solver = arguments.length > 3 ? arguments[3] : "auto";
    List<Double> medians = new ArrayList<>();
    Tally met = new Tally();
    for (Landscapes.Case each : cases(suite, seed)) {
      List<Outcome> outcomes =
          IntStream.rangeClosed(1, runs)
              .parallel()
              .mapToObj(
                  run -> PEERS.contains(solver) ? peer(each, solver, run) : own(each, solver, run))
              .toList();
      Trials.Gaps gaps =
          new Trials.Gaps(
              outcomes.stream().mapToDouble(outcome -> each.gap(outcome.x())).toArray());
      outcomes.forEach(outcome -> met.add(each.isMetAt(outcome.x()) ? 1 : 0));
      medians.add(gaps.median());
      Trials.print(
          "%-58s gap %-8.2g worst in ten %-8.2g met %2d of %d, %.1f s of CPU",
          each.name(),
          gaps.median(),
          gaps.worstInTen(),
          outcomes.stream().filter(outcome -> each.isMetAt(outcome.x())).count(),
          runs,
          Quantiles.median(outcomes.stream().mapToDouble(Outcome::seconds).toArray()));
    }
    Trials.print(
        "Geometric mean %.3g, met in %.1f%% of runs.",
        Trials.geometricMean(medians), 100 * met.mean());
  }

  private static List<Landscapes.Case> cases(String suite, long seed) {
    return switch (suite) {
      case "open" -> DesignProblems.open();
      case "design" -> DesignProblems.heldOut();
      case "small" -> Landscapes.limit(Suite.small(seed, 2), 6, seed);
      case "large" -> Landscapes.limit(Suite.large(seed, 2), 10, seed);
      default ->
          throw new IllegalArgumentException("The suites are open, design, small and large.");
    };
  }

  private static Outcome own(Landscapes.Case each, String solver, int run) {
    long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    double[] x =
        Trials.once(each.problem(), Trials.solver(solver).get(), each.budget(), 1, run, 0).x();
    return new Outcome(
        x, (double) (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began) / 1e9);
  }

  /**
   * The peer prints a position and reads its outputs, and at last prints its answer and its time.
   */
  private static Outcome peer(Landscapes.Case each, String peer, int run) {
    Space space = each.problem().space();
    RandomStream random = new RandomStream(Keys.mix(run));
    try {
      Process python =
          new ProcessBuilder(
                  Objects.requireNonNullElse(System.getenv("WINNOW_PEERS"), "python3"),
                  "src/bench/python/limited_peers.py",
                  peer,
                  "" + space.dimension(),
                  "" + each.budget(),
                  "" + run)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try (Scanner asked = new Scanner(python.getInputStream(), StandardCharsets.UTF_8);
          PrintStream told =
              new PrintStream(python.getOutputStream(), true, StandardCharsets.UTF_8)) {
        while (true) {
          String[] words = asked.nextLine().split(" ");
          double[] numbers = Stream.of(words).skip(1).mapToDouble(Double::parseDouble).toArray();
          if (words[0].equals("answer")) {
            return new Outcome(space.point(numbers), numbers[space.dimension()]);
          }
          told.println(
              Arrays.toString(each.problem().simulator().outputs(space.point(numbers), random)));
        }
      }
    } catch (Exception e) {
      throw new IllegalStateException(peer + " failed on " + each.name(), e);
    }
  }
}
