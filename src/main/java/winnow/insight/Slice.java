package winnow.insight;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import winnow.problem.Space;
import winnow.stats.Interval;

/**
 * A model's values on a grid over two variables, with the others held at the centre. Each grid is
 * by row ({@code up}) and column ({@code across}), at even coordinates from 0 to 1.
 *
 * @param values NaN where a constraint is broken. Under an equation, the others give way to it, and
 *     if they cannot, a ribbon runs along the line on which it holds.
 * @param doubts see {@link Accuracy#doubt}
 * @param excesses by how much the worst limit is estimated to be broken; at most 0 if none is
 */
public record Slice(double[][] values, double[][] doubts, double[][] excesses) {
  private static final int POINTS = 41;

  /** Points that were tried are told apart on a grid of this side, about that of the dots. */
  private static final int CELLS = 80;

  /** Half the width of a ribbon, as a share of the map. */
  private static final double RIBBON = 0.05;

  /** Equal axes give the same line of values in each row. */
  public static Slice of(Findings findings, Space.Axis across, Space.Axis up) {
    Region region = findings.region;
    Space space = region.space();
    List<double[]> grid =
        IntStream.range(0, POINTS * POINTS)
            .mapToObj(
                cell -> moved(moved(findings.centre(), up, cell / POINTS), across, cell % POINTS))
            .toList();
    if (!region.hasEquation()) {
      return at(
          findings, grid, cell -> region.contains(space.point(space.position(grid.get(cell)))));
    }
    List<double[]> held = givingWay(region, grid, axis -> !axis.equals(across) && !axis.equals(up));
    if (held.stream().filter(region::contains).count() > 2 * POINTS) {
      return at(findings, held, cell -> region.contains(held.get(cell)));
    }
    List<double[]> nearest = givingWay(region, grid, axis -> true);
    return at(
        findings,
        nearest,
        cell ->
            region.contains(nearest.get(cell))
                && MathArrays.distance(
                        space.position(nearest.get(cell)), space.position(grid.get(cell)))
                    < RIBBON);
  }

  private static List<double[]> givingWay(
      Region region, List<double[]> points, Predicate<Space.Axis> movable) {
    Space space = region.space();
    return points.stream()
        .map(point -> space.relaxedPoint(region.givingWay(space.position(point), movable)))
        .toList();
  }

  /** From the point that stands for each cell, row by row. */
  private static Slice at(Findings findings, List<double[]> points, IntPredicate feasible) {
    Slice slice =
        new Slice(
            new double[POINTS][POINTS], new double[POINTS][POINTS], new double[POINTS][POINTS]);
    List<Interval> predicted = findings.model().predict(points);
    for (int cell = 0; cell < points.size(); cell++) {
      int row = cell / POINTS;
      int column = cell % POINTS;
      slice.values[row][column] = feasible.test(cell) ? predicted.get(cell).estimate() : Double.NaN;
      slice.doubts[row][column] = findings.doubt(points.get(cell), predicted.get(cell));
      slice.excesses[row][column] = findings.excess(points.get(cell));
    }
    return slice;
  }

  /** The points of some replications, without those that would be drawn on top of another. */
  public static List<double[]> tried(List<Row> rows, Space.Axis across, Space.Axis up) {
    BitSet taken = new BitSet();
    List<double[]> points = new ArrayList<>();
    for (Row row : rows) {
      int cell = (CELLS + 1) * cell(across, row.point()) + cell(up, row.point());
      if (!taken.get(cell)) {
        taken.set(cell);
        points.add(row.point());
      }
    }
    return points;
  }

  private static int cell(Space.Axis axis, double[] point) {
    return (int) Math.max(0, Math.min(CELLS, CELLS * axis.coordinate(point[axis.index()])));
  }

  /** Whole numbers are left unrounded, so that the map is smooth. */
  private static double[] moved(double[] point, Space.Axis axis, int step) {
    double coordinate = step / (POINTS - 1.0);
    boolean choice = axis.isChoice();
    return Region.moved(point, axis, choice ? axis.value(coordinate) : axis.relaxed(coordinate));
  }
}
