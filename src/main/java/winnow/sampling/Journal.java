package winnow.sampling;

import org.jspecify.annotations.Nullable;
import winnow.problem.Failure;

/** Where a run's replications are stored as they arrive, so that the run can be replayed. */
public interface Journal {
  /**
   * One stored replication.
   *
   * @param output NaN if it failed
   */
  record Entry(double[] point, long stream, double output, @Nullable Failure failure) {}

  /** The replication stored under an index, unless it is due to be tried again. */
  @Nullable Entry find(long index);

  /** Stores a replication durably. Called from several threads. */
  void record(long index, Entry entry);

  /**
   * Marks the failures from an index on as due to be tried again, and with them any that came after
   * the last success before it.
   */
  void retryFailuresFrom(long index);
}
