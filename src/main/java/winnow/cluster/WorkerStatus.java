package winnow.cluster;

/**
 * One worker as the user sees it.
 *
 * @param detail why it is not serving; otherwise empty
 * @param throughput replications a second, over the last ten seconds
 */
public record WorkerStatus(
    String address,
    State state,
    String detail,
    int slots,
    int busy,
    long completed,
    double throughput) {
  /** Whether a worker can be used. */
  public enum State {
    CONNECTING,
    READY,
    UNREACHABLE,
    REFUSED
  }
}
