package winnow.sampling;

import java.util.Collection;
import java.util.List;
import winnow.stats.Pareto;
import winnow.surrogate.Reading;

/**
 * What a solver believes of one position of a trade-off.
 *
 * @param losses of the two objectives
 * @param limits the mean that each {@link Bound} is on
 */
public record Compromise(double[] position, double[] losses, double[] limits) {
  public static final Pareto<Compromise> PARETO = new Pareto<>(Compromise::losses);

  /** Takes a visit at its word. */
  public static Compromise of(Visit visit) {
    return new Compromise(visit.position(), means(visit.objectives()), means(visit.limits()));
  }

  /** By how much it breaks some bounds in all; 0 if it meets them. */
  public double violation(List<Bound> bounds) {
    double sum = 0;
    for (int j = 0; j < limits.length; j++) {
      sum += Math.max(0, bounds.get(j).excess(limits[j]));
    }
    return sum;
  }

  /** The front of those that meet some bounds, or else the one that comes nearest. */
  public static List<Compromise> best(Collection<Compromise> all, List<Bound> bounds) {
    double least = all.stream().mapToDouble(each -> each.violation(bounds)).min().orElse(0);
    return PARETO.answer(
        all.stream()
            .filter(each -> each.violation(bounds) == least)
            .limit(least > 0 ? 1 : Long.MAX_VALUE)
            .toList());
  }

  private static double[] means(List<Reading> readings) {
    return readings.stream().mapToDouble(Reading::mean).toArray();
  }
}
