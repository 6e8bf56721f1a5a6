package winnow.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import winnow.surrogate.Reading;

/**
 * What some replications of one candidate gave. Those that failed are left out, and a visit at
 * which none can be trusted has no readings at all.
 *
 * @param objectives the observations of each objective
 * @param limits for each {@link Bound}, the number whose mean it bounds
 * @param nearness for each, a number that is positive just when its event happens; or the same as
 *     in {@code limits}
 */
public record Visit(
    Candidate candidate, List<Reading> objectives, List<Reading> limits, List<Reading> nearness) {
  public static Visit failed(Candidate candidate) {
    return new Visit(candidate, List.of(), List.of(), List.of());
  }

  public boolean worked() {
    return !objectives.isEmpty();
  }

  /** Of the first objective. */
  public Reading objective() {
    return objectives.get(0);
  }

  public double[] position() {
    return objective().position();
  }

  /** This and another visit to the same point, as one. */
  public Visit pooledWith(Visit other) {
    return new Visit(
        candidate,
        pooled(objectives, other.objectives),
        pooled(limits, other.limits),
        pooled(nearness, other.nearness));
  }

  /** The same readings at another position. */
  public Visit at(double[] position) {
    UnaryOperator<List<Reading>> moved =
        readings -> readings.stream().map(reading -> reading.at(position)).toList();
    return new Visit(
        candidate, moved.apply(objectives), moved.apply(limits), moved.apply(nearness));
  }

  private static List<Reading> pooled(List<Reading> these, List<Reading> others) {
    Reading[] pooled = new Reading[these.size()];
    Arrays.setAll(pooled, k -> these.get(k).pooledWith(others.get(k)));
    return List.of(pooled);
  }
}
