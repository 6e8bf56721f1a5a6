package winnow.analysis;

import java.util.Arrays;
import java.util.Optional;
import winnow.problem.Problem;
import winnow.problem.Space;

/**
 * A problem's true value on a grid over two variables, with the others held at one point.
 *
 * @param values by row (second variable) and column (first), at evenly spaced coordinates from 0 to
 *     1
 * @param feasible likewise, on a finer grid; empty if there are no constraints
 */
public record Landscape(double[][] values, boolean[][] feasible) {
  private static final int CELLS = 72;
  private static final int FINE_CELLS = 400;

  /**
   * Slices through the best known point. Equal axes give a line of values in each row. Empty
   * without true values.
   */
  public static Optional<Landscape> of(Problem problem, Space.Axis across, Space.Axis up) {
    if (!problem.truth().isKnown()) {
      return Optional.empty();
    }
    Space space = problem.space();
    double[] centre = new double[space.dimension()];
    Arrays.fill(centre, 0.5);
    double[] point =
        problem.truth().bestPoint().length > 0
            ? problem.truth().bestPoint().clone()
            : space.point(centre);
    double[][] values = new double[CELLS + 1][CELLS + 1];
    int fine = problem.constraints().isEmpty() ? 0 : FINE_CELLS;
    boolean[][] feasible = new boolean[fine][fine];
    for (int row = 0; row <= CELLS; row++) {
      for (int column = 0; column <= CELLS; column++) {
        point[up.index()] = up.value((double) row / CELLS);
        point[across.index()] = across.value((double) column / CELLS);
        values[row][column] = problem.truth().at(point);
      }
    }
    for (int row = 0; row < fine; row++) {
      for (int column = 0; column < fine; column++) {
        point[up.index()] = up.value((row + 0.5) / fine);
        point[across.index()] = across.value((column + 0.5) / fine);
        feasible[row][column] = problem.broken(point).isEmpty();
      }
    }
    return Optional.of(new Landscape(values, feasible));
  }
}
