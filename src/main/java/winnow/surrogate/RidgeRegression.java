package winnow.surrogate;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.algebra.Checkpoints;
import winnow.algebra.Cholesky;
import winnow.algebra.Dense;

/**
 * Ridge regression in which each group of terms is shrunk as far as the evidence suggests (MacKay's
 * update).
 */
public final class RidgeRegression {
  /** The group of terms that are never shrunk. */
  static final int FREE = 0;

  private static final int GROUPS = 3;
  private static final int ROWS_IN_CACHE = 32;

  /** The shrinkage has mostly settled after these many updates; with many terms, fewer must do. */
  private static final int UPDATES = 4;

  private static final int MANY_TERMS = 200;

  /**
   * The first penalty, as a share of what the rows say of a term when there are as many as terms.
   */
  private static final double FIRST_PENALTY = 0.3;

  /** From no shrinkage to speak of, to a group switched off; as multiples of what the rows say. */
  private static final double[] PENALTY_RANGE = {1e-12, 1e6};

  private static final double JITTER = 1e-14;
  private static final double LONGEST_STRIDE = 3;

  private final double[][] rows;
  private final Cholesky posterior;
  private double determined;

  /**
   * Chooses the shrinkage for some values. {@code groupOf} gives each term's group, from 0 to 2.
   */
  public RidgeRegression(double[][] rows, double[] values, IntUnaryOperator groupOf) {
    this.rows = rows;
    int size = rows[0].length;
    int[] groups = IntStream.range(0, size).map(groupOf).toArray();
    double[][] gram = gram(rows);
    double[] information =
        IntStream.range(0, GROUPS)
            .mapToDouble(
                group ->
                    IntStream.range(0, size)
                            .filter(i -> groups[i] == group)
                            .mapToDouble(i -> gram[i][i])
                            .average()
                            .orElse(0)
                        + Dense.TINY)
            .toArray();
    double[] penalties = MathArrays.scale(FIRST_PENALTY * size / rows.length, information);
    boolean anyShrunk = Arrays.stream(groups).anyMatch(group -> group != FREE);
    Cholesky latest = solve(gram, groups, penalties);
    for (int round = 0; anyShrunk && round < (size > MANY_TERMS ? UPDATES / 2 : UPDATES); round++) {
      revise(latest, values, groups, penalties);
      Arrays.setAll(
          penalties,
          group ->
              Math.max(
                  PENALTY_RANGE[0] * information[group],
                  Math.min(PENALTY_RANGE[1] * information[group], penalties[group])));
      latest = solve(gram, groups, penalties);
    }
    posterior = latest;
    determined = anyShrunk ? determined : size;
  }

  /** The coefficients for any values on the same rows. */
  public double[] coefficients(double[] values) {
    return posterior.solve(moments(values));
  }

  double[] residuals(double[] values, double[] coefficients) {
    return MathArrays.ebeSubtract(values, Dense.times(rows, coefficients));
  }

  /** The variance of the fit at a row, for noise of variance 1. */
  double leverage(double[] row) {
    return posterior.inverseForm(row);
  }

  /** The effective number of coefficients. */
  double determined() {
    return determined;
  }

  private void revise(Cholesky current, double[] values, int[] groups, double[] penalties) {
    double[] coefficients = current.solve(moments(values));
    double[] variances = current.inverseDiagonal();
    double[] counts = new double[GROUPS];
    double[] energy = new double[GROUPS];
    for (int i = 0; i < groups.length; i++) {
      counts[groups[i]] += groups[i] == FREE ? 1 : 1 - penalties[groups[i]] * variances[i];
      energy[groups[i]] += coefficients[i] * coefficients[i];
    }
    determined = Arrays.stream(counts).sum();
    double[] residuals = residuals(values, coefficients);
    double noise = Dense.dot(residuals, residuals) / Math.max(1, rows.length - determined);
    for (int group = 1; group < GROUPS; group++) {
      double change =
          (counts[group] + 0.5) * noise / (energy[group] * penalties[group] + Dense.TINY);
      // The update creeps when a group is useless, so its steps upwards are lengthened.
      penalties[group] *= change * Math.max(1, Math.min(LONGEST_STRIDE, change));
    }
  }

  private double[] moments(double[] values) {
    double[] moments = new double[rows[0].length];
    for (int i = 0; i < rows.length; i++) {
      Dense.add(moments, values[i], rows[i]);
    }
    return moments;
  }

  private static Cholesky solve(double[][] gram, int[] groups, double[] penalties) {
    double[][] precision = Stream.of(gram).map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; i < groups.length; i++) {
      precision[i][i] +=
          groups[i] == FREE ? JITTER * gram[i][i] + Math.sqrt(Dense.TINY) : penalties[groups[i]];
    }
    return new Cholesky(precision);
  }

  /** The lower triangle of the rows' cross products. */
  static double[][] gram(double[][] rows) {
    double[][] gram = new double[rows[0].length][];
    Arrays.setAll(gram, i -> new double[i + 1]);
    for (int first = 0; first < rows.length; first += ROWS_IN_CACHE) {
      Checkpoints.pass();
      for (int i = 0; i < gram.length; i++) {
        Dense.subtractRows(
            gram[i], rows, rows, i, first, Math.min(rows.length, first + ROWS_IN_CACHE), 0, i + 1);
      }
    }
    Stream.of(gram).forEach(row -> MathArrays.scaleInPlace(-1, row));
    return gram;
  }
}
