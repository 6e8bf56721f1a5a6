package winnow.solver.auto;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import winnow.solver.Dense;

/**
 * A normal distribution of coefficients, held as the inverse of its precision's Cholesky factor.
 */
final class Posterior {
  private final double[][] whitener;

  /**
   * From the lower triangle of a precision matrix, which is used up. Written out because it is the
   * solver's inner loop.
   */
  Posterior(double[][] precision) {
    int size = precision.length;
    for (int i = 0; i < size; i++) {
      double[] row = precision[i];
      for (int j = 0; j < i; j++) {
        row[j] = (row[j] - Dense.dot(row, precision[j], j)) / precision[j][j];
      }
      // The floor keeps a term that the data cannot tell from others out of the way.
      row[i] = Math.sqrt(Math.max(row[i] - Dense.dot(row, row, i), 1e-13 * row[i] + 1e-200));
    }
    whitener = new double[size][];
    for (int i = 0; i < size; i++) {
      double[] row = new double[i + 1];
      for (int k = 0; k < i; k++) {
        Dense.add(row, -precision[i][k], whitener[k], k + 1);
      }
      row[i] = 1;
      MathArrays.scaleInPlace(1 / precision[i][i], row);
      whitener[i] = row;
    }
  }

  /** The covariance times a vector. */
  double[] solve(double[] vector) {
    double[] solution = new double[vector.length];
    for (double[] row : whitener) {
      Dense.add(solution, Dense.dot(row, vector), row, row.length);
    }
    return solution;
  }

  /** The variance of a linear combination of the coefficients. */
  double variance(double[] combination) {
    double sum = 0;
    for (double[] row : whitener) {
      double part = Dense.dot(row, combination);
      sum += part * part;
    }
    return sum;
  }

  /** The variance of each coefficient. */
  double[] variances() {
    double[] variances = new double[whitener.length];
    for (double[] row : whitener) {
      for (int j = 0; j < row.length; j++) {
        variances[j] += row[j] * row[j];
      }
    }
    return variances;
  }

  /** The logarithm of the precision's determinant. */
  double logDeterminant() {
    return -2
        * IntStream.range(0, whitener.length).mapToDouble(i -> Math.log(whitener[i][i])).sum();
  }
}
