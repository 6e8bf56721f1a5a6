package winnow.solver.goal;

import winnow.surrogate.Reading;

/**
 * Compares one statistic's readings at each point with its earlier ones, to tell how noisy it is.
 */
final class Repeats {
  /**
   * Whole outputs often agree by chance, so it takes this many repeats to show that they have no
   * noise.
   */
  private static final int AGREEMENTS_OF_WHOLE_OUTPUTS = 12;

  /** The most that passes and failures can scatter. */
  private static final double COIN_DEVIATION = 0.5;

  private final boolean passFail;
  private double squares;
  private long count;
  private boolean fractionRepeated;

  Repeats(boolean passFail) {
    this.passFail = passFail;
  }

  /** Takes note of a new reading, and of all at its point with it. */
  void add(Reading fresh, Reading pooled) {
    int before = pooled.count() - fresh.count();
    if (pooled.count() > 1) {
      double step = fresh.mean() - pooled.mean();
      squares +=
          fresh.squares()
              + (before > 0 ? step * step * fresh.count() * pooled.count() / before : 0);
      count += fresh.count() - (before > 0 ? 0 : 1);
      fractionRepeated |= fresh.mean() != Math.rint(fresh.mean());
    }
  }

  long count() {
    return count;
  }

  Noise noise() {
    if (passFail || squares > 0) {
      return Noise.PRESENT;
    }
    return fractionRepeated || count >= AGREEMENTS_OF_WHOLE_OUTPUTS ? Noise.ABSENT : Noise.UNKNOWN;
  }

  /** The pooled standard deviation of an observation. */
  double deviation() {
    return passFail && squares == 0
        ? COIN_DEVIATION
        : Math.sqrt(squares / (double) Math.max(1, count));
  }
}
