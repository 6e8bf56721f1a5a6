package winnow.study;

import java.util.List;
import winnow.problem.Settings;
import winnow.solver.Solver;
import winnow.solver.SolverType;

/**
 * A solver with its parameters.
 *
 * @param label its name in results, unique within a study
 */
public record SolverSpec(String label, SolverType type, Settings settings) {
  public static SolverSpec of(SolverType type) {
    return new SolverSpec(type.id(), type, type.defaults());
  }

  public Solver create() {
    return type.factory().apply(settings);
  }

  public SolverSpec labelled(String other) {
    return new SolverSpec(other, type, settings);
  }

  /** One copy for each value of a parameter, labelled with it. A single value changes no label. */
  public List<SolverSpec> sweep(String parameter, List<String> values) {
    return values.stream()
        .map(value -> settings.with(parameter, value))
        .map(
            changed ->
                new SolverSpec(
                    values.size() == 1
                        ? label
                        : label + " " + parameter + "=" + changed.text(parameter),
                    type,
                    changed))
        .toList();
  }
}
