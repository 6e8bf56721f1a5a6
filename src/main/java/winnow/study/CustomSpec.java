package winnow.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import winnow.model.Model;
import winnow.model.ProgramModel;
import winnow.model.formula.Formulas;
import winnow.problem.Constraint;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.Space;
import winnow.problem.Truth;
import winnow.problem.Variable;

/**
 * The user's own problem.
 *
 * @param constraints inequalities in the formula language
 */
public record CustomSpec(
    String label,
    String description,
    List<Variable> variables,
    Objective objective,
    List<String> constraints,
    boolean commonRandomNumbers,
    Model model,
    @Nullable Integer budget)
    implements ProblemSpec {
  private static final int USUAL_BUDGET = 10_000;

  public CustomSpec {
    variables = List.copyOf(variables);
    constraints = List.copyOf(constraints);
  }

  /**
   * Whether points share random numbers unless the user says otherwise: wherever the model is given
   * a seed.
   */
  public static boolean sharesByDefault(Model model) {
    return !(model instanceof ProgramModel program) || program.protocol().passesSeed();
  }

  @Override
  public CustomSpec withBudget(@Nullable Integer other) {
    return new CustomSpec(
        label, description, variables, objective, constraints, commonRandomNumbers, model, other);
  }

  @Override
  public CustomSpec withLabel(String other) {
    return new CustomSpec(
        other, description, variables, objective, constraints, commonRandomNumbers, model, budget);
  }

  @Override
  public String output() {
    return objective.kind() == Objective.Kind.PROBABILITY ? "a pass" : "output";
  }

  @Override
  public int usualBudget() {
    return USUAL_BUDGET;
  }

  @Override
  public Space space() {
    return new Space(variables);
  }

  @Override
  public Truth truth() {
    return Truth.UNKNOWN;
  }

  @Override
  public List<String> files() {
    return model.files();
  }

  @Override
  public Optional<String> runs() {
    return model.runs();
  }

  @Override
  public Problem build(Path folder) {
    Space space = space();
    List<Constraint> compiled =
        constraints.stream().flatMap(text -> Formulas.constraints(text, space).stream()).toList();
    return new Problem(
        space,
        objective,
        compiled,
        model.open(space, folder),
        commonRandomNumbers,
        runs().isPresent(),
        Truth.UNKNOWN);
  }
}
