package winnow.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winnow.problem.Constraint;
import winnow.problem.JudgedLimit;
import winnow.problem.Space;
import winnow.stats.Interval;

/**
 * A point with enough digits to be copied. A best setting often lies at the edge of a cliff, a
 * limit or a constraint, and rounding must not carry it over. Only every digit is sure to be
 * enough, since a search on shared random numbers can see an edge through any noise. Where there is
 * no room for that, the point is rounded with all the care that its figures allow.
 */
public final class PrintedPoint {
  private static final int ALL_DIGITS = 17;

  /** Cliffs tend to lie at round numbers, so no value is rounded to so few digits. */
  private static final int ROUND = 3;

  private final List<Space.Axis> axes;
  private final double[] x;
  private final double[] rounded;

  private PrintedPoint(List<Space.Axis> axes, double[] x, double[] rounded) {
    this.axes = axes;
    this.x = x;
    this.rounded = rounded;
  }

  /** Rounds a point so that it still meets the constraints that it meets. */
  public static PrintedPoint of(
      Space space, List<Constraint> constraints, double[] x, @Nullable Validation fresh) {
    List<Space.Axis> axes = x.length == 0 ? List.of() : space.axes();
    List<Constraint> met =
        x.length == 0 ? List.of() : constraints.stream().filter(each -> each.holds(x)).toList();
    for (int digits = fresh == null ? 0 : digitsToKeep(fresh); ; digits++) {
      double[] rounded = x.clone();
      for (Space.Axis axis : axes) {
        rounded[axis.index()] = round(axis, x[axis.index()], digits);
      }
      if (digits >= ALL_DIGITS || met.stream().allMatch(each -> each.holds(rounded))) {
        return new PrintedPoint(axes, x, rounded);
      }
    }
  }

  /**
   * A search seldom comes closer to an edge than the noise lets it see, so the digits go two beyond
   * the noise. Without noise, or with a limit that has none, all are kept.
   */
  private static int digitsToKeep(Validation fresh) {
    double noise =
        Stream.concat(fresh.values().stream(), fresh.limits().stream().map(JudgedLimit::value))
            .mapToDouble(value -> share(value.halfWidth(), value))
            .max()
            .orElseThrow();
    boolean sharpLimit =
        fresh.limits().stream()
            .anyMatch(limit -> limit.value().halfWidth() == 0 && limit.value().estimate() != 0);
    return sharpLimit
        ? ALL_DIGITS
        : (int) Math.max(0, Math.min(ALL_DIGITS, 2 - Math.floor(Math.log10(noise))));
  }

  private static double share(double part, Interval of) {
    return part == 0 ? 0 : part / Math.abs(of.estimate());
  }

  private static double round(Space.Axis axis, double value, int least) {
    for (int digits = Math.max(least, Space.usualDigits(axis, value));
        digits < ALL_DIGITS && !axis.isDiscrete();
        digits++) {
      BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
      if (rounded.stripTrailingZeros().precision() > ROUND
          && axis.admit(rounded.doubleValue()).isPresent()) {
        return rounded.doubleValue();
      }
    }
    return value;
  }

  /** Those of its space; none if there is no point. */
  public List<Space.Axis> axes() {
    return axes;
  }

  public String exact(Space.Axis axis) {
    return axis.variable().format(x[axis.index()]);
  }

  /** For a card or a table. */
  public String rounded(Space.Axis axis) {
    return axis.variable().format(rounded[axis.index()]);
  }

  /** Such as "loaves = 80, oven = gas", for a table. */
  public String rounded() {
    return listed(this::rounded);
  }

  /** The same with every digit. */
  @Override
  public String toString() {
    return listed(this::exact);
  }

  private String listed(Function<Space.Axis, String> value) {
    return axes.stream()
        .map(axis -> axis.label() + " = " + value.apply(axis))
        .collect(Collectors.joining(", "));
  }
}
