package winnow.problem;

import java.util.Arrays;

/**
 * A replication that was made elsewhere, such as a row of a problem's history.
 *
 * @param point within the bounds, but perhaps off a variable's steps
 * @param given one for each of the problem's outputs; NaN where the row lacks one, which only an
 *     output that no objective or limit reads may be
 */
public record Replication(double[] point, double[] given) {
  /** The row as a search takes it, with 0 in the places that it never reads and that are empty. */
  public double[] outputs() {
    double[] row = given.clone();
    Arrays.setAll(row, i -> Double.isNaN(given[i]) ? 0 : given[i]);
    return row;
  }
}
