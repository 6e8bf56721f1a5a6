package winnow.solver;

/** The few dense operations in solvers' inner loops, on plain arrays for speed. */
public final class Dense {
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
    add(target, factor, other, target.length);
  }

  public static void add(double[] target, double factor, double[] other, int length) {
    for (int i = 0; i < length; i++) {
      target[i] += factor * other[i];
    }
  }

  public static double[] times(double[][] matrix, double[] vector) {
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
      for (int k = 0; k < right.length; k++) {
        add(product[i], left[i][k], right[k]);
      }
    }
    return product;
  }

  /** {@code matrix += factor * vector * vector'}. */
  public static void addOuter(double[][] matrix, double factor, double[] vector) {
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
