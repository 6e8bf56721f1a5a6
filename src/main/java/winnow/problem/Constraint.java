package winnow.problem;

import java.util.function.ToDoubleFunction;

/**
 * A deterministic condition on a point: {@code left <= right}, or {@code left == right}.
 *
 * @param text the condition as the user reads it
 * @param left the side that must be the smaller
 * @param right the other side
 * @param relation how the two sides must compare
 */
public record Constraint(
    String text,
    ToDoubleFunction<double[]> left,
    ToDoubleFunction<double[]> right,
    Relation relation) {
  /** An equation cannot be met exactly in floating point, so it is met to this relative error. */
  private static final double EQUALITY_TOLERANCE = 1e-10;

  /** How the sides of a constraint compare. */
  public enum Relation {
    AT_MOST,
    BELOW,
    EQUAL
  }

  /** The condition {@code value(x) <= limit}. */
  public static Constraint atMost(String text, ToDoubleFunction<double[]> value, double limit) {
    return new Constraint(text, value, x -> limit, Relation.AT_MOST);
  }

  /** The condition {@code value(x) >= limit}. */
  public static Constraint atLeast(String text, ToDoubleFunction<double[]> value, double limit) {
    return new Constraint(text, x -> limit, value, Relation.AT_MOST);
  }

  /** The left side minus the right. */
  public double excess(double[] point) {
    return left.applyAsDouble(point) - right.applyAsDouble(point);
  }

  public boolean holds(double[] point) {
    double a = left.applyAsDouble(point);
    double b = right.applyAsDouble(point);
    return switch (relation) {
      case AT_MOST -> a <= b;
      case BELOW -> a < b;
      case EQUAL -> Math.abs(a - b) <= EQUALITY_TOLERANCE * (b == 0 || a == 0 ? 1 : Math.abs(b));
    };
  }
}
