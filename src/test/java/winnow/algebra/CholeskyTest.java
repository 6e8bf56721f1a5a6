package winnow.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import winnow.problem.RandomStream;

class CholeskyTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 9, 30})
  void agreesWithCommonsMath(int size) {
    RandomStream random = new RandomStream(size);
    double[][] matrix = Dense.identity(size, 0.1);
    for (int i = 0; i < size; i++) {
      double[] row = random.normals(size);
      Dense.addOuter(matrix, 1, row);
    }
    CholeskyDecomposition theirs = new CholeskyDecomposition(new Array2DRowRealMatrix(matrix));
    double[][] inverse = theirs.getSolver().getInverse().getData();
    double[] vector = random.normals(size);
    Cholesky ours = new Cholesky(matrix);
    assertThat(ours.logDeterminant()).isCloseTo(Math.log(theirs.getDeterminant()), within(1e-9));
    assertThat(ours.solve(vector)).containsExactly(Dense.times(inverse, vector), within(1e-9));
    assertThat(ours.inverseForm(vector))
        .isCloseTo(Dense.dot(vector, Dense.times(inverse, vector)), within(1e-9));
    for (int i = 0; i < size; i++) {
      assertThat(ours.inverse()[i]).containsExactly(Arrays.copyOf(inverse[i], i + 1), within(1e-9));
      assertThat(ours.inverseDiagonal()[i]).isCloseTo(inverse[i][i], within(1e-9));
    }
  }
}
