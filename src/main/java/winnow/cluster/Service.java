package winnow.cluster;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import winnow.gate.Batch;
import winnow.problem.Failure;
import winnow.problem.InputException;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.problem.Simulator;
import winnow.store.Fingerprints;
import winnow.store.StudyReader;
import winnow.study.Study;

/** What a worker does with a message. */
final class Service implements AutoCloseable {
  private static final int MOST_OPEN_PROBLEMS = 128;

  private final int slots;
  private final @Nullable Path folder;
  private final Semaphore free;
  private final String version = Messages.Greeting.ownVersion();
  private final Map<Messages.Task, Problem> problems = new LinkedHashMap<>(16, 0.75f, true);

  /**
   * Without a folder, a simulator is looked for where the user has it, then in the working folder.
   */
  Service(int slots, @Nullable Path folder) {
    this.slots = slots;
    this.folder = folder;
    free = new Semaphore(slots, true);
  }

  String answer(String message) throws InterruptedException {
    if (message.equals(Messages.HELLO)) {
      return Messages.write(new Messages.Greeting(version, slots));
    }
    Messages.Request request = Messages.read(message, Messages.Request.class);
    if (request.points().length == 0) {
      release(request.task());
      return "";
    }
    free.acquire();
    try {
      return Messages.write(simulate(request, problem(request.task()).simulator()));
    } catch (InputException e) {
      return Messages.write(Messages.Reply.refusing(e.getMessage()));
    } finally {
      free.release();
    }
  }

  @Override
  public synchronized void close() {
    List.copyOf(problems.keySet()).forEach(this::release);
  }

  private static Messages.Reply simulate(Messages.Request request, Simulator simulator)
      throws InterruptedException {
    long began = System.nanoTime();
    double[][] outputs = new double[request.points().length][0];
    Map<Integer, Failure> failures = new HashMap<>();
    for (int i = 0; i < outputs.length; i++) {
      try {
        outputs[i] = simulator.outputs(request.points()[i], new RandomStream(request.streams()[i]));
      } catch (InterruptedException cancelled) {
        throw cancelled;
      } catch (Exception | StackOverflowError e) {
        Failure failure = Batch.describe(e);
        if (failure.fatal()) {
          return Messages.Reply.refusing(failure.reason());
        }
        failures.put(i, failure);
      }
    }
    return new Messages.Reply(
        "",
        outputs,
        failures,
        (double) (System.nanoTime() - began) / 1e9,
        simulator instanceof Problem.Resident resident ? resident.warnings().byTopic() : Map.of());
  }

  private synchronized Problem problem(Messages.Task task) {
    if (problems.size() == MOST_OPEN_PROBLEMS && !problems.containsKey(task)) {
      release(problems.keySet().iterator().next());
    }
    return problems.computeIfAbsent(task, this::open);
  }

  private Problem open(Messages.Task task) {
    Path base =
        folder != null
            ? folder
            : (new File(task.folder()).isDirectory() ? Path.of(task.folder()) : Path.of(""))
                .toAbsolutePath();
    Study study = StudyReader.parse(task.study(), "The study", base, false);
    List<String> wrong =
        Fingerprints.changed(task.digests(), Fingerprints.ofFiles(task.digests().keySet(), base));
    if (!wrong.isEmpty()) {
      throw new InputException(
          "In its folder "
              + base
              + " it lacks, or has another version of, "
              + String.join(", ", wrong)
              + ".");
    }
    return study.problems().get(0).build(base);
  }

  /** Programs may take seconds to end, which must not hold up other tasks. */
  private void release(Messages.Task task) {
    forget(task).ifPresent(Problem::close);
  }

  private synchronized Optional<Problem> forget(Messages.Task task) {
    return Optional.ofNullable(problems.remove(task));
  }
}
