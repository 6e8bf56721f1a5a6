package winnow.study;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winnow.catalog.Builtin;
import winnow.problem.Constraint;
import winnow.problem.InputException;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.Responses;
import winnow.problem.Settings;
import winnow.problem.Space;
import winnow.problem.Truth;
import winnow.problem.Variable;
import winnow.stats.Figures;

/**
 * A built-in problem with the user's changes.
 *
 * @param start null for the problem's own start, empty for a random one, or one value for all
 *     variables, or one for each
 * @param commonRandomNumbers null for the problem's own choice
 */
public record BuiltinSpec(
    String label,
    Builtin builtin,
    Settings settings,
    Objective objective,
    @Nullable List<Double> start,
    @Nullable Boolean commonRandomNumbers,
    @Nullable Integer budget)
    implements ProblemSpec {
  public static BuiltinSpec of(Builtin builtin) {
    return new BuiltinSpec(
        builtin.id(), builtin, builtin.defaults(), builtin.objective(), null, null, null);
  }

  public BuiltinSpec with(String otherLabel, Settings otherSettings) {
    return new BuiltinSpec(
        otherLabel, builtin, otherSettings, objective, start, commonRandomNumbers, budget);
  }

  @Override
  public BuiltinSpec withBudget(@Nullable Integer other) {
    return new BuiltinSpec(label, builtin, settings, objective, start, commonRandomNumbers, other);
  }

  @Override
  public BuiltinSpec withLabel(String other) {
    return with(other, settings);
  }

  @Override
  public String description() {
    return builtin.description();
  }

  @Override
  public List<String> subjects() {
    return Stream.concat(
            Stream.of(objective.name().isEmpty() ? builtin.output() : objective.name()),
            objectives().stream().skip(1).map(Objective::expression))
        .toList();
  }

  @Override
  public List<Objective> objectives() {
    return builtin.isTradeOff() ? create().objectives() : List.of(objective);
  }

  @Override
  public int usualBudget() {
    return builtin.budget();
  }

  @Override
  public Space space() {
    return create().space();
  }

  @Override
  public Responses responses() {
    return create().responses();
  }

  @Override
  public List<Constraint> conditions() {
    return create().constraints();
  }

  @Override
  public Truth truth() {
    return create().truth();
  }

  @Override
  public Problem build(Path folder) {
    return create();
  }

  private Problem create() {
    Problem problem = builtin.create(settings, objective);
    if (commonRandomNumbers != null) {
      problem = problem.withCommonRandomNumbers(commonRandomNumbers);
    }
    return start == null ? problem : problem.withSpace(restart(problem.space().variables(), start));
  }

  private Space restart(List<Variable> variables, List<Double> values) {
    if (values.size() > 1 && values.size() != variables.size()) {
      throw new InputException(
          label
              + " has "
              + Figures.count(variables.size(), "variable")
              + ", but its start has "
              + values.size()
              + " values.");
    }
    return new Space(
        IntStream.range(0, variables.size())
            .mapToObj(
                i ->
                    values.isEmpty()
                        ? variables.get(i).startingAt()
                        : variables.get(i).startingAt(values.get(i % values.size())))
            .toList());
  }
}
