package winnow.solver.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import winnow.sampling.Candidate;
import winnow.stats.Tally;

/**
 * The last centre that was seen to be no worse than the one before it. Later centres are compared
 * with it, so that a run of misleading steps is noticed and undone.
 */
final class Anchor {
  private static final double CLEARLY = 2.5;

  private Candidate candidate;
  private final List<Double> excesses = new ArrayList<>();

  Anchor(Candidate first) {
    candidate = first;
  }

  Candidate candidate() {
    return candidate;
  }

  /**
   * Takes one round's amounts by which a centre was above the anchor. Returns whether to go back.
   */
  boolean isLeftBehind(Candidate centre, double[] above) {
    Arrays.stream(above).forEach(excesses::add);
    Tally tally = Tally.of(excesses.stream().mapToDouble(excess -> excess).toArray());
    long worse = excesses.stream().filter(excess -> excess > 0).count();
    // A huge excess also inflates the standard error, so the signs are asked too.
    boolean clear =
        tally.count() >= 3
            && tally.mean() > 0
            && (tally.mean() > (CLEARLY + 10.0 / (double) tally.count()) * tally.standardError()
                || (worse == tally.count() && worse >= 8));
    boolean failing = centre.hasFailed() && !candidate.hasFailed() && worse == tally.count();
    if (!clear && !failing && Tally.of(above).mean() <= 0 && tally.mean() <= 0) {
      candidate = centre;
    }
    if (clear || failing || candidate == centre) {
      excesses.clear();
    }
    return clear || failing;
  }
}
