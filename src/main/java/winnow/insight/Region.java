package winnow.insight;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.util.MathArrays;
import winnow.gate.Feasibility;
import winnow.gate.Projection;
import winnow.problem.Constraint;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.problem.Space;

/** The points that meet a problem's constraints, and an even sample of them. */
final class Region {
  private final Problem problem;
  private final Space space;
  private final Feasibility feasibility;

  /** {@code inside} is a point that meets them. */
  Region(Problem problem, double[] inside) {
    this.problem = problem;
    space = problem.space();
    feasibility = new Feasibility(problem, space.position(inside), new RandomStream(0));
  }

  Space space() {
    return space;
  }

  boolean isConstrained() {
    return !problem.constraints().isEmpty();
  }

  boolean contains(double[] point) {
    return problem.broken(point).isEmpty();
  }

  List<String> brokenBy(double[] point) {
    return problem.broken(point).stream().map(constraint -> constraint.text().strip()).toList();
  }

  /** The point of the region that is nearest to a position. */
  double[] nearest(double[] position) {
    return space.point(feasibility.repair(position));
  }

  /**
   * A stretch of Sobol's sequence. Points outside the region are passed over while there are enough
   * others, and moved into it otherwise.
   */
  List<double[]> sample(int first, int count) {
    List<double[]> positions = sobol(space.dimension(), first, isConstrained() ? 8 * count : count);
    return Stream.concat(
            positions.stream().map(space::point).filter(this::contains),
            positions.stream()
                .filter(position -> !contains(space.point(position)))
                .map(this::nearest))
        .limit(count)
        .toList();
  }

  /**
   * Points with one value changed. In the first, the others change as little as the constraints
   * allow; if that is feasible, there follows one for each partner that makes up for the change.
   */
  List<double[]> waysToMakeUp(
      double[] point, Space.Axis axis, double value, List<Space.Axis> partners) {
    double[] evenly =
        space.point(feasibility.repairAround(space.position(moved(point, axis, value)), axis));
    return Stream.concat(
            Stream.of(evenly),
            partners.stream()
                .filter(partner -> contains(evenly))
                .map(partner -> madeUpFor(point, axis, value, partner))
                .filter(this::contains))
        .toList();
  }

  /**
   * A point with one value changed. A partner makes up for that, and the others for what it cannot.
   */
  double[] madeUpFor(double[] point, Space.Axis axis, double value, Space.Axis partner) {
    double[] position = givingWay(space.position(moved(point, axis, value)), partner::equals);
    return space.point(feasibility.repairAround(position, axis));
  }

  /**
   * A position with some variables moved towards the constraints, and whole numbers left unrounded.
   */
  double[] givingWay(double[] position, Predicate<Space.Axis> movable) {
    return new Projection(space, problem.constraints(), movable).nearest(position, true);
  }

  boolean hasEquation() {
    return problem.constraints().stream()
        .anyMatch(each -> each.relation() == Constraint.Relation.EQUAL);
  }

  /** A point with one value changed. */
  static double[] moved(double[] point, Space.Axis axis, double value) {
    double[] moved = point.clone();
    moved[axis.index()] = value;
    return moved;
  }

  /** Each coordinate is shifted, which keeps the first points off the diagonal. */
  private static List<double[]> sobol(int dimension, int first, int count) {
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(dimension);
    sequence.skipTo(first);
    double[] shift = new RandomStream(dimension).uniforms(dimension);
    return Stream.generate(sequence::nextVector)
        .limit(count)
        .map(next -> Arrays.stream(MathArrays.ebeAdd(next, shift)).map(sum -> sum % 1).toArray())
        .toList();
  }
}
