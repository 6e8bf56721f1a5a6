package winnow.algebra;

/** The few dense operations in solvers' inner loops, on plain arrays for speed. */
public final class Dense {
  /**
   * Keeps a divisor from being zero, and is far below any square that the simulators' outputs give.
   */
  public static final double TINY = 1e-200;

  static final int ROWS_AT_ONCE = 4;

  private Dense() {}

  public static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  /** Over the first {@code length} entries. Four sums at once keep the processor busy. */
  public static double dot(double[] a, double[] b, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < length; i++) {
      s0 += a[i] * b[i];
    }
    return s0 + s1 + s2 + s3;
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** {@code target += factor * other}. */
  public static void add(double[] target, double factor, double[] other) {
    for (int i = factor == 0 ? target.length : 0; i < target.length; i++) {
      target[i] += factor * other[i];
    }
  }

  /**
   * {@code target[j] -= factors[k][column] * rows[k][j]}, summed over a range of k, for a range of
   * j.
   */
  public static void subtractRows(
      double[] target,
      double[][] factors,
      double[][] rows,
      int column,
      int firstRow,
      int endRow,
      int from,
      int to) {
    int k = firstRow;
    for (; k + ROWS_AT_ONCE <= endRow; k += ROWS_AT_ONCE) {
      double[] a = rows[k];
      double[] b = rows[k + 1];
      double[] c = rows[k + 2];
      double[] d = rows[k + 3];
      double fa = factors[k][column];
      double fb = factors[k + 1][column];
      double fc = factors[k + 2][column];
      double fd = factors[k + 3][column];
      for (int j = from; j < to; j++) {
        target[j] -= fa * a[j] + fb * b[j] + fc * c[j] + fd * d[j];
      }
    }
    for (; k < endRow; k++) {
      double[] a = rows[k];
      double fa = factors[k][column];
      for (int j = from; j < to; j++) {
        target[j] -= fa * a[j];
      }
    }
  }

  static void scale(double[] target, double factor, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] *= factor;
    }
  }

  public static double[] times(double[][] matrix, double[] vector) {
    Checkpoints.pass(matrix.length);
    double[] product = new double[matrix.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = dot(matrix[i], vector);
    }
    return product;
  }

  /** The product of two matrices. */
  public static double[][] times(double[][] left, double[][] right) {
    double[][] product = new double[left.length][right[0].length];
    for (int i = 0; i < left.length; i++) {
      Checkpoints.pass(right.length);
      for (int k = 0; k < right.length; k++) {
        add(product[i], left[i][k], right[k]);
      }
    }
    return product;
  }

  /** {@code matrix += factor * vector * vector'}. */
  public static void addOuter(double[][] matrix, double factor, double[] vector) {
    Checkpoints.pass(vector.length);
    for (int i = 0; i < vector.length; i++) {
      add(matrix[i], factor * vector[i], vector);
    }
  }

  public static double[][] identity(int size, double diagonal) {
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      matrix[i][i] = diagonal;
    }
    return matrix;
  }
}
