package winnow.solver.auto;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import winnow.solver.Dense;

/**
 * Ridge regression in which each group of terms is shrunk as far as the evidence suggests (MacKay's
 * update).
 */
final class Ridge {
  /** The group of terms that are never shrunk. */
  static final int FREE = 0;

  private static final int GROUPS = 3;
  private static final int MANY_TERMS = 200;

  private final double[][] rows;
  private final Posterior posterior;
  private double determined;

  /**
   * Chooses the shrinkage for some values. {@code groupOf} gives each term's group, from 0 to 2.
   */
  Ridge(double[][] rows, double[] values, IntUnaryOperator groupOf) {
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
                        + 1e-200)
            .toArray();
    double[] penalties = MathArrays.scale(0.3 * size / rows.length, information);
    boolean anyShrunk = Arrays.stream(groups).anyMatch(group -> group != FREE);
    Posterior latest = solve(gram, groups, penalties);
    for (int round = 0; anyShrunk && round < (size > MANY_TERMS ? 2 : 4); round++) {
      revise(latest, values, groups, penalties);
      Arrays.setAll(
          penalties,
          group ->
              Math.max(
                  1e-12 * information[group],
                  Math.min(1e6 * information[group], penalties[group])));
      latest = solve(gram, groups, penalties);
    }
    posterior = latest;
    determined = anyShrunk ? determined : size;
  }

  /** The coefficients for any values on the same rows. */
  double[] coefficients(double[] values) {
    return posterior.solve(moments(values));
  }

  double[] residuals(double[] values, double[] coefficients) {
    return MathArrays.ebeSubtract(values, Dense.times(rows, coefficients));
  }

  /** The effective number of coefficients. */
  double determined() {
    return determined;
  }

  private void revise(Posterior current, double[] values, int[] groups, double[] penalties) {
    double[] coefficients = current.solve(moments(values));
    double[] variances = current.variances();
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
      double change = (counts[group] + 0.5) * noise / (energy[group] * penalties[group] + 1e-200);
      // The update creeps when a group is useless, so its steps upwards are lengthened.
      penalties[group] *= change * Math.max(1, Math.min(3, change));
    }
  }

  private double[] moments(double[] values) {
    double[] moments = new double[rows[0].length];
    for (int i = 0; i < rows.length; i++) {
      Dense.add(moments, values[i], rows[i]);
    }
    return moments;
  }

  private static Posterior solve(double[][] gram, int[] groups, double[] penalties) {
    double[][] precision = Stream.of(gram).map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; i < groups.length; i++) {
      precision[i][i] += groups[i] == FREE ? 1e-14 * gram[i][i] + 1e-100 : penalties[groups[i]];
    }
    return new Posterior(precision);
  }

  /** The lower triangle of the rows' cross products, four rows at a time. */
  private static double[][] gram(double[][] rows) {
    int size = rows[0].length;
    double[][] gram = new double[size][];
    Arrays.setAll(gram, i -> new double[i + 1]);
    double[] zero = new double[size];
    for (int r = 0; r < rows.length; r += 4) {
      double[] b = r + 1 < rows.length ? rows[r + 1] : zero;
      double[] c = r + 2 < rows.length ? rows[r + 2] : zero;
      double[] d = r + 3 < rows.length ? rows[r + 3] : zero;
      for (int i = 0; i < size; i++) {
        addFour(gram[i], rows[r], b, c, d, i);
      }
    }
    return gram;
  }

  private static void addFour(
      double[] target, double[] a, double[] b, double[] c, double[] d, int i) {
    double fa = a[i];
    double fb = b[i];
    double fc = c[i];
    double fd = d[i];
    for (int j = 0; j < target.length; j++) {
      target[j] += fa * a[j] + fb * b[j] + fc * c[j] + fd * d[j];
    }
  }
}
