package winnow.surrogate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import winnow.algebra.Dense;

/**
 * A {@link Kernel} between any position and a fixed list of points, with its derivatives. The
 * points are held by coordinate, so that the inner loops run over all of them as vector
 * instructions. Not thread-safe.
 */
final class Covariances {
  private final Kernel kernel;
  private final int[] ordered;
  private final int[] choices;
  private final double[] weights = new double[Kernel.FIRST_SCALE];

  /** By coordinate: 1 over its unit or, for a choice, the correlation between two of its values. */
  private final double[] factors;

  private final double[][] columns;
  private final double[] norms;
  private final double additiveRate;
  private final double rationalRate;

  private final double perOrdered;
  private final double perChoice;

  /** The latest position, scaled, and what it has in common with each point. */
  private final double[] query;

  private double queryNorm;
  private final double[] distances;
  private final double[] squares;
  private final double[] additive;
  private final double[] kinship;
  private final double[] matches;
  private final double[] bells;
  private final double[] shapes;

  /**
   * The derivatives of a weighted sum of covariances by those squared distances, and by the
   * squares.
   */
  private final double[] byDistance;

  private final double[] bySquares;

  Covariances(Kernel kernel, double[][] points) {
    this.kernel = kernel;
    ordered = kernel.domain().ordered();
    choices = kernel.domain().choices();
    Arrays.setAll(weights, i -> Math.exp(kernel.logs()[i]));
    perOrdered = 1.0 / Math.max(1, ordered.length);
    perChoice = 1.0 / Math.max(1, choices.length);
    additiveRate = ordered.length / Math.pow(weight(Kernel.Entry.ADDITIVE_LENGTH), 2);
    rationalRate = 1 / (4 * Math.pow(weight(Kernel.Entry.RATIONAL_QUADRATIC_LENGTH), 2));

    int count = points.length;
    factors = new double[kernel.domain().dimension()];
    query = new double[factors.length];
    IntStream.of(ordered).forEach(k -> factors[k] = 1 / kernel.unit(k));
    IntStream.of(choices).forEach(k -> factors[k] = Math.exp(-unlikeness(k)));
    columns = new double[factors.length][count];
    norms = new double[count];
    for (int j = 0; j < count; j++) {
      aim(points[j]);
      norms[j] = queryNorm;
      for (int k = 0; k < query.length; k++) {
        columns[k][j] = query[k];
      }
    }
    distances = new double[count];
    squares = new double[count];
    additive = new double[count];
    kinship = new double[count];
    matches = new double[count];
    bells = new double[count];
    shapes = new double[count];
    byDistance = new double[count];
    bySquares = new double[count];
  }

  /** The covariances of a position with the first {@code count} points. */
  double[] row(double[] position, int count) {
    compare(position, count);
    double[] row = new double[count];
    double own = weight(Kernel.Entry.ADDITIVE) * perOrdered;
    double effect = weight(Kernel.Entry.CHOICE_EFFECTS) * perChoice;
    for (int j = 0; j < count; j++) {
      row[j] = Kernel.CONSTANT + kinship[j] * shapes[j] + own * additive[j] + effect * matches[j];
    }
    return row;
  }

  /** The prior variance at a position. */
  double variance(double[] position) {
    aim(position);
    double fourth = 0;
    for (int k : ordered) {
      fourth += query[k] * query[k] * query[k] * query[k];
    }
    return Kernel.CONSTANT
        + polynomial(queryNorm, queryNorm * queryNorm, fourth)
        + weight(Kernel.Entry.RATIONAL_QUADRATIC)
        + weight(Kernel.Entry.ADDITIVE) * perOrdered * ordered.length
        + weight(Kernel.Entry.CHOICE_EFFECTS) * perChoice * choices.length;
  }

