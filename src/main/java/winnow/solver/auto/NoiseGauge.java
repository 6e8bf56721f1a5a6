package winnow.solver.auto;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.apache.commons.math3.util.MathArrays;
import winnow.stats.Tally;

/** Measures the noise during an exploration, by observing a few points of a generation twice. */
final class NoiseGauge {
  private static final int LEAST_REPEATS = 6;
  private static final int MOST_KEPT = 30;
  private static final double NEGLIGIBLE = 0.02;

  private final Deque<Double> differences = new ArrayDeque<>();
  private final boolean shared;
  private boolean negligible;
  private int generations;

  /** On shared scenarios, noise is what changes the differences between points. */
  NoiseGauge(boolean shared) {
    this.shared = shared;
  }

  /** How many points to repeat in the next generation. Few are while the noise is negligible. */
  int repeatsFor(int population) {
    generations++;
    int usual = Math.max(shared ? 3 : 1, Math.min(8, population / 10));
    return generations % ((negligible ? 3 : 1) * (shared && population < 30 ? 2 : 1)) == 0
        ? usual
        : 0;
  }

  /**
   * Takes the first and second values of the repeated points, and the spread of their generation.
   */
  void add(double[] first, double[] second, double spread) {
    double[] changes = MathArrays.ebeSubtract(second, first);
    if (changes.length < (shared ? 2 : 1)) {
      return;
    }
    double common = shared ? Tally.of(changes).mean() : 0;
    // Rounding leaves a trace when a scenario only adds a constant.
    double trace =
        1e-12 * Arrays.stream(MathArrays.concatenate(first, second)).map(Math::abs).max().orElse(0);
    Arrays.stream(changes)
        .map(
            change ->
                Math.abs(change - common) <= trace
                    ? 0
                    : (change - common) / Math.sqrt(shared ? 2 - 2.0 / changes.length : 2))
        .forEach(differences::addLast);
    while (differences.size() > Math.min(MOST_KEPT, Math.max(10, 4 * changes.length))) {
      differences.removeFirst();
    }
    negligible = differences.size() >= 3 && deviation() <= NEGLIGIBLE * spread;
  }

  boolean isKnown() {
    return differences.size() >= LEAST_REPEATS;
  }

  /** The standard deviation of the recent noise; 0 before any is measured. */
  double deviation() {
    return differences.isEmpty()
        ? 0
        : Spread.of(differences.stream().mapToDouble(difference -> difference).toArray());
  }
}
