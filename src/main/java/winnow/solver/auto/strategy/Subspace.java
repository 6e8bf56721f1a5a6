package winnow.solver.auto.strategy;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import winnow.algebra.Ellipsoid;
import winnow.sampling.Candidate;
import winnow.sampling.Sampler;

/** Some of a position's coordinates, in which a model lives while the others are held. */
public final class Subspace {
  private final Sampler sampler;
  private final int[] active;

  public Subspace(Sampler sampler, IntPredicate isActive) {
    this.sampler = sampler;
    active = IntStream.range(0, sampler.dimension()).filter(isActive).toArray();
  }

  /** The reals and whole numbers. */
  public static Subspace ordered(Sampler sampler) {
    return new Subspace(sampler, i -> !sampler.isChoice(i));
  }

  public static Subspace reals(Sampler sampler) {
    return new Subspace(sampler, i -> sampler.levels(i) == 0);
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
    return part(sampler.snap(candidate.position()));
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

  /** The sampler's repair, on the active coordinates of positions like one. */
  public UnaryOperator<double[]> repair(double[] like) {
    return part -> part(sampler.candidate(with(like, part)).position());
  }

  /**
   * The width of the whole number at a value of the k-th active coordinate; 0 if that is
   * continuous.
   */
  public double cell(int k, double at) {
    long levels = sampler.levels(active[k]);
    if (levels == 0) {
      return 0;
    }
    long level = Math.min(levels - 2, sampler.levelAt(active[k], Math.max(0, Math.min(1, at))));
    return sampler.coordinateOf(active[k], level + 1) - sampler.coordinateOf(active[k], level);
  }

  /** A region of a larger subspace, seen in this one and centred on a position. */
  public Ellipsoid restrict(Subspace larger, Ellipsoid region, double[] position) {
    int[] kept = Arrays.stream(active).map(i -> Arrays.binarySearch(larger.active, i)).toArray();
    return new Ellipsoid(
        part(position),
        new Array2DRowRealMatrix(region.shape(), false).getSubMatrix(kept, kept).getData());
  }
}
