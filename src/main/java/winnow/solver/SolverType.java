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
 * @param takes the objectives that it can work on
 */
public record SolverType(
    String id,
    String name,
    String summary,
    List<Parameter<?>> parameters,
    Takes takes,
    Function<Settings, Solver> factory) {
  /** What a solver can optimise. */
  public enum Takes {
    A_PROBABILITY,
    ONE_OBJECTIVE,
    ONE_OR_TWO
  }

  public SolverType(
      String id,
      String name,
      String summary,
      List<Parameter<?>> parameters,
      Function<Settings, Solver> factory) {
    this(id, name, summary, parameters, Takes.ONE_OBJECTIVE, factory);
  }

  public Settings defaults() {
    return Settings.defaults(parameters);
  }

  /** Why this solver cannot take a problem's objectives, if it cannot. */
  public Optional<String> objection(List<Objective> objectives) {
    if (objectives.size() > 1 && takes != Takes.ONE_OR_TWO) {
      return Optional.of(
          name
              + " takes one objective, and this problem has two. Choose auto, bayes or nsga-ii, or"
              + " turn one objective into a limit.");
    }
    Objective objective = objectives.get(0);
    return takes == Takes.A_PROBABILITY && objective.kind() != Objective.Kind.PROBABILITY
        ? Optional.of(
            name
                + " counts passes and failures, so it needs a probability objective, not a "
                + objective.statistic()
                + ". Choose another solver or problem.")
        : Optional.empty();
  }
}
