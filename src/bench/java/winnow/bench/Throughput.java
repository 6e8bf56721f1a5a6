package winnow.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import winnow.Fixtures;
import winnow.cluster.Cluster;
import winnow.cluster.ClusterKeys;
import winnow.cluster.WorkerStatus;
import winnow.study.Study;
import winnow.study.Workers;

/** Slow programs on several threads, and on several worker processes of this machine. */
public final class Throughput {
  private static final int SLOTS = 4;

  private Throughput() {}

  public static void main(String[] arguments) throws Exception {
    double one = rate(0.05, 200, () -> Workers.local(1));
    double eight = rate(0.05, 1600, () -> Workers.local(8));
    Trials.print(
        "50 ms a replication: %.1f a second on 1 thread and %.1f on 8, %.2f times as many",
        one, eight, eight / one);

    Path folder = Files.createTempDirectory("winnow-bench");
    Path keys = folder.resolve("keys.p12");
    ClusterKeys.create(keys);
    List<Process> processes = new ArrayList<>();
    try {
      List<String> addresses = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        int port = Fixtures.freePort();
        Path log = folder.resolve(port + ".log");
        processes.add(
            Fixtures.spawn(
                folder, log, List.of(), "worker", "--keys", keys, "--port", port, "--slots",
                SLOTS));
        Fixtures.await("a worker", () -> !Fixtures.lines(log).isEmpty());
        addresses.add("127.0.0.1:" + port);
      }
      double single = clusterRate(keys, addresses.subList(0, 1));
      double three = clusterRate(keys, addresses);
      Trials.print(
          "200 ms a replication: %.1f a second on 1 worker of %d slots and %.1f on 3, %.0f%% of"
              + " three times as many",
          single, SLOTS, three, 100 * three / (3 * single));
    } finally {
      processes.forEach(Process::destroyForcibly);
    }
  }

  private static double clusterRate(Path keys, List<String> addresses) {
    try (Cluster cluster = new Cluster(keys, addresses, news -> {})) {
      Fixtures.await(
          "the workers",
          () ->
              cluster.status().stream()
                  .allMatch(worker -> worker.state() == WorkerStatus.State.READY));
      rate(0.2, 24, () -> cluster.workers(1));
      return rate(0.2, 300 * addresses.size(), () -> cluster.workers(1));
    }
  }

  private static double rate(double sleep, int budget, Supplier<Workers> workers) {
    Study study =
        Fixtures.study(
            """
            budget: %d
            validation: 0
            solvers: [{id: cma-es, population: 100}]
            problems: [{variables: [{name: x, min: 0, max: 1}], command: [sh, -c, 'sleep %s; echo $0', '{x}']}]
            """
                .formatted(budget, sleep));
    long began = System.nanoTime();
    long replications = Trials.finish(study, workers.get()).get(0).replications();
    return 1e9 * (double) replications / (double) (System.nanoTime() - began);
  }
}
