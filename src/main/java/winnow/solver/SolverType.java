package winnow.solver;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import winnow.problem.Objective;
import winnow.problem.Parameter;
import winnow.problem.Settings;

/**
 * A solver as users meet it.
 *
 * @param id its name in study files
 * @param name its name in the window
 * @param summary what it does and when to use it
 * @param passFailOnly whether it needs outputs of 1 or 0
 */
public record SolverType(
    String id,
    String name,
    String summary,
    List<Parameter<?>> parameters,
    boolean passFailOnly,
    Function<Settings, Solver> factory) {
  public SolverType(
      String id,
      String name,
      String summary,
      List<Parameter<?>> parameters,
      Function<Settings, Solver> factory) {
    this(id, name, summary, parameters, false, factory);
  }

  public Settings defaults() {
    return Settings.defaults(parameters);
  }

  /** Why this solver cannot take an objective, if it cannot. */
  public Optional<String> objection(Objective objective) {
    return passFailOnly && objective.kind() != Objective.Kind.PROBABILITY
        ? Optional.of(
            name
                + " counts passes and failures, so it needs a probability objective, not a "
                + objective.statistic()
                + ". Choose another solver or problem.")
        : Optional.empty();
  }
}
