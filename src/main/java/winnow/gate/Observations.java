package winnow.gate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import winnow.problem.Objective;
import winnow.stats.QuantileEstimator;

/** Turns a simulator's outputs into observations to minimise. */
final class Observations {
  private static final int LEAST_BATCH = 30;
  private static final int TAIL_VALUES = 3;
  private static final int LEAST_OBSERVATIONS = 10;
  private static final int WINDOW = 256;

  private final Objective objective;

  /** The objective that needs the largest batch. */
  private final Objective rarest;

  private double[] weights = {1};
  private double worst = Double.NEGATIVE_INFINITY;
  private double worstBefore = Double.NEGATIVE_INFINITY;
  private int inWindow;

  Observations(List<Objective> objectives, long budget) {
    objective = objectives.get(0);
    rarest =
        objectives.stream()
            .filter(each -> each.kind() == Objective.Kind.QUANTILE)
            .max(Comparator.comparingDouble(each -> Math.abs(each.level() - 0.5)))
            .orElse(objective);
    // A batch needs a few values beyond the quantile, or its estimate is badly biased.
    double tail = Math.min(level(), 1 - level());
    int size = Math.max(LEAST_BATCH, (int) Math.ceil(TAIL_VALUES / tail - 1e-6));
    use(QuantileEstimator.HARRELL_DAVIS, (int) Math.min(size, budget / LEAST_OBSERVATIONS), budget);
  }

  /** The level of the quantile once outputs have been turned into losses. */
  double level() {
    return levelOf(rarest);
  }

  private static double levelOf(Objective of) {
    return of.isMaximized() ? 1 - of.level() : of.level();
  }

  int batchSize() {
    return weights.length;
  }

  void use(QuantileEstimator estimator, int batchSize, long budget) {
    if (rarest.kind() == Objective.Kind.QUANTILE) {
      weights = weights(objective, estimator, (int) Math.max(1, Math.min(batchSize, budget)));
    }
  }

  private static double[] weights(Objective of, QuantileEstimator estimator, int size) {
    return of.kind() == Objective.Kind.QUANTILE
        ? estimator.weights(size, levelOf(of))
        : DoubleStream.generate(() -> 1.0 / size).limit(size).toArray();
  }

  /**
   * The observations of any objective that some outputs make; for a quantile, in so many batches.
   */
  static double[] inBatches(Objective of, double[] outputs, int batches) {
    int size = Math.max(1, outputs.length / batches);
    if (size == 1) {
      return Arrays.stream(outputs).map(of::loss).toArray();
    }
    double[] weights = weights(of, QuantileEstimator.HARRELL_DAVIS, size);
    return IntStream.range(0, outputs.length / size)
        .mapToDouble(
            i ->
                QuantileEstimator.apply(
                    weights,
                    Arrays.stream(outputs, i * size, (i + 1) * size).map(of::loss).toArray()))
        .toArray();
  }

  /** Takes note of a successful output, in case a failure needs a stand-in. */
  void note(double output) {
    double loss = objective.loss(output);
    if (loss > worst) {
      worst = loss;
    }
    if (++inWindow == WINDOW) {
      worstBefore = worst;
      worst = Double.NEGATIVE_INFINITY;
      inWindow = 0;
    }
  }

  /** The observation made from one batch's worth of outputs. */
  double of(IntToDoubleFunction outputs, int first, boolean suspect) {
    if (suspect) {
      return standIn();
    }
    if (weights.length == 1) {
      return loss(outputs.applyAsDouble(first));
    }
    double[] sample = new double[weights.length];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = loss(outputs.applyAsDouble(first + i));
    }
    return QuantileEstimator.apply(weights, sample);
  }

  /** The observations made from as many whole batches as some outputs hold. */
  double[] of(double[] outputs) {
    return IntStream.range(0, outputs.length / batchSize())
        .mapToDouble(j -> of(i -> outputs[i], j * batchSize(), false))
        .toArray();
  }

  /** The observation made from fewer outputs than a batch has. */
  double ofFewer(double[] outputs) {
    return QuantileEstimator.apply(
        weights(objective, QuantileEstimator.HARRELL_DAVIS, outputs.length),
        Arrays.stream(outputs).map(this::loss).toArray());
  }

  private double loss(double output) {
    return Double.isNaN(output) ? standIn() : objective.loss(output);
  }

  private double standIn() {
    if (objective.kind() == Objective.Kind.PROBABILITY) {
      return 1;
    }
    double recent = Math.max(worst, worstBefore);
    // Slightly above the worst, so that a failure loses a tie even on a constant function.
    return Double.isInfinite(recent)
        ? 10 * RowCheck.LARGEST_OUTPUT
        : recent + 1e-9 * Math.abs(recent) + Double.MIN_NORMAL;
  }
}
