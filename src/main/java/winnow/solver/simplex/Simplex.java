package winnow.solver.simplex;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import winnow.sampling.Candidate;
import winnow.sampling.Layout;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.solver.Positions;

/** The vertices of a Nelder-Mead search, and its moves. Vertices are ranked by their means. */
public final class Simplex {
  /** The sizes of the moves. Reflection is always 1. */
  public record Coefficients(double expansion, double contraction, double shrink) {
    static final Coefficients STANDARD = new Coefficients(2, 0.5, 0.5);

    /** Gao and Han's, which keep the method moving in many dimensions. */
    public static Coefficients adaptive(int dimension) {
      double n = Math.max(2, dimension);
      return new Coefficients(1 + 2 / n, 0.75 - 0.5 / n, 1 - 1 / n);
    }
  }

  private final Sampler sampler;
  private final Coefficients coefficients;
  private final List<Candidate> vertices = new ArrayList<>();
  private int sampleSize = 1;

  /**
   * A simplex with one edge along each coordinate, pointing away from the nearer wall if need be.
   */
  public Simplex(
      Sampler sampler, Candidate origin, IntToDoubleFunction steps, Coefficients coefficients) {
    this.sampler = sampler;
    this.coefficients = coefficients;
    vertices.add(origin);
    for (int i = 0; i < sampler.space().dimension(); i++) {
      double[] position = origin.position().clone();
      long levels = sampler.space().levels(i);
      double step = Math.max(steps.applyAsDouble(i), levels == 0 ? 0 : 1.0 / (double) levels);
      position[i] += position[i] + step <= 1 || position[i] < 0.5 ? step : -step;
      vertices.add(sampler.candidate(position));
    }
    sampler.progress().show(vertices, Layout.SIMPLEX);
    sampler.topUp(vertices, 1, Purpose.NEW_POINTS);
    rank();
  }

  /** Best first. */
  List<Candidate> vertices() {
    return vertices;
  }

  Candidate best() {
    return vertices.get(0);
  }

  Candidate worst() {
    return vertices.get(vertices.size() - 1);
  }

  /** Gives every vertex, and every later trial point, this many observations. */
  void topUp(int size) {
    sampleSize = size;
    sampler.topUp(vertices, size, Purpose.RESAMPLING);
    rank();
  }

  /** Reflects, expands or contracts. Returns false if the contraction failed. */
  public boolean move() {
    double[] centre = Positions.centroid(vertices.subList(0, vertices.size() - 1));
    Candidate reflected = trial(Positions.along(centre, worst().position(), -1));
    if (reflected.mean() < best().mean()) {
      Candidate expanded =
          trial(Positions.along(centre, reflected.position(), coefficients.expansion()));
      return replaceWorst(expanded.mean() < reflected.mean() ? expanded : reflected);
    }
    if (reflected.mean() < vertices.get(vertices.size() - 2).mean()) {
      return replaceWorst(reflected);
    }
    Candidate outer = reflected.mean() < worst().mean() ? reflected : worst();
    Candidate contracted =
        trial(Positions.along(centre, outer.position(), coefficients.contraction()));
    return contracted.mean() <= outer.mean() && replaceWorst(contracted);
  }

  /** Pulls every vertex towards the best. */
  public void shrink() {
    List<Candidate> pulled =
        vertices.stream()
            .skip(1)
            .map(
                vertex ->
                    sampler.candidate(
                        Positions.along(
                            best().position(), vertex.position(), coefficients.shrink())))
            .toList();
    sampler.observe(pulled, sampleSize, Purpose.NEW_POINTS);
    vertices.subList(1, vertices.size()).clear();
    vertices.addAll(pulled);
    rank();
  }

  /** The largest distance, along any coordinate, from the best vertex to another. */
  public double spread() {
    return vertices.stream()
        .mapToDouble(vertex -> MathArrays.distanceInf(vertex.position(), best().position()))
        .max()
        .orElse(0);
  }

  Candidate trial(double[] position) {
    Candidate candidate = sampler.candidate(position);
    sampler.observe(candidate, sampleSize, Purpose.NEW_POINTS);
    return candidate;
  }

  boolean replaceWorst(Candidate candidate) {
    vertices.set(vertices.size() - 1, candidate);
    rank();
    return true;
  }

  private void rank() {
    vertices.sort(Candidate.BY_MEAN);
    sampler.progress().recommend(best());
  }
}
