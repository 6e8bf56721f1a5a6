package winnow.algebra;

/**
 * The factors {@code U'U} of a positive definite matrix.
 *
 * <p>Every loop adds multiples of rows, which the compiler turns into vector instructions. The
 * benchmark {@code Micro} compares that with Commons Math.
 */
public final class Cholesky {
  /**
   * The least pivot, as a share of its diagonal entry. It keeps a row that repeats others out of
   * the way.
   */
  private static final double LEAST_PIVOT = 1e-13;

  private final double[][] upper;

  /** Reads only the lower triangle. */
  public Cholesky(double[][] matrix) {
    int size = matrix.length;
    upper = new double[size][size];
    for (int i = 0; i < size; i++) {
      Checkpoints.pass(size);
      double[] row = upper[i];
      for (int j = i; j < size; j++) {
        row[j] = matrix[j][i];
      }
      Dense.subtractRows(row, upper, upper, i, 0, i, i, size);
      double pivot = Math.sqrt(Math.max(row[i], LEAST_PIVOT * matrix[i][i] + Dense.TINY));
      Dense.scale(row, 1 / pivot, i, size);
      row[i] = pivot;
    }
  }

  /** The inverse times a vector. */
  public double[] solve(double[] vector) {
    double[] solution = whiten(vector);
    for (int i = solution.length - 1; i >= 0; i--) {
      double rest = solution[i];
      for (int j = i + 1; j < solution.length; j++) {
        rest -= upper[i][j] * solution[j];
      }
      solution[i] = rest / upper[i][i];
    }
    return solution;
  }

  /**
   * {@code vector' inverse vector}: the variance of a combination, if the matrix is a precision.
   */
  public double inverseForm(double[] vector) {
    double[] white = whiten(vector);
    return Dense.dot(white, white);
  }

  /** Multiplies the columns of a matrix by the inverse of {@code U'}, in place. */
  public void whitenColumns(double[][] rows) {
    for (int i = 0; i < rows.length; i++) {
      Dense.subtractRows(rows[i], upper, rows, i, 0, i, 0, rows[i].length);
      Dense.scale(rows[i], 1 / upper[i][i], 0, rows[i].length);
    }
  }

  /** The lower triangle of the inverse. */
  public double[][] inverse() {
    int size = upper.length;
    double[][] white = whitener();
    double[][] inverse = new double[size][];
    for (int i = 0; i < size; i++) {
      Checkpoints.pass(size);
      inverse[i] = new double[i + 1];
      Dense.subtractRows(inverse[i], white, white, i, i, size, 0, i + 1);
      Dense.scale(inverse[i], -1, 0, i + 1);
    }
    return inverse;
  }

  public double[] inverseDiagonal() {
    double[] diagonal = new double[upper.length];
    for (double[] row : whitener()) {
      for (int j = 0; j < row.length; j++) {
        diagonal[j] += row[j] * row[j];
      }
    }
    return diagonal;
  }

  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < upper.length; i++) {
      sum += 2 * Math.log(upper[i][i]);
    }
    return sum;
  }

  private double[] whiten(double[] vector) {
    double[] white = vector.clone();
    for (int i = 0; i < white.length; i++) {
      double[] row = upper[i];
      double entry = white[i] / row[i];
      white[i] = entry;
      for (int j = i + 1; j < white.length; j++) {
        white[j] -= entry * row[j];
      }
    }
    return white;
  }

  /** The inverse of {@code U'}, which is lower triangular. */
  private double[][] whitener() {
    double[][] white = Dense.identity(upper.length, 1);
    for (int i = 0; i < white.length; i++) {
      Checkpoints.pass(white.length);
      for (int k = 0; k < i; k += Dense.ROWS_AT_ONCE) {
        int end = Math.min(i, k + Dense.ROWS_AT_ONCE);
        Dense.subtractRows(white[i], upper, white, i, k, end, 0, end);
      }
      Dense.scale(white[i], 1 / upper[i][i], 0, i + 1);
    }
    return white;
  }
}
