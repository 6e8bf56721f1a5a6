package winnow;

import java.util.ArrayList;
import java.util.List;
import winnow.gate.LocalWorkers;
import winnow.gate.RunControl;
import winnow.model.Output;
import winnow.model.formula.Formulas;
import winnow.model.formula.Requirements;
import winnow.problem.Constraint;
import winnow.problem.Criterion;
import winnow.problem.InputException;
import winnow.problem.Limit;
import winnow.problem.MultiOutputSimulator;
import winnow.problem.Objective;
import winnow.problem.Parameter;
import winnow.problem.Problem;
import winnow.problem.Responses;
import winnow.problem.Settings;
import winnow.problem.Simulator;
import winnow.problem.Space;
import winnow.problem.Truth;
import winnow.problem.Variable;
import winnow.solver.Solvers;
import winnow.study.Run;
import winnow.study.RunKey;
import winnow.study.RunResult;
import winnow.study.SolverSpec;
import winnow.study.Study;
import winnow.study.Validation;

/**
 * The engine, called from Java. Each method returns this object, so that calls can be chained.
 *
 * <pre>{@code
 * Answer answer = Winnow.of((x, random) -> Math.pow(x[0] - 1.5, 2) + random.normal(0, 1),
 *         Variable.real("x", -5, 5))
 *     .budget(2000)
 *     .run();
 * }</pre>
 *
 * <p>Anything wrong with the set-up is thrown as an {@link winnow.problem.InputException}.
 */
public final class Winnow {
  private final Simulator simulator;
  private final Space space;
  private final List<Constraint> constraints = new ArrayList<>();
  private final List<String> outputs;
  private final List<Limit> limits = new ArrayList<>();
  private List<Objective> objectives = List.of(Objective.minimize(Objective.Kind.MEAN));
  private SolverSpec solver = SolverSpec.of(Solvers.all().get(0));
  private Settings settings =
      Settings.defaults(Study.PARAMETERS).with(Study.BUDGET.name(), "10000");
  private boolean commonRandomNumbers = true;
  private int threads = Runtime.getRuntime().availableProcessors();

  private Winnow(List<String> outputs, Simulator simulator, Space space) {
    this.outputs = List.copyOf(outputs);
    this.simulator = simulator;
    this.space = space;
  }

  /**
   * Begins a problem. By default its mean is minimised by the default solver, in 10,000
   * replications.
   */
  public static Winnow of(Simulator simulator, Variable... variables) {
    // A copy, so that a simulator which works in its argument harms nothing.
    return new Winnow(
        List.of(Responses.UNNAMED),
        (x, random) -> simulator.simulate(x.clone(), random),
        new Space(List.of(variables)));
  }

  /**
   * Begins a problem whose simulator gives several outputs. By default the first is the
   * objective's.
   */
  public static Winnow of(
      List<String> outputs, MultiOutputSimulator simulator, Variable... variables) {
    Space space = new Space(List.of(variables));
    Output.checkNames(outputs, space);
    return new Winnow(
        outputs,
        (MultiOutputSimulator) (x, random) -> simulator.outputs(x.clone(), random).clone(),
        space);
  }

  public Winnow objective(Objective objective) {
    return objectives(objective);
  }

  /**
   * One objective, or two for a trade-off. The answer then has a {@linkplain Answer#front front}.
   */
  public Winnow objectives(Objective... objectives) {
    this.objectives = Criterion.checked(List.of(objectives));
    return this;
  }

  /**
   * Adds a constraint in the formula language, such as {@code "a + b <= 10"}, or a limit on
   * outputs, such as {@code "quantile(wait, 0.9) <= 60"}.
   */
  public Winnow constraint(String inequality) {
    Requirements required = Formulas.requirements(inequality, space, outputs);
    constraints.addAll(required.constraints());
    limits.addAll(required.limits());
    return this;
  }

  /** Chooses a solver by its id, with its default parameters. */
  public Winnow solver(String id) {
    solver = SolverSpec.of(Solvers.named(id));
    return this;
  }

  /** Sets a parameter of the solver that has been chosen. */
  public Winnow parameter(String name, Object value) {
    solver = solver.sweep(name, List.of(value.toString())).get(0);
    return this;
  }

  public Winnow budget(int replications) {
    return set(Study.BUDGET, replications);
  }

  /** The fresh replications that measure the answer, on top of the budget. At least 2. */
  public Winnow validation(int replications) {
    if (replications < 2) {
      throw new InputException(
          "An interval needs at least 2 fresh replications, not " + replications + ".");
    }
    return set(Study.VALIDATION, replications);
  }

  public Winnow seed(int seed) {
    return set(Study.SEED, seed);
  }

  /** Whether points may be compared on the same random numbers. By default they may. */
  public Winnow commonRandomNumbers(boolean shared) {
    commonRandomNumbers = shared;
    return this;
  }

  /** How many calls at a time the search plans for. Unlike the threads, this shapes the search. */
  public Winnow parallel(int replications) {
    return set(Study.PARALLEL, replications);
  }

  /** The most calls of the simulator at a time. It never changes the answer. */
  public Winnow threads(int threads) {
    this.threads = LocalWorkers.THREADS.parse(Integer.toString(threads));
    return this;
  }

  /**
   * Searches, then validates the answer.
   *
   * @throws IllegalStateException if no feasible point exists, or the simulator keeps failing
   */
  public Answer run() {
    solver
        .type()
        .objection(objectives)
        .ifPresent(
            why -> {
              throw new InputException(why);
            });
    Problem problem =
        new Problem(
            space,
            objectives.get(0),
            constraints,
            simulator,
            commonRandomNumbers,
            false,
            Truth.UNKNOWN,
            Formulas.responses(objectives, limits, space, outputs, 0),
            List.of());
    int budget = settings.get(Study.BUDGET);
    Run.Order order =
        Run.Order.of(
            new RunKey("problem", solver.label(), 1),
            settings.get(Study.SEED),
            budget,
            Study.parallel(settings, budget),
            Validation.size(settings.find(Study.VALIDATION), budget, objectives, problem.limits()));
    try (LocalWorkers workers = new LocalWorkers(threads)) {
      RunResult result =
          new Run(
                  problem,
                  solver.create(),
                  order,
                  workers.open(problem, () -> 1),
                  new RunControl(),
                  null)
              .execute(null);
      Validation validation = result.validation();
      if (validation == null) {
        throw new IllegalStateException(result.message());
      }
      return new Answer(problem, result, validation);
    }
  }

  private Winnow set(Parameter<Integer> parameter, int value) {
    settings = settings.with(parameter.name(), Integer.toString(value));
    return this;
  }
}
