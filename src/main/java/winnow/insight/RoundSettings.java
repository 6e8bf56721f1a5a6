package winnow.insight;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import winnow.problem.Space;
import winnow.problem.Variable;
import winnow.stats.Interval;

/**
 * Settings with few digits that are as good as the centre's: together they cannot be worse by more
 * than the tolerance, as far as the model knows, and they break nothing.
 *
 * @param change in the quantity
 */
public record RoundSettings(double[] point, Interval change) {
  private static final int DECADES = 4;

  /** Empty if no value can be made rounder. */
  public static Optional<RoundSettings> of(Findings findings, double tolerance) {
    double[] centre = findings.centre();
    RoundSettings best = new RoundSettings(centre, new Interval(0, 0, 0));
    List<Findings.Effect> order = findings.ranked();
    for (int i = 0; i < order.size(); i++) {
      // Later variables need some of the tolerance too.
      double allowed = tolerance * (1 + (i + 1.0) / order.size()) / 2;
      Space.Axis axis = order.get(i).curve().axis();
      double[] base = best.point;
      List<double[]> points =
          rounder(axis, centre[axis.index()])
              .mapToObj(value -> Region.moved(base, axis, value))
              .filter(point -> findings.region.contains(point) && keepsLimits(findings, point))
              .toList();
      List<Interval> changes = findings.model().changes(centre, points);
      best =
          IntStream.range(0, points.size())
              .filter(j -> worst(findings.quantity(), changes.get(j)) <= allowed)
              .mapToObj(j -> new RoundSettings(points.get(j), changes.get(j)))
              .findFirst()
              .orElse(best);
    }
    return Arrays.equals(best.point, centre) ? Optional.empty() : Optional.of(best);
  }

  private static double worst(Quantity quantity, Interval change) {
    return quantity.statistic().isMaximized() ? -change.low() : change.high();
  }

  private static boolean keepsLimits(Findings findings, double[] point) {
    return findings.guards.stream()
        .allMatch(guard -> guard.feared(point) <= Math.max(0, guard.excess(findings.centre())));
  }

  /** Multiples of 10, 5, 1, 0.5 and so on next to a value, the roundest and nearest first. */
  private static DoubleStream rounder(Space.Axis axis, double value) {
    Variable variable = axis.variable();
    if (axis.isChoice()) {
      return DoubleStream.empty();
    }
    double size = variable.isLog() ? value : (variable.max() - variable.min()) / 4;
    int coarsest = (int) Math.floor(Math.log10(size));
    BigDecimal exact = BigDecimal.valueOf(value);
    return IntStream.range(0, 2 * DECADES)
        .mapToObj(i -> BigDecimal.valueOf(i % 2 == 0 ? 10 : 5, 1 - coarsest + i / 2))
        .flatMap(
            step ->
                Stream.of(RoundingMode.HALF_UP, RoundingMode.FLOOR, RoundingMode.CEILING)
                    .map(way -> exact.divide(step, 0, way).multiply(step)))
        .mapToDouble(BigDecimal::doubleValue)
        .distinct()
        .filter(round -> round >= variable.min() && round <= variable.max())
        .filter(round -> !axis.isDiscrete() || axis.value(axis.coordinate(round)) == round);
  }
}
