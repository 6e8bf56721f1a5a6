package winnow.solver.goal;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import winnow.sampling.Visit;
import winnow.surrogate.Reading;

/**
 * Recognises a number such as 1e20, with which a simulator says that it has no result. Any model
 * that took it for a value would describe nothing else.
 */
final class Sentinels {
  /** A sentinel is at least this large, and this many times every ordinary value. */
  private static final double GAP = 999;

  /** Beyond a gap this wide, even a single value is one. */
  private static final double VAST_GAP = 1e9;

  /**
   * Otherwise it must come back, to within this share, and more often than a rare disaster does.
   */
  private static final double SAME = 0.01;

  private static final double LEAST_SHARE = 0.04;
  private static final int LEAST_ORDINARY = 3;

  /** The first visits are spread widely, so each may be the one that shows a sentinel. */
  private static final int ALWAYS_LOOKED_AT = 64;

  private final Function<Visit, Reading> statistic;
  private double least = Double.POSITIVE_INFINITY;
  private double ordinary;

  Sentinels(Function<Visit, Reading> statistic) {
    this.statistic = statistic;
  }

  boolean isIn(Visit visit) {
    return size(visit) >= least;
  }

  /** Whether the newest of some visits reveals a sentinel that was not known. */
  boolean discover(List<Visit> visits) {
    double newest = size(visits.get(visits.size() - 1));
    if (Math.max(newest, ordinary) < GAP
        || (visits.size() > ALWAYS_LOOKED_AT && newest <= GAP * ordinary)) {
      ordinary = Math.max(ordinary, newest);
      return false;
    }
    List<Visit> sorted = visits.stream().sorted(Comparator.comparingDouble(this::size)).toList();
    ordinary = size(sorted.get(sorted.size() - 1));
    for (int i = sorted.size() - 1; i >= LEAST_ORDINARY && size(sorted.get(i)) >= GAP; i--) {
      double below = size(sorted.get(i - 1));
      double above = size(sorted.get(i));
      if (above > GAP * below) {
        List<Visit> high = sorted.subList(i, sorted.size());
        boolean comesBack =
            high.size() >= Math.max(2, LEAST_SHARE * sorted.size())
                && ordinary < (1 + SAME) * above
                && high.stream()
                    .allMatch(visit -> Math.sqrt(statistic.apply(visit).squares()) < SAME * above);
        if (above > VAST_GAP * Math.max(1, below) || (comesBack && below > 0)) {
          least = (1 - SAME) * above;
          ordinary = below;
          return true;
        }
      }
    }
    return false;
  }

  private double size(Visit visit) {
    return Math.abs(statistic.apply(visit).mean());
  }
}
