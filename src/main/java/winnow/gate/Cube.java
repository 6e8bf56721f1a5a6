package winnow.gate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import winnow.problem.Space;
import winnow.problem.Variable;
import winnow.sampling.Candidate;
import winnow.sampling.SearchSpace;
import winnow.stats.PointKey;

/**
 * A problem's space as a search sees it. It makes the candidates: clamped to the cube, repaired,
 * and pooled when the space is discrete.
 */
final class Cube implements SearchSpace {
  private static final int MOST_POOLED = 100_000;

  private final Space space;
  private final Gate.Plan plan;
  private final Feasibility feasibility;
  private final FailureMap failureMap;
  private final long discrete;
  private final Map<PointKey, Site> pool = new LinkedHashMap<>(16, 0.75f, true);

  /** See {@link #useLogScale}; none while the search uses the problem's own coordinates. */
  private double[] offsets = {};

  Cube(Space space, Gate.Plan plan, Feasibility feasibility, FailureMap failureMap) {
    this.space = space;
    this.plan = plan;
    this.feasibility = feasibility;
    this.failureMap = failureMap;
    discrete =
        IntStream.range(0, space.dimension()).filter(i -> space.free(i).isDiscrete()).count();
  }

  Candidate at(double[] wanted) {
    double[] own = repaired(wanted);
    return candidate(scaled(own), space.point(own));
  }

  /** The candidate at a point that has been simulated, to the last digit. */
  Candidate of(double[] point) {
    return candidate(position(point), point);
  }

  @Override
  public int dimension() {
    return space.dimension();
  }

  @Override
  public long levels(int coordinate) {
    return space.free(coordinate).levels();
  }

  @Override
  public boolean isChoice(int coordinate) {
    return space.free(coordinate).isChoice();
  }

  @Override
  public long levelAt(int coordinate, double at) {
    return space.free(coordinate).levelAt(unscaled(coordinate, at));
  }

  @Override
  public double coordinateOf(int coordinate, long level) {
    return scaled(coordinate, space.free(coordinate).coordinateOf(level));
  }

  @Override
  public double[] start() {
    return scaled(plan.start().clone());
  }

  @Override
  public double reach() {
    return plan.reach();
  }

  @Override
  public boolean allows(double[] position) {
    return feasibility.holds(unscaled(position));
  }

  @Override
  public double[] repair(double[] position) {
    return scaled(repaired(position));
  }

  @Override
  public boolean isLikelyToFail(double[] position) {
    return failureMap.isLikelyToFail(position);
  }

  @Override
  public void avoid(Candidate candidate) {
    failureMap.condemn(candidate);
  }

  @Override
  public double[] positionOf(Candidate candidate) {
    return discrete == 0 && offsets.length == 0
        ? candidate.position()
        : position(Site.of(candidate).point);
  }

  @Override
  public double offset(int coordinate) {
    Variable variable = space.free(coordinate).variable();
    return variable.min() < 0 || variable.isLog() || isChoice(coordinate)
        ? Double.NaN
        : variable.min() / (variable.max() - variable.min());
  }

  @Override
  public void useLogScale(double[] wanted) {
    offsets = wanted.clone();
    failureMap.relocate(candidate -> new Candidate(positionOf(candidate), Site.of(candidate)));
  }

  private double[] repaired(double[] wanted) {
    double[] inside = new double[wanted.length];
    for (int i = 0; i < inside.length; i++) {
      inside[i] = Projection.clamp(wanted[i]);
    }
    return feasibility.repair(unscaled(failureMap.steer(inside)));
  }

  private double[] position(double[] point) {
    double[] own = space.position(point);
    Arrays.setAll(own, i -> Projection.clamp(own[i]));
    return scaled(own);
  }

  private Candidate candidate(double[] position, double[] point) {
    if (discrete < dimension()) {
      return new Candidate(position, new Site(point));
    }
    if (pool.size() == MOST_POOLED) {
      pool.remove(pool.keySet().iterator().next());
    }
    return new Candidate(
        position, pool.computeIfAbsent(new PointKey(point), key -> new Site(point)));
  }

  private double[] scaled(double[] own) {
    return offsets.length == 0
        ? own
        : IntStream.range(0, own.length).mapToDouble(k -> scaled(k, own[k])).toArray();
  }

  private double[] unscaled(double[] position) {
    return offsets.length == 0
        ? position
        : IntStream.range(0, position.length).mapToDouble(k -> unscaled(k, position[k])).toArray();
  }

  private double scaled(int k, double own) {
    return isScaled(k) ? Math.log1p(own / offsets[k]) / Math.log1p(1 / offsets[k]) : own;
  }

  private double unscaled(int k, double at) {
    return isScaled(k) && at < 1 ? offsets[k] * Math.expm1(at * Math.log1p(1 / offsets[k])) : at;
  }

  private boolean isScaled(int k) {
    return offsets.length > 0 && !Double.isNaN(offsets[k]);
  }
}
