package winnow.solver.model;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import winnow.algebra.Ellipsoid;
import winnow.sampling.Candidate;
import winnow.sampling.SearchSpace;

/** Some of a position's coordinates, in which a model lives while the others are held. */
public final class Subspace {
  private final SearchSpace space;
  private final int[] active;
  private final UnaryOperator<double[]> repair;

  public Subspace(SearchSpace space, IntPredicate isActive) {
    this(space, IntStream.range(0, space.dimension()).filter(isActive).toArray(), space::repair);
  }

  private Subspace(SearchSpace space, int[] active, UnaryOperator<double[]> repair) {
    this.space = space;
    this.active = active;
    this.repair = repair;
  }

  /** The reals and whole numbers. */
  public static Subspace ordered(SearchSpace space) {
    return new Subspace(space, i -> !space.isChoice(i));
  }

  public static Subspace reals(SearchSpace space) {
    return new Subspace(space, i -> space.levels(i) == 0);
  }

  public int dimension() {
    return active.length;
  }

  /** The coordinate of a position that is the k-th here. */
  public int coordinate(int k) {
    return active[k];
  }

  /** The active coordinates of a position. */
  public double[] part(double[] position) {
    double[] part = new double[active.length];
    for (int k = 0; k < part.length; k++) {
      part[k] = position[active[k]];
    }
    return part;
  }

  /** The active coordinates that the simulator really saw. */
  public double[] seen(Candidate candidate) {
    return part(space.positionOf(candidate));
  }

  /** A position with its active coordinates replaced. */
  public double[] with(double[] position, double[] part) {
    double[] whole = position.clone();
    for (int k = 0; k < active.length; k++) {
      whole[active[k]] = part[k];
    }
    return whole;
  }

  /** Whether two snapped positions differ only in the active coordinates. */
  public boolean holdsBoth(double[] one, double[] other) {
    return active.length == one.length || Arrays.equals(with(one, part(other)), other);
  }

  /** The space's repair, on the active coordinates of positions like one. */
  public UnaryOperator<double[]> repair(double[] like) {
    return part -> part(repair.apply(with(like, part)));
  }

  /**
   * The active coordinates as a whole space, for a model that knows no others; those stay as in a
   * position.
   */
  Subspace alone(double[] like) {
    return new Subspace(space, IntStream.range(0, active.length).toArray(), repair(like));
  }

  /**
   * The width of the whole number at a value of the k-th active coordinate; 0 if that is
   * continuous.
   */
  public double cell(int k, double at) {
    long levels = space.levels(active[k]);
    if (levels == 0) {
      return 0;
    }
    long level = Math.min(levels - 2, space.levelAt(active[k], Math.max(0, Math.min(1, at))));
    return space.coordinateOf(active[k], level + 1) - space.coordinateOf(active[k], level);
  }

  /** A region of a larger subspace, seen in this one and centred on a position. */
  public Ellipsoid restrict(Subspace larger, Ellipsoid region, double[] position) {
    int[] kept = Arrays.stream(active).map(i -> Arrays.binarySearch(larger.active, i)).toArray();
    return new Ellipsoid(
        part(position),
        new Array2DRowRealMatrix(region.shape(), false).getSubMatrix(kept, kept).getData());
  }
}
