package winnow.surrogate;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The covariance of a Gaussian process: a sum of shapes, whose weights the data choose.
 *
 * <p>The polynomial parts see through noise, and are exact on a bowl. The additive part learns each
 * variable's own curve from all points at once. A rational quadratic takes the rest. Each variable
 * has a scale of its own (automatic relevance determination). Across the values of a choice the
 * shapes are correlated, as far as that choice's scale says.
 *
 * @param centre where the polynomial parts are anchored
 * @param radius the typical distance of the points from there
 * @param logs the logarithms of each part's variance, of two lengths, and of each variable's scale
 */
record Kernel(Domain domain, double[] centre, double radius, double[] logs) {
  /**
   * The entries of {@code logs} before the variables' scales, each with the middle of its prior.
   */
  enum Entry {
    LEVEL(0.3),
    LINEAR(0.3),
    BOWL(0.3),
    SQUARES(0.02),
    QUADRATIC(0.02),
    ADDITIVE(0.1),
    CHOICE_EFFECTS(0.3),
    RATIONAL_QUADRATIC(0.2),

    ADDITIVE_LENGTH(0.8),
    RATIONAL_QUADRATIC_LENGTH(0.8);

    final double usual;

    Entry(double usual) {
      this.usual = Math.log(usual);
    }

    boolean isLength() {
      return compareTo(ADDITIVE_LENGTH) >= 0;
    }
  }

  static final int FIRST_SCALE = Entry.values().length;

  /** The variance of the unknown overall level, for outputs of variance 1. */
  static final double CONSTANT = 4;

  /** The standard deviation of the prior mean over the box, on the same scale. */
  private static final double TREND = 0.3;

  /** The priors' widths, in logarithms. Their tails are heavy, so that clear data overrule them. */
  private static final double VARIANCE_WIDTH = 2;

  private static final double LENGTH_WIDTH = 0.8;
  private static final double SCALE_WIDTH = 0.5;
  private static final double SCALE_TAIL = 1.5;

  /** How far each logarithm may go. The least variance is about the rounding error. */
  private static final double[] VARIANCE_RANGE = {-30, 12};

  private static final double[] LENGTH_RANGE = {-4, 3};
  private static final double[] SCALE_RANGE = {-3, 7};

  /**
   * The logarithm of the shortest length, in radii, for describing a function. A shorter one
   * follows noise whose size differs from place to place, and drew wiggles on the call centre's
   * smooth cost.
   */
  private static final double SHORTEST_DESCRIBED = -1.2;

  /** The middle of the prior. */
  static double[] usualLogs(int dimension) {
    double[] logs = new double[FIRST_SCALE + dimension];
    Stream.of(Entry.values()).forEach(entry -> logs[entry.ordinal()] = entry.usual);
    return logs;
  }

  void clamp(double[] logs) {
    for (int i = 0; i < logs.length; i++) {
      double[] range =
          i >= FIRST_SCALE
              ? SCALE_RANGE
              : Entry.values()[i].isLength() ? LENGTH_RANGE : VARIANCE_RANGE;
      logs[i] = Math.max(range[0], Math.min(range[1], logs[i]));
    }
    if (domain.use() == Domain.Use.DESCRIPTION) {
      double finest =
          IntStream.of(domain.ordered()).mapToDouble(k -> logs[FIRST_SCALE + k]).min().orElse(0);
      Stream.of(Entry.values())
          .filter(Entry::isLength)
          .forEach(
              length ->
                  logs[length.ordinal()] =
                      Math.max(logs[length.ordinal()], SHORTEST_DESCRIBED - finest));
    }
  }

  Kernel with(double[] other) {
    return new Kernel(domain, centre, radius, other);
  }

  /** The distance along a variable that counts as 1. */
  double unit(int coordinate) {
    return radius * Math.exp(logs[FIRST_SCALE + coordinate]);
  }

  /**
   * The prior mean: a slight bowl over the unit cube, so that weak data do not send a search into
   * the corners.
   */
  double trend(double[] position) {
    double sum = 0;
    for (int k : domain.ordered()) {
      sum += (position[k] - 0.5) * (position[k] - 0.5) - 1 / 12.0;
    }
    return steepness() * sum;
  }

  /** Adds the slope of the trend. */
  double[] withTrend(double[] slope, double[] position) {
    IntStream.of(domain.ordered()).forEach(k -> slope[k] += 2 * steepness() * (position[k] - 0.5));
    return slope;
  }

  /** The squared distance of a uniform coordinate from its middle has a variance of 1/180. */
  private double steepness() {
    return domain.use() == Domain.Use.MINIMUM
        ? TREND * Math.sqrt(180.0 / Math.max(1, domain.ordered().length))
        : 0;
  }

  /** The negative logarithm of the prior, whose slopes are added to {@code gradient}. */
  double penalty(double[] gradient) {
    double penalty = 0;
    for (Entry entry : Entry.values()) {
      double width = entry.isLength() ? LENGTH_WIDTH : VARIANCE_WIDTH;
      double away = (logs[entry.ordinal()] - entry.usual) / width;
      double root = Math.sqrt(1 + away * away);
      penalty += root;
      gradient[entry.ordinal()] += away / root / width;
    }
    for (int i = FIRST_SCALE; i < logs.length; i++) {
      double away = logs[i] / SCALE_WIDTH;
      penalty += SCALE_TAIL * Math.log1p(away * away / 2);
      gradient[i] += SCALE_TAIL * away / (1 + away * away / 2) / SCALE_WIDTH;
    }
    return penalty;
  }
}
