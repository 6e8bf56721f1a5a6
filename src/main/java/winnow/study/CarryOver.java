package winnow.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The finished runs of one study that another would repeat exactly, under its names. */
public final class CarryOver {
  private CarryOver() {}

  /** The result of every leg of those runs. The files of the problems must not have changed. */
  public static List<RunResult> of(Study earlier, Ledger ledger, Study next) {
    List<RunResult> carried = new ArrayList<>();
    if (!Stream.of(Study.SEED, Study.VALIDATION, Study.TIME_LIMIT)
        .allMatch(
            parameter ->
                next.settings().find(parameter).equals(earlier.settings().find(parameter)))) {
      return carried;
    }
    for (ProblemSpec problem : next.problems()) {
      Optional<ProblemSpec> sameProblem =
          earlier.problems().stream()
              .filter(
                  old ->
                      old.isSameAs(problem) && earlier.budgets(old).equals(next.budgets(problem)))
              .filter(old -> !old.usesFolder() || earlier.folder().equals(next.folder()))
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
          RunKey key = new RunKey(problem.label(), solver.label(), run);
          if (ledger.isFinished(earlier, old)) {
            IntStream.rangeClosed(0, earlier.moreBudget().size())
                .forEach(
                    leg ->
                        Optional.ofNullable(ledger.result(old, leg))
                            .ifPresent(result -> carried.add(result.as(key))));
          }
        }
      }
    }
    return carried;
  }
}
