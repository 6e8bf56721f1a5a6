package winnow.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import winnow.problem.InputException;
import winnow.problem.Names;
import winnow.problem.Parameter;
import winnow.problem.Settings;
import winnow.stats.Figures;

/**
 * Problems × solvers × runs.
 *
 * @param settings values for {@link #PARAMETERS}
 * @param moreBudget further budgets, each spent as a new leg from where the run had ended
 * @param folder where relative paths begin
 */
public record Study(
    String title,
    String description,
    Settings settings,
    List<ProblemSpec> problems,
    List<SolverSpec> solvers,
    List<Integer> moreBudget,
    Path folder) {
  public static final int LARGEST_BUDGET = 200_000_000;
  public static final int MOST_RUNS = 1_000_000;

  public static final Parameter<Integer> BUDGET =
      Parameter.integer(
          "budget",
          "Budget",
          1,
          LARGEST_BUDGET,
          "The replications that one run may spend. A replication is one call of the simulator. By"
              + " default the problem's usual budget.");
  public static final Parameter<Integer> RUNS =
      Parameter.integer(
              "runs",
              "Runs",
              1,
              100_000,
              "How often each solver is run on each problem, with different random numbers.")
          .withDefault(1);
  public static final Parameter<Integer> SEED =
      Parameter.integer(
              "seed",
              "Seed",
              0,
              Integer.MAX_VALUE,
              "Decides every random number. The same seed gives the same result.")
          .withDefault(1);
  public static final Parameter<Integer> VALIDATION =
      Parameter.integer(
          "validation",
          "Validation",
          0,
          10_000_000,
          "Fresh replications that measure the answer, on top of the budget. By default a tenth of"
              + " the budget, from 20 to 1,000.");
  public static final Parameter<Double> TIME_LIMIT =
      Parameter.real(
          "timeLimit",
          "Time limit (s)",
          0.001,
          1e9,
          "Seconds after which a run stops with its best so far. By default there is no limit.");
  public static final Parameter<Measure> MEASURE =
      Parameter.choice(
          "measure",
          "Measure",
          Measure.VALUE,
          "What comparisons show: the value, its gap to the optimum, ln(1 + gap), or the gap"
              + " relative to the start's.");
  public static final List<Parameter<?>> PARAMETERS =
      List.of(BUDGET, RUNS, SEED, VALIDATION, TIME_LIMIT, MEASURE);

  /** Checks that the parts fit together, or throws an {@link InputException}. */
  public Study {
    problems = List.copyOf(problems);
    solvers = List.copyOf(solvers);
    moreBudget = List.copyOf(moreBudget);
    checkLabels("problem", problems.stream().map(ProblemSpec::label).toList());
    checkLabels("solver", solvers.stream().map(SolverSpec::label).toList());
    if ((long) problems.size() * solvers.size() * settings.get(RUNS) > MOST_RUNS) {
      throw new InputException(
          "A study can have at most " + Figures.count(MOST_RUNS) + " runs in all.");
    }
    for (ProblemSpec problem : problems) {
      for (SolverSpec solver : solvers) {
        solver
            .type()
            .objection(problem.objective())
            .ifPresent(
                why -> {
                  throw new InputException(problem.label() + ": " + why);
                });
      }
    }
  }

  /** An untitled study. */
  public static Study of(
      Settings settings, List<ProblemSpec> problems, List<SolverSpec> solvers, Path folder) {
    return new Study("", "", settings, problems, solvers, List.of(), folder);
  }

  /** The first of "label", "label (2)", "label (3)" and so on that is not taken. */
  public static String freeLabel(String label, Collection<String> taken) {
    String free = label;
    for (int n = 2; taken.contains(free); n++) {
      free = label + " (" + n + ")";
    }
    return free;
  }

  public Study with(Settings other) {
    return new Study(title, description, other, problems, solvers, moreBudget, folder);
  }

  /** This study with one more leg. */
  public Study withMoreBudget(int replications) {
    return new Study(
        title,
        description,
        settings,
        problems,
        solvers,
        Stream.concat(moreBudget.stream(), Stream.of(replications)).toList(),
        folder);
  }

  public int runs() {
    return settings.get(RUNS);
  }

  /** Every run, by run number first, so that a comparison fills evenly. */
  public List<RunKey> keys() {
    List<RunKey> keys = new ArrayList<>();
    for (int run = 1, last = runs(); run <= last; run++) {
      for (ProblemSpec problem : problems) {
        for (SolverSpec solver : solvers) {
          keys.add(new RunKey(problem.label(), solver.label(), run));
        }
      }
    }
    return keys;
  }

  public ProblemSpec problem(String label) {
    return problems.stream()
        .filter(problem -> problem.label().equals(label))
        .findFirst()
        .orElseThrow();
  }

  public SolverSpec solver(String label) {
    return solvers.stream()
        .filter(solver -> solver.label().equals(label))
        .findFirst()
        .orElseThrow();
  }

  /** The budget of each leg of a run on a problem. */
  public List<Integer> budgets(ProblemSpec problem) {
    int first =
        Optional.ofNullable(problem.budget())
            .or(() -> settings.find(BUDGET))
            .orElse(problem.usualBudget());
    return Stream.concat(Stream.of(first), moreBudget.stream()).toList();
  }

  public long totalBudget(ProblemSpec problem) {
    return budgets(problem).stream().mapToLong(budget -> budget).sum();
  }

  /** Whether a result is all that this study asks of its run. */
  public boolean isFinished(RunResult result) {
    return result.status().isFinal()
        && (result.legs().size() > moreBudget.size()
            || result.status() == RunResult.Status.INFEASIBLE);
  }

  private static void checkLabels(String what, List<String> labels) {
    if (labels.isEmpty()) {
      throw new InputException("A study needs at least one " + what + ".");
    }
    Set<String> seen = new HashSet<>();
    for (String label : labels) {
      if (label.isBlank()) {
        throw new InputException("Every " + what + " needs a name.");
      }
      if (!seen.add(label)) {
        throw new InputException(
            "Two " + what + "s are called " + Names.quote(label) + ". Give one another name.");
      }
    }
  }
}
