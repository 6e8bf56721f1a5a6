package winnow.surrogate;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import winnow.stats.Quantiles;
import winnow.stats.Tally;

/** A part of the unit cube. Along a choice it holds every value. */
public record Box(Domain domain, double[] low, double[] high) {
  /** Narrower than this, coordinates are lost in rounding. */
  private static final double NARROWEST = 1e-9;

  /** How far outside, in half widths, a position's weight has fallen to a half. */
  private static final double FADE = 0.25;

  public static Box whole(Domain domain) {
    double[] high = new double[domain.dimension()];
    Arrays.fill(high, 1);
    return new Box(domain, new double[high.length], high);
  }

  /** What lies within some distances of a position, and inside the cube. */
  public static Box around(Domain domain, double[] centre, double[] radii) {
    double[] low = new double[centre.length];
    double[] high = new double[centre.length];
    Arrays.fill(high, 1);
    for (int k : domain.ordered()) {
      low[k] = Math.max(0, centre[k] - Math.max(NARROWEST, radii[k]));
      high[k] = Math.min(1, centre[k] + Math.max(NARROWEST, radii[k]));
    }
    return new Box(domain, low, high);
  }

  /** The box that holds most of some positions, and is not stretched by a few strays. */
  public static Box holding(Domain domain, List<double[]> positions) {
    double[] centre = new double[domain.dimension()];
    double[] radii = new double[centre.length];
    for (int k : domain.ordered()) {
      double[] along = positions.stream().mapToDouble(position -> position[k]).toArray();
      centre[k] = Quantiles.median(along);
      radii[k] = 2 * Tally.of(along).deviation();
    }
    return around(domain, centre, radii);
  }

  /** Whether a position is inside, or nearly. */
  public boolean holds(double[] position) {
    return weight(position) > 0.5;
  }

  public double halfWidth(int coordinate) {
    return (high[coordinate] - low[coordinate]) / 2;
  }

  /** A coordinate as a number from -1 to 1 inside this box. */
  public double local(double[] position, int coordinate) {
    return (position[coordinate] - low[coordinate]) / halfWidth(coordinate) - 1;
  }

  /** Whether a position is inside, but for rounding. */
  public boolean contains(double[] position) {
    return MathArrays.distanceInf(position, clamp(position)) < NARROWEST;
  }

  /** The nearest position inside. */
  public double[] clamp(double[] position) {
    double[] inside = new double[position.length];
    Arrays.setAll(inside, k -> Math.max(low[k], Math.min(high[k], position[k])));
    return inside;
  }

  /** How much a position says about the inside: 1 there, and soon nothing beyond. */
  double weight(double[] position) {
    double sum = 0;
    for (int k : domain.ordered()) {
      double square = local(position, k) * local(position, k);
      sum += square * square;
    }
    double beyond = Math.sqrt(Math.sqrt(sum / Math.max(1, domain.ordered().length))) - 1;
    return beyond <= 0 ? 1 : 1 / (1 + Math.pow(beyond / FADE, 4));
  }

  /** In half widths; each choice that differs counts as the whole width. */
  double squaredDistance(double[] from, double[] to) {
    double sum = 0;
    for (int k : domain.ordered()) {
      double step = (from[k] - to[k]) / halfWidth(k);
      sum += step * step;
    }
    for (int k : domain.choices()) {
      sum += from[k] == to[k] ? 0 : 4;
    }
    return sum;
  }
}
