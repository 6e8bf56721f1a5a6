package winnow.sampling;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winnow.problem.Failure;
import winnow.problem.RandomStream;
import winnow.problem.SimulationException;
import winnow.problem.Simulator;
import winnow.stats.Figures;

/** Replications that may run at the same time, and their outcomes. Thread-safe. */
public final class Batch {
  /** Larger outputs would overflow a variance. */
  static final double LARGEST_OUTPUT = 1e100;

  private final Replications owner;
  private final long firstIndex;
  private final double[][] points;
  private final long[] streams;
  private final double[] outputs;
  private final Map<Integer, Failure> failures = new ConcurrentHashMap<>();
  private int scanned;
  private volatile boolean halted;
  private volatile boolean leading;
  private volatile boolean abandoned;
  private volatile @Nullable RuntimeException error;

  Batch(Replications owner, long firstIndex, double[][] points, long[] streams) {
    this.owner = owner;
    this.firstIndex = firstIndex;
    this.points = points;
    this.streams = streams;
    outputs = new double[points.length];
    Arrays.fill(outputs, Double.NaN);
  }

  public int size() {
    return points.length;
  }

  public double[] point(int i) {
    return points[i];
  }

  /** The key of a replication's random stream. */
  public long stream(int i) {
    return streams[i];
  }

  /** Whether a replication has an outcome, perhaps one replayed from the journal. */
  public boolean isSettled(int i) {
    return !Double.isNaN(outputs[i]) || (!failures.isEmpty() && failures.containsKey(i));
  }

  /** Waits during a pause, and says whether more replications should start. */
  public boolean proceed() {
    return !halted && !abandoned && owner.control().proceed();
  }

  /** Whether replications in flight should be abandoned. */
  boolean isCancelled() {
    return error != null || abandoned || owner.control().isStopped();
  }

  /** Runs one replication on this thread. */
  void simulate(int i, Simulator simulator) {
    double output;
    try {
      output = simulator.simulate(points[i], new RandomStream(streams[i]));
    } catch (Exception | StackOverflowError | LinkageError | AssertionError e) {
      fail(i, describe(e));
      return;
    }
    succeed(i, output);
  }

  /** Settles a replication with the simulator's output, which may still be unusable. */
  public void succeed(int i, double output) {
    if (!(Math.abs(output) <= LARGEST_OUTPUT)) {
      fail(
          i,
          Failure.of(
              "The output was "
                  + Figures.exact(output)
                  + (Double.isFinite(output) ? ", beyond ±1e100." : ", not a finite number.")));
    } else if (owner.isPassFail() && output != 0 && output != 1) {
      fail(
          i,
          Failure.of(
              "A probability needs an output of 1 or 0 (true or false), not "
                  + Figures.brief(output)
                  + "."));
    } else if (store(i, output, null)) {
      outputs[i] = output;
    }
  }

  public void fail(int i, Failure failure) {
    // A replication that was killed by a stop has not failed; it will be run again.
    if (!isCancelled() && store(i, Double.NaN, failure)) {
      restore(i, Double.NaN, failure);
    }
  }

  /** Ends the batch, and its run, because of something other than the simulator. */
  public void abort(RuntimeException cause) {
    error = cause;
    halted = true;
  }

  /** What a simulator's exception tells the user. */
  public static Failure describe(Throwable thrown) {
    if (thrown instanceof SimulationException known) {
      return known.failure();
    }
    String trace =
        Stream.of(thrown.getStackTrace())
            .limit(12)
            .map(frame -> "at " + frame)
            .collect(Collectors.joining("\n"));
    return new Failure("The simulator threw " + thrown, trace, false);
  }

  /** Makes this the oldest batch under way, whose failures count as they arrive. */
  void lead() {
    leading = true;
    if (hasFailures()) {
      scan();
    }
  }

  /** Lets the replications start again after a halt. */
  void carryOn() {
    halted = false;
    scan();
  }

  /** Cancels what is left, because nobody will read it. */
  void abandon() {
    abandoned = true;
  }

  long firstIndex() {
    return firstIndex;
  }

  @Nullable Failure failure(int i) {
    return failures.get(i);
  }

  /** NaN if the replication failed or never ran. */
  double output(int i) {
    return outputs[i];
  }

  boolean hasFailures() {
    return !failures.isEmpty();
  }

  @Nullable RuntimeException error() {
    return error;
  }

  void restore(int i, double output, @Nullable Failure failure) {
    outputs[i] = output;
    if (failure != null) {
      failures.put(i, failure);
      if (leading) {
        scan();
      }
      if (failure.fatal()) {
        halted = true;
      }
    }
  }

  /**
   * Feeds outcomes to the failure log in request order, so that the moment of giving up does not
   * depend on the threads. Returns how many have been fed.
   */
  synchronized int scan() {
    FailureLog log = owner.failureLog();
    while (!log.isHopeless() && scanned < points.length && isSettled(scanned)) {
      log.add(firstIndex + scanned, points[scanned], streams[scanned], failures.get(scanned));
      scanned++;
    }
    if (log.isHopeless()) {
      halted = true;
    }
    return scanned;
  }

  private boolean store(int i, double output, @Nullable Failure failure) {
    if (!owner.keepsEach()) {
      return true;
    }
    try {
      owner.arrived(firstIndex + i, new Journal.Entry(points[i], streams[i], output, failure));
      return true;
    } catch (RuntimeException e) {
      abort(e);
      return false;
    }
  }
}
