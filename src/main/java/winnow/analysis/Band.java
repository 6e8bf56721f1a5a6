package winnow.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import winnow.stats.Quantiles;

/** A curve with a band around it. NaN marks where it is undefined. */
public record Band(String solver, double[] x, double[] centre, double[] low, double[] high) {
  /** A band from one row of values for each member of a sample, between two of their quantiles. */
  static Band of(String solver, double[] x, List<double[]> rows, double tail) {
    Band band =
        new Band(solver, x, new double[x.length], new double[x.length], new double[x.length]);
    for (int i = 0; i < x.length; i++) {
      double[] column = new double[rows.size()];
      int known = 0;
      for (double[] row : rows) {
        if (!Double.isNaN(row[i])) {
          column[known++] = row[i];
        }
      }
      double[] sorted = Arrays.copyOf(column, known);
      Arrays.sort(sorted);
      band.centre[i] = Quantiles.ofSorted(sorted, 0.5);
      band.low[i] = Quantiles.ofSorted(sorted, tail);
      band.high[i] = Quantiles.ofSorted(sorted, 1 - tail);
    }
    return band;
  }

  /** This band without its point at zero, which a logarithmic axis cannot show. */
  public Band withoutFirst() {
    UnaryOperator<double[]> rest = values -> Arrays.copyOfRange(values, 1, values.length);
    return new Band(solver, rest.apply(x), rest.apply(centre), rest.apply(low), rest.apply(high));
  }

  /** Evenly spaced values from 0 to {@code end}. */
  public static double[] grid(double end) {
    return IntStream.rangeClosed(0, 100).mapToDouble(i -> end * i / 100).toArray();
  }
}
