package winnow.model.program;

import java.util.Comparator;
import java.util.List;
import winnow.problem.Space;
import winnow.problem.Variable;

/**
 * The order of the variables in a parameters file, from "Parameters file format" in Dakota's
 * manual: by kind, and within a kind as they were declared.
 */
final class DakotaOrder {
  private enum Kind {
    CONTINUOUS,
    INTEGER_RANGE,
    INTEGER_SET,
    STRING_SET,
    REAL_SET
  }

  private DakotaOrder() {}

  /**
   * Where a variable could be of two of Dakota's kinds, its place in the study decides. A real with
   * a step is a set if a discrete variable comes before it. Fixed variables at the end are state
   * variables, which Dakota lists after the design variables.
   */
  static List<Space.Axis> of(Space space) {
    int lastFree = space.dimension() == 0 ? -1 : space.free(space.dimension() - 1).index();
    int firstDiscrete =
        space.axes().stream()
            .filter(axis -> axis.variable().type() != Variable.Type.REAL)
            .mapToInt(Space.Axis::index)
            .min()
            .orElse(Integer.MAX_VALUE);
    return space.axes().stream()
        .sorted(
            Comparator.comparing((Space.Axis axis) -> axis.index() > lastFree)
                .thenComparing(axis -> kind(axis, axis.index() > firstDiscrete)))
        .toList();
  }

  private static Kind kind(Space.Axis axis, boolean afterDiscrete) {
    List<String> values = axis.variable().values();
    return switch (axis.variable().type()) {
      case REAL -> axis.isDiscrete() && afterDiscrete ? Kind.REAL_SET : Kind.CONTINUOUS;
      case INTEGER -> Kind.INTEGER_RANGE;
      case CHOICE ->
          values.stream().allMatch(value -> value.matches("[-+]?\\d+"))
              ? Kind.INTEGER_SET
              : values.stream().allMatch(PrintedNumbers::isNumber)
                  ? Kind.REAL_SET
                  : Kind.STRING_SET;
    };
  }
}
