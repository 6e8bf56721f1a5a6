package winnow.problem;

/** Thrown by a simulator that can say exactly why a replication failed. */
public final class SimulationException extends Exception {
  private static final long serialVersionUID = 1;

  private final transient Failure failure;

  public SimulationException(Failure failure) {
    super(failure.reason(), null, false, false);
    this.failure = failure;
  }

  public Failure failure() {
    return failure;
  }
}
