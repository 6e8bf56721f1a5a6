package winnow.surrogate;

import java.util.List;
import winnow.stats.Tally;

/**
 * Outputs at one position.
 *
 * @param squares the sum of their squared deviations from their mean
 * @param scenario the same for readings that had the same random numbers; otherwise {@link #ALONE}
 */
public record Reading(double[] position, double mean, int count, double squares, long scenario) {
  public static final long ALONE = Long.MIN_VALUE;

  public static Reading of(double[] position, double[] outputs, long scenario) {
    Tally tally = Tally.of(outputs);
    return new Reading(
        position, tally.mean(), outputs.length, tally.variance() * (outputs.length - 1), scenario);
  }

  /** This and another reading at the same position, as one. */
  public Reading pooledWith(Reading other) {
    int total = count + other.count;
    double step = other.mean - mean;
    return new Reading(
        position,
        mean + step * other.count / total,
        total,
        squares + other.squares + step * step * count * other.count / total,
        scenario);
  }

  /** This reading at another position. */
  public Reading at(double[] other) {
    return new Reading(other, mean, count, squares, scenario);
  }

  /** Of the outputs times a factor, plus a shift. */
  public Reading scaled(double factor, double shift) {
    return new Reading(position, factor * mean + shift, count, factor * factor * squares, scenario);
  }

  /** This reading, as if it shared its random numbers with no other. */
  public Reading alone() {
    return new Reading(position, mean, count, squares, ALONE);
  }

  /** Whether its outputs could all be 1 or 0, as those of an event are. */
  public boolean isOnesAndZeros() {
    return mean >= 0
        && mean <= 1
        && Math.abs(squares / count - mean * (1 - mean)) < 1e-9
        && Math.abs(mean * count - Math.rint(mean * count)) < 1e-6;
  }

  public boolean sharesScenarioWith(Reading other) {
    return scenario != ALONE && scenario == other.scenario;
  }

  /** The variance of one output, from the scatter within some readings; 0 if none has several. */
  public static double pooledVariance(List<Reading> readings) {
    return readings.stream().mapToDouble(Reading::squares).sum()
        / Math.max(1, readings.stream().mapToInt(reading -> reading.count() - 1).sum());
  }
}
