package winnow.sampling;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.stats.Figures;

/** Gets a run's replications: from the journal where it has them, otherwise from the replicator. */
public final class Replications {
  private static final int CHUNK = 1 << 16;
  private static final int STAGE_SHIFT = 32;

  private final Problem problem;
  private final Replicator replicator;
  private final RunControl control;
  private final @Nullable Journal journal;
  private final FailureLog failureLog;
  private final boolean passFail;
  private long searchIndex;

  public Replications(
      Problem problem, Replicator replicator, RunControl control, @Nullable Journal journal) {
    this.problem = problem;
    this.replicator = replicator;
    this.control = control;
    this.journal = journal;
    failureLog = new FailureLog(problem.space().pointCount());
    passFail = problem.objective().kind() == Objective.Kind.PROBABILITY;
  }

  public FailureLog failureLog() {
    return failureLog;
  }

  /**
   * Fresh outputs at one point, NaN where a replication failed. Fewer come back after a stop.
   *
   * @param keys the random streams to use
   * @param lane where the journal keeps them
   * @throws RunAborted if the simulator has stopped working
   */
  public double[] measure(double[] point, LongUnaryOperator keys, Streams.Lane lane, int count) {
    failureLog.expectOnePoint();
    double[] outputs = new double[count];
    for (int from = 0; from < count; from += CHUNK) {
      int offset = from;
      double[][] points = new double[Math.min(CHUNK, count - from)][];
      Arrays.fill(points, point);
      long[] streams = new long[points.length];
      Arrays.setAll(streams, i -> keys.applyAsLong((long) offset + i));
      Batch batch = new Batch(this, ((long) lane.ordinal() << STAGE_SHIFT) + from, points, streams);
      int settled = run(batch, ((long) lane.ordinal() << STAGE_SHIFT) + from, false);
      abortIfHopeless();
      for (int i = 0; i < settled; i++) {
        outputs[from + i] = batch.output(i);
      }
      if (settled < points.length) {
        return Arrays.copyOf(outputs, from + settled);
      }
    }
    if (count > 0 && Arrays.stream(outputs).allMatch(Double::isNaN)) {
      throw giveUp();
    }
    return outputs;
  }

  /** The search's next replications. The caller takes what arrived, then checks for an abort. */
  Batch search(double[][] points, long[] streams) {
    Batch batch = new Batch(this, searchIndex, points, streams);
    run(batch, searchIndex, true);
    searchIndex += points.length;
    return batch;
  }

  void abortIfHopeless() {
    if (failureLog.isHopeless()) {
      throw giveUp();
    }
  }

  /** The failures that end a run are forgotten, so that resuming tries them again. */
  RunAborted giveUp() {
    if (journal != null) {
      journal.retryFailuresFrom(failureLog.streakStart());
    }
    return new RunAborted(failureLog.explain());
  }

  RunControl control() {
    return control;
  }

  boolean isPassFail() {
    return passFail;
  }

  boolean isCostly() {
    return problem.external();
  }

  void arrived(long index, Journal.Entry entry) {
    if (journal != null) {
      journal.record(index, entry);
    }
    control.count(1);
  }

  private int run(Batch batch, long firstIndex, boolean searching) {
    if (journal != null) {
      replay(journal, batch, firstIndex, searching);
    }
    replicator.run(batch);
    RuntimeException error = batch.error();
    if (error != null) {
      throw error;
    }
    if (!isCostly()) {
      control.count(batch.size());
    }
    if (batch.hasFailures() || control.isStopped()) {
      return batch.scan();
    }
    failureLog.endStreak();
    return batch.size();
  }

  private void replay(Journal stored, Batch batch, long firstIndex, boolean searching) {
    for (int i = 0; i < batch.size(); i++) {
      Journal.Entry entry = stored.find(firstIndex + i);
      if (entry == null) {
        continue;
      }
      if (entry.stream() == batch.stream(i) && Arrays.equals(entry.point(), batch.point(i))) {
        batch.restore(i, entry.output(), entry.failure());
        control.countReplayed();
      } else if (searching) {
        // Outside the search a mismatch is just the validation of an earlier, stopped answer.
        throw new RunAborted(
            "The solver has diverged from the stored run: replication "
                + Figures.count(firstIndex + i + 1)
                + " was at another point. The stored replications are untouched. Resume with the"
                + " version of Winnow that began the run, or start a new one.");
      }
    }
  }
}
