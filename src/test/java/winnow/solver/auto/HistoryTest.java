package winnow.solver.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import winnow.Fixtures;
import winnow.gate.History;
import winnow.gate.Journal;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.Replication;
import winnow.problem.ReplicationTable;
import winnow.problem.Variable;
import winnow.study.RunResult;

@Tag("numerical")
class HistoryTest {
  private static final Problem BOWL =
      Problem.of(
          List.of(Variable.real("x", 0, 10).step(0.5)),
          Objective.minimize(Objective.Kind.MEAN),
          (x, random) -> bowl(x[0]));

  @Test
  void oneEarlierRowDoesNotWorsenASmallSearch() {
    for (int seed = 1; seed <= 10; seed++) {
      assertThat(Fixtures.run(withRows(6), Fixtures.solver("auto"), 10, seed).x())
          .containsExactly(3);
    }
  }

  @Test
  void rowsBetweenTheStepsInformTheModelButAreNoAnswer() {
    RunResult result =
        Fixtures.run(withRows(1.2, 2.3, 3.1, 4.4, 6, 8.3, 9.9), Fixtures.solver("auto"), 1, 1);
    assertThat(result.x()).containsExactly(3);
  }

  @Test
  void ofAHugeHistoryAnEvenShareAndTheBestRowAreKept() {
    int rows = 400_000;
    double[] cells = new double[2 * rows];
    for (int i = 0; i < rows; i++) {
      cells[2 * i] = 10.0 * i / rows;
      cells[2 * i + 1] = i == 12_345 ? -1 : bowl(cells[2 * i]);
    }
    List<Journal.Entry> kept =
        History.of(BOWL.withHistory(new ReplicationTable(cells, rows, 1, 1)));
    assertThat(kept).hasSizeBetween(45_000, 55_000).anyMatch(entry -> entry.outputs()[0] == -1);
    assertThat(kept.stream().mapToDouble(entry -> entry.point()[0]).average().orElseThrow())
        .isCloseTo(5, within(0.1));
  }

  private static Problem withRows(double... points) {
    return BOWL.withHistory(
        Arrays.stream(points)
            .mapToObj(x -> new Replication(new double[] {x}, new double[] {bowl(x)}))
            .toList());
  }

  private static double bowl(double x) {
    return (x - 3) * (x - 3) + 5;
  }
}
