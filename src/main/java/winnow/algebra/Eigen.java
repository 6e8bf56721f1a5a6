package winnow.algebra;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.util.MathArrays;

/**
 * The eigenvalues of a symmetric matrix, largest first, with one unit vector each.
 *
 * @param vectors a row for each value
 */
public record Eigen(double[] values, double[][] vectors) {
  /** As a share of the largest entry. The library's iteration can stall on smaller ones. */
  private static final double NEGLIGIBLE = 1e-30;

  /** Decomposes the symmetric part of a matrix of any scale. */
  public static Eigen of(double[][] matrix) {
    return isDiagonal(matrix)
        ? diagonalOf(matrix)
        : Checkpoints.around(matrix.length, () -> decompose(matrix));
  }

  private static Eigen decompose(double[][] matrix) {
    double largest = largestEntry(matrix);
    try {
      EigenDecomposition decomposition =
          new EigenDecomposition(new Array2DRowRealMatrix(symmetricPart(matrix, largest), false));
      return new Eigen(
          MathArrays.scale(largest, decomposition.getRealEigenvalues()),
          decomposition.getVT().getData());
    } catch (MaxCountExceededException stalled) {
      return diagonalOf(matrix);
    }
  }

  /** The matrix with the same vectors, and a function of each value. */
  public double[][] map(DoubleUnaryOperator function) {
    double[][] matrix = new double[values.length][values.length];
    for (int k = 0; k < values.length; k++) {
      Dense.addOuter(matrix, function.applyAsDouble(values[k]), vectors[k]);
    }
    return matrix;
  }

  private static double largestEntry(double[][] matrix) {
    double largest = Double.MIN_NORMAL;
    for (double[] row : matrix) {
      for (double entry : row) {
        largest = Math.max(largest, Math.abs(entry));
      }
    }
    return largest;
  }

  /** The library insists on exact symmetry. */
  private static double[][] symmetricPart(double[][] matrix, double unit) {
    double[][] part = new double[matrix.length][matrix.length];
    for (int i = 0; i < part.length; i++) {
      for (int j = 0; j < part.length; j++) {
        double entry = (matrix[i][j] + matrix[j][i]) / 2 / unit;
        part[i][j] = Math.abs(entry) < NEGLIGIBLE ? 0 : entry;
      }
    }
    return part;
  }

  private static Eigen diagonalOf(double[][] matrix) {
    double[][] identity = Dense.identity(matrix.length, 1);
    List<Integer> order =
        IntStream.range(0, matrix.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -matrix[i][i]))
            .toList();
    return new Eigen(
        order.stream().mapToDouble(i -> matrix[i][i]).toArray(),
        order.stream().map(i -> identity[i]).toArray(double[][]::new));
  }

  private static boolean isDiagonal(double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        if (i != j && matrix[i][j] != 0) {
          return false;
        }
      }
    }
    return true;
  }
}
