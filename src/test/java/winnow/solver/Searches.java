package winnow.solver;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import winnow.Fixtures;
import winnow.sampling.Candidate;
import winnow.sampling.Purpose;
import winnow.sampling.Sampler;
import winnow.study.RunResult;
import winnow.study.Study;

/** Hands tests of a solver's parts the sampler of a small problem. */
public final class Searches {
  private Searches() {}

  /**
   * Runs some work as the search of a problem that is given by a study's lines, without any help.
   */
  public static RunResult within(String problem, int budget, Consumer<Sampler> work) {
    Study study =
        Fixtures.study(
            "solvers: [auto]\nproblems:\n- name: p\n  commonRandomNumbers: false\n"
                + problem.indent(2));
    Solver solver =
        new Solver() {
          @Override
          public void search(Sampler sampler) {
            work.accept(sampler);
          }

          @Override
          public boolean certifiesItself() {
            return true;
          }
        };
    return Fixtures.run(study.problems().get(0).build(Path.of("")), solver, budget, 1);
  }

  /** Observes evenly spaced points of one variable, from 0 to 1. */
  public static List<Candidate> sweep(Sampler sampler, int points, int replications) {
    List<Candidate> row =
        IntStream.range(0, points)
            .mapToObj(i -> sampler.candidate(new double[] {i / (points - 1.0)}))
            .toList();
    sampler.observe(row, replications, Purpose.NEW_POINTS);
    return row;
  }
}
