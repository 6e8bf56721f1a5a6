package winnow.surrogate;

import java.util.Arrays;
import org.apache.commons.math3.util.CombinatoricsUtils;
import winnow.algebra.Dense;

/**
 * The terms of a polynomial: a constant, the slopes, a round bowl, then every monomial up to a
 * degree.
 */
public final class PolynomialBasis {
  /** Above this, a quadratic has squares but no products. */
  public static final int MOST_VARIABLES_WITH_PRODUCTS = 32;

  private final int dimension;
  private final int bowl;

  /** Each term after the bowl is an earlier term times a variable. */
  private final int[] parent;

  private final int[] variable;

  PolynomialBasis(int dimension, int degree) {
    this.dimension = dimension;
    bowl = dimension + 1;
    parent = new int[(int) size(dimension, degree)];
    variable = new int[parent.length];
    Arrays.setAll(variable, term -> term < bowl ? term : 0);
    int size = bowl + 1;
    for (int term = 1; size < parent.length; term++) {
      int last = dimension > MOST_VARIABLES_WITH_PRODUCTS ? variable[term] : dimension;
      for (int factor = variable[term]; term != bowl && factor <= last; factor++) {
        parent[size] = term;
        variable[size++] = factor;
      }
    }
  }

  public static double size(int dimension, int degree) {
    return 1
        + (dimension > MOST_VARIABLES_WITH_PRODUCTS && degree == 2
            ? 2 * dimension + 1
            : Math.rint(CombinatoricsUtils.binomialCoefficientDouble(dimension + degree, degree)));
  }

  /**
   * A quadratic term's group for {@link RidgeRegression}: the squares and the products are shrunk
   * towards the round bowl.
   */
  int group(int term) {
    if (term <= bowl) {
      return RidgeRegression.FREE;
    }
    return parent[term] == variable[term] ? 1 : 2;
  }

  double[] terms(double[] z) {
    double[] terms = new double[parent.length];
    terms[0] = 1;
    System.arraycopy(z, 0, terms, 1, dimension);
    terms[bowl] = Dense.dot(z, z);
    for (int k = bowl + 1; k < terms.length; k++) {
      terms[k] = terms[parent[k]] * terms[variable[k]];
    }
    return terms;
  }

  double[] gradient(double[] coefficients, double[] z) {
    double[] terms = terms(z);
    double[] effect = coefficients.clone();
    for (int k = terms.length - 1; k > bowl; k--) {
      effect[parent[k]] += effect[k] * terms[variable[k]];
      effect[variable[k]] += effect[k] * terms[parent[k]];
    }
    double[] gradient = Arrays.copyOfRange(effect, 1, bowl);
    Dense.add(gradient, 2 * effect[bowl], z);
    return gradient;
  }
}
