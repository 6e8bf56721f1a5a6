package winnow.surrogate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import winnow.algebra.Checkpoints;
import winnow.algebra.Dense;

/**
 * Fits a {@link GaussianProcess} by maximising the likelihood of its readings times the priors.
 *
 * <p>The optimiser is resilient propagation (Rprop), which uses only the signs of the slopes. It
 * needs no line search, and crosses the many orders of magnitude by which a useless part must
 * shrink.
 */
final class MarginalLikelihood {
  private static final int STEPS_FROM_EARLIER = 20;
  private static final int STEPS_FROM_NOTHING = 40;
  private static final double FIRST_STEP_FROM_EARLIER = 0.25;
  private static final double FIRST_STEP_FROM_NOTHING = 0.5;
  private static final double STEP_GROWTH = 1.35;
  private static final double STEP_SHRINKAGE = 0.5;
  private static final double LONGEST_STEP = 2.5;

  /**
   * It stops after so many steps in a row that gain less than this in the logarithm of the
   * likelihood.
   */
  private static final int MOST_IDLE_STEPS = 6;

  private static final double WORTHWHILE = 0.1;

  /** For the slopes by the warp and the noise, which are taken as differences. */
  private static final double DIFFERENCE = 1e-4;

  /** A process, and the negative logarithm of its likelihood times its prior. */
  private record Scored(GaussianProcess process, double cost) {}

  private MarginalLikelihood() {}

  static GaussianProcess maximise(
      List<Reading> readings,
      Domain domain,
      double[] centre,
      @Nullable GaussianProcess earlier,
      boolean afresh) {
    Kernel usual =
        new Kernel(
            domain, centre, radius(readings, domain, centre), Kernel.usualLogs(domain.dimension()));
    double highest = readings.stream().mapToDouble(Reading::mean).max().orElseThrow();
    boolean mirrored = domain.use() == Domain.Use.CROSSING;
    double threshold =
        Math.max(
            OutputModel.threshold(readings, mirrored, earlier),
            Math.min(domain.plainUpTo(), highest));
    List<Scored> ends = new ArrayList<>();
    if (earlier != null) {
      ends.add(
          descend(
              readings,
              usual.with(earlier.kernel.logs()),
              earlier.outputs.movedTo(readings, threshold),
              STEPS_FROM_EARLIER,
              FIRST_STEP_FROM_EARLIER));
    }
    // A polynomial without a warp and a rough shape with one are separate peaks, so each gets a
    // start.
    for (boolean warped : new boolean[] {false, true}) {
      if (earlier == null || (afresh && warped != earlier.outputs.isWarped())) {
        ends.add(
            descend(
                readings,
                usual,
                OutputModel.guess(readings, mirrored, warped).movedTo(readings, threshold),
                STEPS_FROM_NOTHING,
                FIRST_STEP_FROM_NOTHING));
      }
    }
    return Collections.min(ends, Comparator.comparingDouble(Scored::cost)).process();
  }

  private static Scored descend(
      List<Reading> readings, Kernel start, OutputModel first, int steps, double firstStep) {
    int own = start.logs().length;
    double[] logs = MathArrays.concatenate(start.logs(), first.logs());
    double[] lengths = DoubleStream.generate(() -> firstStep).limit(logs.length).toArray();
    double[] before = new double[logs.length];
    Scored best = null;
    int idle = 0;
    OutputModel outputs = first;
    for (int step = 0; ; step++) {
      Checkpoints.pass();
      double[] kernelLogs = Arrays.copyOf(logs, own);
      start.clamp(kernelLogs);
      outputs = outputs.with(readings, Arrays.copyOfRange(logs, own, logs.length));
      logs = MathArrays.concatenate(kernelLogs, outputs.logs());
      GaussianProcess process = new GaussianProcess(readings, start.with(kernelLogs), outputs);
      double[] gradient = new double[logs.length];
      double cost = process.kernel.penalty(gradient) + cost(process);
      idle = best == null || cost < best.cost() - WORTHWHILE ? 0 : idle + 1;
      best = best == null || cost < best.cost() ? new Scored(process, cost) : best;
      if (step == steps || idle == MOST_IDLE_STEPS) {
        return best;
      }
      Dense.add(gradient, 1, gradient(process));
      for (int i = 0; i < logs.length; i++) {
        double agreement = gradient[i] * before[i];
        lengths[i] =
            Math.min(
                LONGEST_STEP,
                lengths[i] * (agreement > 0 ? STEP_GROWTH : agreement < 0 ? STEP_SHRINKAGE : 1));
        before[i] = agreement < 0 || Double.isNaN(gradient[i]) ? 0 : gradient[i];
        logs[i] -= Math.signum(before[i]) * lengths[i];
      }
    }
  }

  static double cost(GaussianProcess process) {
    double cost =
        (Dense.dot(process.warped, process.weights) + process.factors.logDeterminant()) / 2
            + outputCost(process.readings, process.outputs);
    return Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
  }

  /** The slopes of {@link #cost} by the kernel's logarithms, then by the output model's. */
  static double[] gradient(GaussianProcess process) {
    double[][] sensitivity = process.factors.inverse();
    for (int i = 0; i < sensitivity.length; i++) {
      Dense.add(sensitivity[i], -process.weights[i], process.weights);
      sensitivity[i][i] /= 2;
    }
    double[] byOutputs = new double[OutputModel.Entry.values().length];
    Arrays.setAll(
        byOutputs,
        i ->
            (linearised(process, sensitivity, i, DIFFERENCE)
                    - linearised(process, sensitivity, i, -DIFFERENCE))
                / (2 * DIFFERENCE));
    return MathArrays.concatenate(
        new CovarianceSlopes(process.covariances).byLogs(process.points, sensitivity), byOutputs);
  }

  /**
   * The cost with one logarithm of the output model changed, to first order and up to a constant.
   */
  private static double linearised(
      GaussianProcess process, double[][] sensitivity, int entry, double change) {
    double[] logs = process.outputs.logs();
    logs[entry] += change;
    OutputModel changed = process.outputs.exactly(process.readings, logs);
    double[] cost = {outputCost(process.readings, changed)};
    for (int i = 0; i < sensitivity.length; i++) {
      cost[0] +=
          process.weights[i] * (changed.warp(process.readings.get(i).mean()) - process.warped[i]);
    }
    process.visitNoise(changed, (i, j, covariance) -> cost[0] += sensitivity[i][j] * covariance);
    return cost[0];
  }

  /** The warp's Jacobian, and the likelihood of the scatter within each reading. */
  private static double outputCost(List<Reading> readings, OutputModel outputs) {
    double cost = 0;
    for (Reading reading : readings) {
      cost -= Math.log(outputs.slope(reading.mean()));
      if (reading.count() > 1) {
        double variance =
            outputs.noise(reading.mean())
                + (reading.scenario() == Reading.ALONE ? 0 : outputs.scenarioNoise());
        cost += ((reading.count() - 1) * Math.log(variance) + reading.squares() / variance) / 2;
      }
    }
    return cost;
  }

  private static double radius(List<Reading> readings, Domain domain, double[] centre) {
    double sum = 0;
    for (Reading reading : readings) {
      for (int k : domain.ordered()) {
        sum += Math.pow(reading.position()[k] - centre[k], 2);
      }
    }
    return sum > 0 ? Math.sqrt(sum / readings.size()) : 1;
  }
}
