package winnow.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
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
              + " the budget, from 20 to 1,000. Each point of a front gets so many: by default a"
              + " fortieth, from 10 to 250.");
  public static final Parameter<Integer> PARALLEL =
      Parameter.integer(
          "parallel",
          "Parallel",
          1,
          1024,
          "How many replications at a time auto and bayes plan for. More is quicker on enough"
              + " threads, and costs a little quality. By default 1 for every 100 of the budget, up"
              + " to 16.");
  public static final Parameter<Double> TIME_LIMIT =
      Parameter.real(
              "timeLimit",
              "Time limit (s)",
              0.001,
              1e9,
              "Seconds after which a run stops with its best so far.")
          .optional();
  public static final Parameter<Measure> MEASURE =
      Parameter.choice(
          "measure",
          "Measure",
          Measure.VALUE,
          "What comparisons show: the value, its gap to the optimum, ln(1 + gap), or the gap"
              + " relative to the start's.");
  public static final Parameter<Double> SOLVED_SHARE =
      Parameter.real(
          "solvedShare",
          "Solved below",
          1e-12,
          1,
          "A run has solved its problem if its gap to the best value is below this share of its"
              + " start's gap. By default Winnow chooses a gap from the results, and shows it.");
  public static final Parameter<Double> SOLVED_GAP =
      Parameter.real(
          "solvedGap",
          "Solved gap",
          0,
          1e50,
          "If set, it takes the place of that share: a run has solved its problem if its gap"
              + " is below this, in the problem's own units.");
  public static final List<Parameter<?>> PARAMETERS =
      List.of(
          BUDGET, RUNS, SEED, VALIDATION, PARALLEL, TIME_LIMIT, MEASURE, SOLVED_SHARE, SOLVED_GAP);

  private static final int BUDGET_PER_SLOT = 100;
  private static final int MOST_SLOTS_UNASKED = 16;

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
            .objection(problem.objectives())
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

  /** How many replications at a time a search with some budget plans for. */
  public static int parallel(Settings settings, int budget) {
    return settings
        .find(PARALLEL)
        .orElse(Math.max(1, Math.min(MOST_SLOTS_UNASKED, budget / BUDGET_PER_SLOT)));
  }

  /**
   * Advice if a lone run of a program would leave most of some threads idle, for want of {@link
   * #PARALLEL}.
   */
  public Optional<String> idleThreads(int threads) {
    int planned = parallel(settings, budgets(problems.get(0)).get(0));
    boolean idle =
        runCount() == 1
            && !programs().isEmpty()
            && settings.find(PARALLEL).isEmpty()
            && solvers.get(0).create().plansForSlots()
            && 2 * planned <= threads;
    return idle
        ? Optional.of(
            "At this budget the search plans for "
                + Figures.count(planned, "replication")
                + " at a time. To fill all threads, at some cost in quality, add \"parallel: "
                + threads
                + "\" to the study.")
        : Optional.empty();
  }

  /**
   * How many replications measure a point on request, after a search of some length. A study that
   * turns validation off gets the usual number.
   */
  public int replicationsToMeasure(ProblemSpec problem, long searched) {
    return Validation.size(
        settings.find(VALIDATION).filter(asked -> asked > 0),
        searched,
        problem.objectives(),
        problem.responses().limits());
  }

  /**
   * What validating a problem's front will take, for saying before the run; empty with one
   * objective.
   */
  public String frontCost(ProblemSpec problem) {
    int each =
        problem.isTradeOff()
            ? Validation.size(
                settings.find(VALIDATION),
                totalBudget(problem),
                problem.objectives(),
                problem.responses().limits())
            : 0;
    int points = Validation.mostPoints(problem.objectives(), problem.space());
    return each == 0
        ? ""
        : "Validating the front takes up to "
            + Figures.count((long) each * points, "more replication")
            + ": "
            + Figures.count(each)
            + " at each of "
            + points
            + " points.";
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

  /** Whether any problem has files or a program in the folder. */
  public boolean usesFolder() {
    return problems.stream().anyMatch(ProblemSpec::usesFolder);
  }

  /** The programs and classes that this study would run on this machine. */
  public List<String> programs() {
    return problems.stream().flatMap(problem -> problem.runs().stream()).distinct().toList();
  }

  /** Its title, or else a name made from its problems. */
  public String name() {
    String more = problems.size() == 1 ? "" : " and " + (problems.size() - 1) + " more";
    return title.isEmpty() ? problems.get(0).label() + more : title;
  }

  public int runs() {
    return settings.get(RUNS);
  }

  /** The runs of all solvers on all problems. */
  public int runCount() {
    return problems.size() * solvers.size() * runs();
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

  /**
   * What keeps an earlier study's results from belonging to this one, which may only add runs,
   * solvers, problems and budget. Empty if nothing does.
   */
  public List<String> changesFrom(Study earlier) {
    List<String> changed = new ArrayList<>();
    Stream.of(BUDGET, SEED, VALIDATION, PARALLEL, TIME_LIMIT)
        .map(Parameter::name)
        .filter(name -> !settings.text(name).equals(earlier.settings().text(name)))
        .forEach(name -> changed.add("the " + name));
    if (runs() < earlier.runs()) {
      changed.add("the number of runs");
    }
    if (Collections.indexOfSubList(moreBudget, earlier.moreBudget()) != 0) {
      changed.add("the further budgets");
    }
    earlier.problems().stream()
        .filter(problem -> !problems.contains(problem))
        .forEach(problem -> changed.add("the problem " + problem.label()));
    earlier.solvers().stream()
        .filter(solver -> !solvers.contains(solver))
        .forEach(solver -> changed.add("the solver " + solver.label()));
    return changed;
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
