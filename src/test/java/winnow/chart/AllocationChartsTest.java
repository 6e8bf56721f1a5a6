package winnow.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import winnow.Fixtures;
import winnow.gate.LocalWorkers;
import winnow.gate.RunControl;
import winnow.gate.Snapshot;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.Variable;
import winnow.study.Run;

/** What the live charts are told of a search is what their labels say. */
class AllocationChartsTest {
  private static final Problem BOWL =
      Problem.of(
              List.of(Variable.real("x", -5, 5).vector(2)),
              Objective.minimize(Objective.Kind.MEAN),
              (x, random) -> x[0] * x[0] + x[1] * x[1] + random.normal(0, 5))
          .withCommonRandomNumbers(false);

  @Test
  void onlyTheAnswerIsMarkedAsSuch() {
    List<Snapshot> snapshots = watch("fseda");
    for (Snapshot now : snapshots) {
      assertThat(now.contenders())
          .allMatch(each -> !each.leader() || Arrays.equals(each.point(), now.answer()));
    }
    assertThat(snapshots.get(snapshots.size() / 2).contenders())
        .isNotEmpty()
        .noneMatch(Snapshot.Contender::leader);
    assertThat(snapshots.get(snapshots.size() - 1).contenders())
        .anyMatch(Snapshot.Contender::leader);
  }

  @Test
  void aContestsReplicationsAreToldFromTheFirstSampleAndFromEarlierContests() {
    List<Snapshot> snapshots = watch("hs-ocba");
    for (Snapshot now : snapshots) {
      assertThat(now.contenders().stream().mapToLong(Snapshot.Contender::contested).sum())
          .isLessThanOrEqualTo(100);
      assertThat(now.contenders()).allMatch(each -> each.contested() <= each.replications() - 5);
    }
    assertThat(snapshots)
        .filteredOn(now -> now.contenders().stream().anyMatch(each -> each.contested() > 0))
        .hasSizeGreaterThan(snapshots.size() / 2);
    assertThat(watch("pso-rl"))
        .flatMap(Snapshot::contenders)
        .allMatch(each -> each.contested() == 0);
  }

  private static List<Snapshot> watch(String solver) {
    List<Snapshot> snapshots = new ArrayList<>();
    try (LocalWorkers workers = new LocalWorkers(1)) {
      new Run(
              BOWL,
              Fixtures.solver(solver),
              Fixtures.order(1, 5000, 0),
              workers.open(BOWL, () -> 1),
              new RunControl(),
              null)
          .execute(frame -> snapshots.add(frame.snapshot()));
    }
    return snapshots;
  }
}
