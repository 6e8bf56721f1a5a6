package winnow.study;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the finished runs of one study that another would repeat exactly. */
public final class CarryOver {
  private CarryOver() {}

  /**
   * The name that each such run had, by its name in the next study.
   *
   * @param unchanged whether the files of an earlier problem are as they were
   */
  public static Map<RunKey, RunKey> of(
      Study earlier, Ledger ledger, Study next, Predicate<ProblemSpec> unchanged) {
    Map<RunKey, RunKey> carried = new LinkedHashMap<>();
    if (!Stream.of(Study.SEED, Study.VALIDATION, Study.PARALLEL, Study.TIME_LIMIT)
        .allMatch(
            parameter ->
                next.settings().find(parameter).equals(earlier.settings().find(parameter)))) {
      return carried;
    }
    for (ProblemSpec problem : next.problems()) {
      Optional<ProblemSpec> sameProblem =
          earlier.problems().stream()
              .filter(unchanged)
              .filter(
                  old ->
                      old.isSameAs(earlier.folder(), problem, next.folder())
                          && earlier.budgets(old).equals(next.budgets(problem)))
              .findFirst();
      for (SolverSpec solver : next.solvers()) {
        Optional<SolverSpec> sameSolver =
            earlier.solvers().stream()
                .filter(old -> old.labelled(solver.label()).equals(solver))
                .findFirst();
        for (int run = 1;
            sameProblem.isPresent() && sameSolver.isPresent() && run <= next.runs();
            run++) {
          RunKey old = new RunKey(sameProblem.get().label(), sameSolver.get().label(), run);
          if (ledger.isFinished(earlier, old)) {
            carried.put(new RunKey(problem.label(), solver.label(), run), old);
          }
        }
      }
    }
    return carried;
  }
}
