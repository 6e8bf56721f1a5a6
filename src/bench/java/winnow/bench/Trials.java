package winnow.bench;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import winnow.Fixtures;
import winnow.gate.RunControl;
import winnow.problem.Problem;
import winnow.problem.Settings;
import winnow.solver.Solver;
import winnow.solver.Solvers;
import winnow.stats.Quantiles;
import winnow.stats.Tally;
import winnow.study.Ledger;
import winnow.study.Run;
import winnow.study.RunKey;
import winnow.study.RunResult;
import winnow.study.SolverSpec;
import winnow.study.Study;
import winnow.study.StudyRunner;
import winnow.study.Workers;

/** Runs a solver on a problem many times, on all cores. */
final class Trials {
  /** Gaps below this count as this. */
  static final double FLOOR = 1e-4;

  private Trials() {}

  static RunResult once(
      Problem problem, Solver solver, int budget, long seed, int run, int validation) {
    Run.Order order =
        Run.Order.of(
            new RunKey("problem", "solver", run),
            seed,
            budget,
            Study.parallel(Settings.defaults(Study.PARAMETERS), budget),
            validation);
    return Fixtures.run(problem, solver, order, 1, new RunControl(), null);
  }

  /** The true gaps of some runs. */
  record Gaps(double[] values) {
    double median() {
      return Math.max(FLOOR, Quantiles.median(values));
    }

    double mean() {
      return Math.max(FLOOR, Tally.of(values).mean());
    }

    double worstInTen() {
      return Math.max(FLOOR, Quantiles.of(values, 0.9));
    }
  }

  static Gaps gaps(Suite.Case task, Supplier<Solver> solver, long seed, int runs) {
    Problem problem = task.problem();
    return new Gaps(
        IntStream.rangeClosed(1, runs)
            .parallel()
            .mapToDouble(
                run ->
                    Math.abs(
                        problem
                                .truth()
                                .at(once(problem, solver.get(), task.budget(), seed, run, 0).x())
                            - problem.truth().optimum()))
            .toArray());
  }

  /** A solver by its id, with parameters given as name, value, name, value. */
  static Supplier<Solver> solver(String id, Object... parameters) {
    SolverSpec spec = SolverSpec.of(Solvers.named(id));
    for (int i = 0; i < parameters.length; i += 2) {
      spec = spec.sweep(parameters[i].toString(), List.of(parameters[i + 1].toString())).get(0);
    }
    return spec::create;
  }

  static double geometricMean(List<Double> ratios) {
    return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
  }

  /** Runs a whole study, and closes the workers. */
  static List<RunResult> finish(Study study, Workers workers) {
    Ledger ledger = Ledger.inMemory();
    try (workers;
        StudyRunner runner = new StudyRunner(study, ledger, workers, new RunControl())) {
      runner.runAll(result -> {});
    }
    return ledger.results(study);
  }

  /** The median time of a task over five goes, after a second of warming up. */
  static double seconds(Runnable task) {
    for (long began = System.nanoTime(); System.nanoTime() - began < 1_000_000_000L; ) {
      task.run();
    }
    return Quantiles.median(
        IntStream.range(0, 5)
            .mapToDouble(
                go -> {
                  long began = System.nanoTime();
                  task.run();
                  return (double) (System.nanoTime() - began) / 1e9;
                })
            .toArray());
  }

  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
