package winnow.solver.auto.evolution;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.apache.commons.math3.util.MathArrays;
import winnow.stats.RobustDeviation;
import winnow.stats.Tally;

/** Measures the noise during an exploration, by observing a few points of a generation twice. */
final class NoiseEstimate {

  /** The repeats cost a tenth of the exploration, and less in a large population. */
  private static final int POINTS_PER_REPEAT = 10;

  private static final int MOST_AT_ONCE = 8;

  /** On a shared scenario, one repeat is used up by the shift that all have in common. */
  private static final int LEAST_SHARED = 3;

  /** These give the deviation to within a third. */
  private static final int LEAST_REPEATS = 6;

  /** The noise may change as the search moves, so only the latest repeats count. */
  private static final int GENERATIONS_KEPT = 4;

  private static final int LEAST_KEPT = 10;
  private static final int MOST_KEPT = 30;

  /** Noise below this share of a generation's spread changes no rank, and is gauged less often. */
  private static final double NEGLIGIBLE = 0.02;

  private static final int PAUSE_IF_NEGLIGIBLE = 3;
  private static final double ROUNDING = 1e-12;

  private final Deque<Double> differences = new ArrayDeque<>();
  private final boolean shared;
  private boolean negligible;
  private int generations;

  /** On shared scenarios, noise is what changes the differences between points. */
  NoiseEstimate(boolean shared) {
    this.shared = shared;
  }

  /** How many points to repeat in the next generation. Few are while the noise is negligible. */
  int repeatsFor(int population) {
    generations++;
    int usual =
        Math.max(shared ? LEAST_SHARED : 1, Math.min(MOST_AT_ONCE, population / POINTS_PER_REPEAT));
    return generations
                % ((negligible ? PAUSE_IF_NEGLIGIBLE : 1)
                    * (shared && population < LEAST_SHARED * POINTS_PER_REPEAT ? 2 : 1))
            == 0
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
        ROUNDING
            * Arrays.stream(MathArrays.concatenate(first, second)).map(Math::abs).max().orElse(0);
    Arrays.stream(changes)
        .map(
            change ->
                Math.abs(change - common) <= trace
                    ? 0
                    : (change - common) / Math.sqrt(shared ? 2 - 2.0 / changes.length : 2))
        .forEach(differences::addLast);
    while (differences.size()
        > Math.min(MOST_KEPT, Math.max(LEAST_KEPT, GENERATIONS_KEPT * changes.length))) {
      differences.removeFirst();
    }
    negligible = differences.size() >= LEAST_REPEATS / 2 && deviation() <= NEGLIGIBLE * spread;
  }

  boolean isKnown() {
    return differences.size() >= LEAST_REPEATS;
  }

  /** The standard deviation of the recent noise; 0 before any is measured. */
  double deviation() {
    return differences.isEmpty()
        ? 0
        : RobustDeviation.of(differences.stream().mapToDouble(difference -> difference).toArray());
  }
}
