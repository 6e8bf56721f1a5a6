package winnow.solver.auto.bayes;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Dense;
import winnow.stats.Tally;
import winnow.surrogate.GaussianProcess;
import winnow.surrogate.Reading;
import winnow.surrogate.Surrogate;

/**
 * For scenarios that multiply the outputs instead of adding to them, as instances of very unequal
 * size do. Their sizes cancel in ratios, so the model is then of the logarithms. In that model a
 * small scenario counts as much as a large one.
 */
final class ScenarioSizes {
  private static final int LEAST_SCENARIOS = 3;

  /** The largest must be this many times the smallest. */
  private static final double UNEQUAL = 20;

  /**
   * Differences must vary between scenarios by this many times as much as ratios do, in logarithms.
   */
  private static final double PROPORTIONAL = 1.5;

  /** And the scenarios' sizes by this many times as much as the points within one. */
  private static final double DOMINANT = 2;

  /** The first readings show it, if any do. */
  private static final int MOST_READINGS = 80;

  private ScenarioSizes() {}

  static boolean areUnequal(List<Reading> readings) {
    if (readings.size() > MOST_READINGS
        || !readings.stream().allMatch(reading -> reading.mean() > 0)) {
      return false;
    }
    List<Tally> logs =
        readings.stream()
            .collect(Collectors.groupingBy(Reading::scenario, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(
                group ->
                    Tally.of(
                        group.stream().mapToDouble(reading -> Math.log(reading.mean())).toArray()))
            .filter(group -> group.deviation() > 0)
            .toList();
    if (logs.size() < LEAST_SCENARIOS) {
      return false;
    }
    double[] sizes = logs.stream().mapToDouble(Tally::mean).toArray();
    double[] ratios = logs.stream().mapToDouble(group -> Math.log(group.deviation())).toArray();
    return StatUtils.max(sizes) - StatUtils.min(sizes) > Math.log(UNEQUAL)
        && Tally.of(sizes).deviation() > DOMINANT * Math.exp(StatUtils.max(ratios))
        && Tally.of(MathArrays.ebeAdd(sizes, ratios)).deviation()
            > PROPORTIONAL * Tally.of(ratios).deviation();
  }

  static Reading logarithm(Reading reading) {
    double mean = Math.max(Dense.TINY, reading.mean());
    return reading.scaled(1 / mean, Math.log(mean) - reading.mean() / mean);
  }

  /** A process of such readings, whose values are means over the scenarios that it has seen. */
  static Surrogate ofLogarithms(GaussianProcess process) {
    double size =
        process.readings().stream()
            .mapToDouble(reading -> Math.exp(reading.mean() - process.mean(reading.position())))
            .average()
            .orElseThrow();
    return new Surrogate() {
      @Override
      public double mean(double[] position) {
        return process.mean(position);
      }

      @Override
      public double error(double[] position) {
        return process.error(position);
      }

      @Override
      public double[] gradient(double[] position) {
        return process.gradient(position);
      }

      @Override
      public double value(double[] position) {
        return size * Math.exp(mean(position));
      }
    };
  }
}