  /** The slope, along each coordinate of a position, of a weighted sum of its covariances. */
  double[] slope(double[] position, double[] sum) {
    compare(position, sum.length);
    double byNorm = differentiate(sum, null);
    double own = weight(Kernel.Entry.ADDITIVE) * perOrdered * additiveRate;
    double[] slope = new double[position.length];
    for (int k : ordered) {
      double[] column = columns[k];
      double at = query[k];
      double total = byNorm * at;
      for (int j = 0; j < sum.length; j++) {
        double step = at - column[j];
        double bell = 1 / (1 + additiveRate * step * step);
        total +=
            step * (byDistance[j] - own * sum[j] * bell * bell)
                + bySquares[j] * at * column[j] * column[j];
      }
      slope[k] = 2 * total * factors[k];
    }
    return slope;
  }

  /**
   * The slope, along each of the kernel's logarithms, of a weighted sum of the points' covariances
   * with each other.
   *
   * @param sums the lower triangle of the weights
   */
  double[] slopeByLogs(double[][] points, double[][] sums) {
    double[] gradient = new double[kernel.logs().length];
    double[][] joint = new double[factors.length][points.length];
    double[][] own = new double[factors.length][points.length];
    double[] byNorms = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      compare(points[i], i + 1);
      double byNorm = differentiate(sums[i], byNorms);
      byNorms[i] += byNorm;
      addWeightSlopes(sums[i], gradient);
      for (int k : ordered) {
        addJoint(joint[k], columns[k], query[k], i + 1);
        addOwn(own[k], columns[k], query[k], sums[i]);
      }
      for (int k : choices) {
        for (int j = 0; j <= i; j++) {
          joint[k][j] += columns[k][j] == query[k] ? 0 : sums[i][j] * kinship[j] * shapes[j];
        }
      }
    }
    for (int k : ordered) {
      double byOwn = 2 * weight(Kernel.Entry.ADDITIVE) * perOrdered * StatUtils.sum(own[k]);
      double byNorm = Dense.dot(byNorms, MathArrays.ebeMultiply(columns[k], columns[k]));
      gradient[Kernel.FIRST_SCALE + k] = byOwn - 2 * (StatUtils.sum(joint[k]) + byNorm);
      gradient[Kernel.Entry.ADDITIVE_LENGTH.ordinal()] += byOwn;
    }
    for (int k : choices) {
      gradient[Kernel.FIRST_SCALE + k] = 2 * unlikeness(k) * StatUtils.sum(joint[k]);
    }
    return gradient;
  }

  private double weight(Kernel.Entry entry) {
    return weights[entry.ordinal()];
  }

  private double unlikeness(int choice) {
    return perChoice * Math.exp(-2 * kernel.logs()[Kernel.FIRST_SCALE + choice]);
  }

  private void aim(double[] position) {
    queryNorm = 0;
    for (int k : ordered) {
      query[k] = (position[k] - kernel.centre()[k]) * factors[k];
      queryNorm += query[k] * query[k];
    }
    for (int k : choices) {
      query[k] = position[k];
    }
  }

  private void compare(double[] position, int count) {
    aim(position);
    Arrays.fill(distances, 0, count, 0);
    Arrays.fill(squares, 0, count, 0);
    Arrays.fill(additive, 0, count, 0);
    Arrays.fill(matches, 0, count, 0);
    Arrays.fill(kinship, 0, count, 1);
    for (int k : ordered) {
      addCoordinate(columns[k], query[k], count);
    }
    for (int k : choices) {
      for (int j = 0; j < count; j++) {
        boolean same = columns[k][j] == query[k];
        matches[j] += same ? 1 : 0;
        kinship[j] *= same ? 1 : factors[k];
      }
    }
    double rational = weight(Kernel.Entry.RATIONAL_QUADRATIC);
    for (int j = 0; j < count; j++) {
      bells[j] = 1 / (1 + rationalRate * distances[j]);
      shapes[j] = polynomial(product(j), queryNorm * norms[j], squares[j]) + rational * rational(j);
    }
  }

  private void addCoordinate(double[] column, double at, int count) {
    double[] sums = distances;
    for (int j = 0; j < count; j++) {
      sums[j] += (at - column[j]) * (at - column[j]);
    }
    sums = squares;
    for (int j = 0; j < count; j++) {
      sums[j] += at * at * column[j] * column[j];
    }
    sums = additive;
    double rate = additiveRate;
    for (int j = 0; j < count; j++) {
      sums[j] += 1 / (1 + rate * (at - column[j]) * (at - column[j]));
    }
  }

  private double product(int j) {
    return (queryNorm + norms[j] - distances[j]) / 2;
  }

  private double polynomial(double product, double bothNorms, double bothSquares) {
    return weight(Kernel.Entry.LEVEL)
        + weight(Kernel.Entry.LINEAR) * product
        + weight(Kernel.Entry.QUADRATIC) * product * product
        + weight(Kernel.Entry.BOWL) * bothNorms
        + weight(Kernel.Entry.SQUARES) * ordered.length * bothSquares;
  }

  /**
   * Fills in the derivatives, adds those by the points' norms if asked, and returns that by the
   * query's.
   */
  private double differentiate(double[] sum, double @Nullable [] byNorms) {
    double byQueryNorm = 0;
    for (int j = 0; j < sum.length; j++) {
      double share = sum[j] * kinship[j];
      double byProduct =
          weight(Kernel.Entry.LINEAR) / 2 + weight(Kernel.Entry.QUADRATIC) * product(j);
      byDistance[j] = -share * (byProduct + rationalFall(j));
      bySquares[j] = share * weight(Kernel.Entry.SQUARES) * ordered.length;
      byQueryNorm += share * (byProduct + weight(Kernel.Entry.BOWL) * norms[j]);
      if (byNorms != null) {
        byNorms[j] += share * (byProduct + weight(Kernel.Entry.BOWL) * queryNorm);
      }
    }
    return byQueryNorm;
  }

  /**
   * The rational quadratic with exponent 2. Exponents of 1 and 8, and a Matérn part beside it, did
   * no better.
   */
  private double rational(int j) {
    return bells[j] * bells[j];
  }

  private double rationalFall(int j) {
    return 2 * weight(Kernel.Entry.RATIONAL_QUADRATIC) * rationalRate * bells[j] * rational(j);
  }

  private void addWeightSlopes(double[] sum, double[] gradient) {
    double[] parts = new double[Kernel.FIRST_SCALE];
    for (int j = 0; j < sum.length; j++) {
      double share = sum[j] * kinship[j];

      parts[Kernel.Entry.LEVEL.ordinal()] += share;
      parts[Kernel.Entry.LINEAR.ordinal()] += share * product(j);
      parts[Kernel.Entry.BOWL.ordinal()] += share * queryNorm * norms[j];
      parts[Kernel.Entry.SQUARES.ordinal()] += share * ordered.length * squares[j];
      parts[Kernel.Entry.QUADRATIC.ordinal()] += share * product(j) * product(j);
      parts[Kernel.Entry.ADDITIVE.ordinal()] += sum[j] * perOrdered * additive[j];
      parts[Kernel.Entry.CHOICE_EFFECTS.ordinal()] += sum[j] * perChoice * matches[j];
      parts[Kernel.Entry.RATIONAL_QUADRATIC.ordinal()] += share * rational(j);
      parts[Kernel.Entry.RATIONAL_QUADRATIC_LENGTH.ordinal()] +=
          2 * share * distances[j] * rationalFall(j);
    }
    for (int i = 0; i < parts.length; i++) {
      gradient[i] += parts[i] * (i < Kernel.Entry.ADDITIVE_LENGTH.ordinal() ? weights[i] : 1);
    }
  }

  private void addJoint(double[] sums, double[] column, double at, int count) {
    double[] factor = byDistance;
    for (int j = 0; j < count; j++) {
      sums[j] += factor[j] * (at - column[j]) * (at - column[j]);
    }
    factor = bySquares;
    for (int j = 0; j < count; j++) {
      sums[j] += 2 * at * at * factor[j] * column[j] * column[j];
    }
  }

  private void addOwn(double[] sums, double[] column, double at, double[] sum) {
    double rate = additiveRate;
    for (int j = 0; j < sum.length; j++) {
      double step = rate * (at - column[j]) * (at - column[j]);
      sums[j] += sum[j] * step / ((1 + step) * (1 + step));
    }
  }
}
