package winnow.insight;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import winnow.problem.Criterion;
import winnow.problem.Expression;
import winnow.problem.InputException;
import winnow.problem.Limit;
import winnow.problem.Names;
import winnow.problem.Objective;
import winnow.problem.Responses;
import winnow.study.ProblemSpec;

/**
 * What is explained: a statistic of an expression over outputs and variables.
 *
 * @param name such as "Mean wait"
 * @param isSoleObjective whether the answer is meant to be its optimum
 */
public record Quantity(
    String name, Objective statistic, Expression expression, boolean isSoleObjective) {
  private static final int LONGEST_NAME = 48;

  /** An objective with a longer name, which is then a whole expression, is called just this. */
  private static final int LONGEST_OBJECTIVE = 32;

  private static final String OBJECTIVE = "Objective";
  private static final String SECOND = "Second objective";

  private static Quantity objective(ProblemSpec spec, int index, Expression expression) {
    String name = spec.valueName(index);
    Objective objective = spec.objectives().get(index);
    // Quantities of one name share a model, so it must not be that of an output or of the first.
    boolean taken =
        (index > 0 && name.equals(spec.valueName(0)))
            || (spec.responses().outputs().contains(objective.name())
                && !Set.of("", objective.name()).contains(objective.expression()));
    return new Quantity(
        name.length() <= LONGEST_OBJECTIVE && !taken ? name : index == 0 ? OBJECTIVE : SECOND,
        objective,
        expression,
        spec.objectives().size() == 1);
  }

  /** Named after the statistic, which must say what it is taken of. */
  private static Quantity of(Objective statistic, Expression expression) {
    String of = Names.shorten(statistic.expression().replaceAll("\\s+", " "), LONGEST_NAME);
    return new Quantity(Criterion.valueName(statistic, of), statistic, expression, false);
  }

  /**
   * The mean of an output.
   *
   * @throws InputException if there is none of that name
   */
  public static Quantity meanOf(String output, ProblemSpec spec) {
    List<String> outputs = spec.responses().outputs();
    if (!outputs.contains(output)) {
      throw new InputException(Names.unknown("output", output, outputs));
    }
    return of(
        Objective.minimize(Objective.Kind.MEAN).of(output),
        Expression.output(outputs.indexOf(output)));
  }

  static Quantity limitedBy(Limit limit) {
    return of(limit.statistic(), limit.expression());
  }

  /** The objectives, whatever is limited, then the mean of each output; each of them once. */
  static List<Quantity> all(ProblemSpec spec) {
    Responses responses = spec.responses();
    List<String> outputs = responses.outputs();
    List<Quantity> all = new ArrayList<>(List.of(objective(spec, 0, responses.objective())));
    Optional.ofNullable(responses.second())
        .ifPresent(second -> all.add(objective(spec, 1, second.expression())));
    responses.limits().forEach(limit -> all.add(limitedBy(limit)));
    for (int k = 0; k < outputs.size() && !outputs.equals(List.of(Responses.UNNAMED)); k++) {
      all.add(meanOf(outputs.get(k), spec));
    }
    Set<Object> seen = new HashSet<>();
    return all.stream().filter(quantity -> seen.add(quantity.identity())).toList();
  }

  /** The name within a sentence. */
  public String noun() {
    return (name.equals(OBJECTIVE) || name.equals(SECOND) ? "the " : "")
        + name.substring(0, 1).toLowerCase(Locale.ROOT)
        + name.substring(1);
  }

  /** Equal for quantities with the same values, whichever way each is wanted. */
  Object identity() {
    return statistic.expression().isEmpty()
        ? name
        : Criterion.valueName(statistic, statistic.expression());
  }
}
