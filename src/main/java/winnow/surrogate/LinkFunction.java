package winnow.surrogate;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/**
 * The scale on which a mean is modelled, and how the noise grows with it, as in a generalised
 * linear model (McCullagh and Nelder, 1989). The mean is modelled, and not that of transformed
 * outputs, so skewed noise biases nothing.
 *
 * @param floor what a logarithm measures from
 * @param size of the outputs above the floor, which says what counts as next to nothing
 */
public record LinkFunction(Kind kind, double floor, double size) {
  /** A mean is kept this share of the size inside the range that its link allows. */
  private static final double EDGE = 1e-6;

  /**
   * Added to a mean's share of the size, so that no output of exactly 0 counts as free of noise.
   */
  private static final double LEAST_NOISE = 0.01;

  /** Beyond this, an exponential is of no use but to overflow. */
  private static final double LARGEST_LOG = 40;

  /** The shapes. */
  public enum Kind {
    /** Noise of one size everywhere. */
    IDENTITY,
    /** A logarithm, with a variance in proportion to the mean, as counts have. */
    COUNT,
    /** A logarithm, with a deviation in proportion to the mean, as waiting times have. */
    RATIO,
    /** For shares and chances. */
    LOGIT
  }

  static final LinkFunction PLAIN = new LinkFunction(Kind.IDENTITY, 0, 1);
  static final LinkFunction CHANCE = new LinkFunction(Kind.LOGIT, 0, 1);

  /** Those that can describe some readings, the plain one first. */
  static List<LinkFunction> possibleFor(List<Reading> readings) {
    DoubleSummaryStatistics means =
        readings.stream().mapToDouble(Reading::mean).summaryStatistics();
    double floor = Math.min(0, means.getMin());
    double size = means.getAverage() - floor;
    boolean varies = means.getMax() > means.getMin();
    return Stream.of(Kind.values())
        .filter(
            kind ->
                kind == Kind.IDENTITY
                    || (varies && (kind != Kind.LOGIT || (floor == 0 && means.getMax() <= 1))))
        .map(kind -> kind == Kind.LOGIT ? CHANCE : new LinkFunction(kind, floor, size))
        .toList();
  }

  /** A mean on this scale. */
  public double of(double mean) {
    return switch (kind) {
      case IDENTITY -> mean;
      case COUNT, RATIO -> Math.log(Math.max(EDGE, (mean - floor) / size));
      case LOGIT -> Math.log(Math.max(EDGE, mean) / Math.max(EDGE, 1 - mean));
    };
  }

  /** Undoes {@link #of}. */
  public double mean(double linked) {
    return switch (kind) {
      case IDENTITY -> linked;
      case COUNT, RATIO -> floor + size * exp(linked);
      case LOGIT -> 1 / (1 + exp(-linked));
    };
  }

  /** The derivative of {@link #mean}. */
  double slope(double linked) {
    return switch (kind) {
      case IDENTITY -> 1;
      case COUNT, RATIO -> size * exp(linked);
      case LOGIT -> 1 / (2 + exp(linked) + exp(-linked));
    };
  }

  /** The variance of one output, but for a constant factor. */
  double variance(double linked) {
    return switch (kind) {
      case IDENTITY -> 1;
      case COUNT -> size * size * (exp(linked) + LEAST_NOISE);
      case RATIO -> Math.pow(size * (exp(linked) + LEAST_NOISE), 2);
      case LOGIT -> slope(linked) + EDGE;
    };
  }

  private static double exp(double linked) {
    return Math.exp(Math.max(-LARGEST_LOG, Math.min(LARGEST_LOG, linked)));
  }
}
