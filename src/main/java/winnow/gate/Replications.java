package winnow.gate;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import winnow.problem.Failure;
import winnow.problem.Problem;

/** Gets a run's replications: from the journal where it has them, otherwise from the replicator. */
public final class Replications {
  private static final int CHUNK = 1 << 16;

  /** A batch that has been started, and what waits for it. */
  record Started(Batch batch, Runnable await) {}

  private final Problem problem;
  private final Replicator replicator;
  private final RunControl control;
  private final @Nullable Journal journal;
  private final FailureLog failureLog;
  private final RowCheck rowCheck;
  private long searched;
  private long checks;

  public Replications(
      Problem problem, Replicator replicator, RunControl control, @Nullable Journal journal) {
    this.problem = problem;
    this.replicator = replicator;
    this.control = control;
    this.journal = journal;
    failureLog = new FailureLog(problem.space().pointCount());
    rowCheck = new RowCheck(problem);
  }

  public FailureLog failureLog() {
    return failureLog;
  }

  /** Fresh replications at one point. Those of a costly simulator are under way from the start. */
  public final class Measurement {
    private final double[] point;
    private final LongUnaryOperator keys;
    private final Journal.Section section;
    private final long offset;
    private final int count;
    private final Started first;

    private Measurement(
        double[] point, LongUnaryOperator keys, Journal.Section section, long offset, int count) {
      this.offset = offset;
      this.point = point;
      this.keys = keys;
      this.section = section;
      this.count = count;
      first = start(0);
    }

    /**
     * Waits for them. Fewer come back after a stop.
     *
     * @throws RunAborted if the simulator has stopped working
     */
    public Sample await() {
      failureLog.expectOnePoint();
      Sample sample = new Sample(point, problem.responses().outputs().size(), count);
      for (int from = 0; from < count && sample.size() == from; from += CHUNK) {
        Started chunk = from == 0 ? first : start(from);
        int settled = finish(chunk, () -> false);
        abortIfHopeless();
        sample.add(chunk.batch(), settled);
      }
      if (count > 0 && sample.failures() == count) {
        throw giveUp();
      }
      return sample;
    }

    /** Cancels those under way, in place of waiting for them. */
    public void abandon() {
      first.batch().abandon();
      first.await().run();
    }

    private Started start(int from) {
      double[][] points = new double[Math.min(CHUNK, count - from)][];
      Arrays.fill(points, point);
      long[] streams = new long[points.length];
      Arrays.setAll(streams, i -> keys.applyAsLong((long) from + i));
      Batch batch = replayed(section, offset + from, points, streams);
      return new Started(
          batch, problem.external() ? replicator.start(batch) : () -> replicator.run(batch));
    }
  }

  /**
   * Begins to measure a point.
   *
   * @param keys the random streams to use
   * @param section where the journal keeps the replications
   */
  public Measurement measure(
      double[] point, LongUnaryOperator keys, Journal.Section section, int count) {
    return measure(point, keys, section, 0, count);
  }

  /** The same, for one of several points in a section: after so many replications of the others. */
  public Measurement measure(
      double[] point, LongUnaryOperator keys, Journal.Section section, long offset, int count) {
    return new Measurement(point, keys, section, offset, count);
  }

  /**
   * Runs replications that no search asked for, and stores them from an index on. Fewer are run
   * after a stop.
   *
   * @throws RunAborted if the simulator has stopped working
   */
  public void append(long index, double[][] points, long[] streams) {
    Batch batch = new Batch(this, index, points, streams);
    finish(new Started(batch, () -> replicator.run(batch)), () -> false);
    if (points.length > 0 && (failureLog.isHopeless() || failureLog.count() == points.length)) {
      throw new RunAborted(failureLog.explain());
    }
  }

  /**
   * Starts the search's next replications.
   *
   * @param ahead whether others will be started before these are waited for
   * @throws Diverged if the journal has others in their place
   */
  Started search(double[][] points, long[] streams, boolean ahead) {
    Batch batch = replayed(Journal.Section.SEARCH, searched, points, streams);
    searched += points.length;
    return new Started(batch, ahead ? replicator.start(batch) : () -> replicator.run(batch));
  }

  /** The replications that the search has asked for. */
  long searched() {
    return searched;
  }

  /** Those that the gate has run by itself. */
  long checks() {
    return checks;
  }

  /**
   * Waits for the oldest batch, and returns how many of its first replications count. The caller
   * takes those, then checks for an abort.
   *
   * @param stillWorks is asked about the simulator after many failures in a row
   */
  int finish(Started started, BooleanSupplier stillWorks) {
    Batch batch = started.batch();
    batch.lead();
    await(batch, started.await());
    if (!keepsEach()) {
      control.count(batch.size());
    }
    if (!batch.hasFailures() && !control.isStopped()) {
      if (batch.size() > 0) {
        failureLog.endStreak(batch.point(batch.size() - 1), batch.stream(batch.size() - 1));
      }
      return batch.size();
    }
    for (batch.scan(); failureLog.isInDoubt() && stillWorks.getAsBoolean(); batch.scan()) {
      failureLog.forgive();
      batch.carryOn();
      await(batch, () -> replicator.run(batch));
    }
    return batch.scan();
  }

  /** Runs replications that check the simulator or an answer. Null if a stop cut them short. */
  @Nullable Batch check(double[][] points, long[] streams) {
    Batch batch = replayed(Journal.Section.CHECKS, checks, points, streams);
    await(batch, () -> replicator.run(batch));
    int settled = 0;
    for (; settled < points.length && batch.isSettled(settled); settled++) {
      Failure failure = batch.failure(settled);
      if (failure != null) {
        failureLog.note(points[settled], failure);
      }
    }
    checks += settled;
    if (!keepsEach()) {
      control.count(settled);
    }
    return settled < points.length ? null : batch;
  }

  /** Throws {@link Diverged} if the stored search went on for longer than this one has. */
  void expectNoMore() {
    if (journal != null && !journal.between(searched, Journal.Section.SEARCH.end()).isEmpty()) {
      throw new Diverged();
    }
  }

  void abortIfHopeless() {
    if (failureLog.isHopeless() && !control.isStopped()) {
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

  RowCheck rowCheck() {
    return rowCheck;
  }

  /** Whether replications are counted and stored one by one. */
  boolean keepsEach() {
    return journal != null || problem.external();
  }

  void arrived(long index, Journal.Entry entry) {
    if (journal != null) {
      journal.record(index, entry);
    }
    control.count(1);
  }

  private static void await(Batch batch, Runnable work) {
    work.run();
    RuntimeException error = batch.error();
    if (error != null) {
      throw error;
    }
  }

  /** A batch with whatever the journal has of it filled in. */
  private Batch replayed(Journal.Section section, long offset, double[][] points, long[] streams) {
    Batch batch = new Batch(this, section.first() + offset, points, streams);
    for (int i = 0; journal != null && i < points.length; i++) {
      long index = batch.firstIndex() + i;
      Journal.Entry entry = journal.find(index);
      if (entry == null) {
        continue;
      }
      if (entry.stream() == streams[i] && Arrays.equals(entry.point(), points[i])) {
        Failure failure = entry.failure();
        if (failure == null) {
          batch.restore(i, entry.outputs(), entry.value(problem.responses().objective()));
        } else {
          batch.restore(i, failure);
        }
        control.countReplayed();
      } else if (section == Journal.Section.SEARCH) {
        throw new Diverged();
      } else {
        // These measured an earlier answer, of a run that was stopped and has gone on since.
        journal.move(index, section.end(), Journal.Section.SET_ASIDE);
      }
    }
    return batch;
  }
}
