package winnow.cluster;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.apache.ignite.Ignition;
import org.apache.ignite.client.ClientConnectionException;
import org.apache.ignite.client.IgniteClient;
import org.apache.ignite.client.SslMode;
import org.apache.ignite.configuration.ClientConfiguration;
import org.jspecify.annotations.Nullable;
import winnow.cluster.WorkerStatus.State;
import winnow.gate.LocalWorkers;
import winnow.stats.Figures;

/**
 * The connection to one worker. It greets the worker every second, and reconnects when that fails.
 */
final class Link implements AutoCloseable {
  private static final int PATIENCE_MILLIS = 8000;
  private static final long PULSE_MILLIS = 1000;
  private static final int THROUGHPUT_PULSES = 10;
  private static final Logger LOG = Logger.getLogger(Link.class.getName());

  private final String address;
  private final SSLContext tls;
  private final Executor replies;
  private final Consumer<String> news;
  private final Thread watcher;
  private final InFlight inFlight = new InFlight();
  private final Map<Messages.Task, String> refusals = new ConcurrentHashMap<>();
  private final AtomicInteger busy = new AtomicInteger();
  private final AtomicLong completed = new AtomicLong();
  private final Deque<long[]> history = new ConcurrentLinkedDeque<>();
  private volatile @Nullable IgniteClient client;
  private volatile State state = State.CONNECTING;
  private volatile String detail = "";
  private volatile int slots;
  private volatile boolean closed;

  /** {@code news} is told, in a sentence, of each change of state. */
  Link(String address, SSLContext tls, Executor replies, Consumer<String> news) {
    this.address = address;
    this.tls = tls;
    this.replies = replies;
    this.news = news;
    watcher = LocalWorkers.daemons("winnow-link-" + address).newThread(this::watch);
    watcher.start();
  }

  WorkerStatus status() {
    long[] oldest = history.peekFirst();
    double throughput =
        oldest == null
            ? 0
            : (double) (completed.get() - oldest[1])
                * 1e9
                / Math.max(1e9, (double) (System.nanoTime() - oldest[0]));
    return new WorkerStatus(
        address,
        state,
        detail.isEmpty() ? String.join(" ", new TreeSet<>(refusals.values())) : detail,
        slots,
        busy.get(),
        completed.get(),
        throughput);
  }

  /** The slots that it has for a task. */
  int slotsFor(Messages.Task task) {
    return state == State.READY && !refusals.containsKey(task) ? slots : 0;
  }

  /** Why it will not serve a task, if waiting would not help. */
  Optional<String> refusal(Messages.Task task) {
    return Optional.ofNullable(state == State.REFUSED ? detail : refusals.get(task))
        .map(why -> address + ": " + why);
  }

  double load() {
    return (double) busy.get() / Math.max(1, slots);
  }

  /** Takes a free slot, which {@link #send} gives back. */
  boolean reserve(Messages.Task task) {
    int most = slotsFor(task);
    return busy.getAndUpdate(taken -> taken < most ? taken + 1 : taken) < most;
  }

  /**
   * Runs a request in a reserved slot. The future fails if the worker is lost, and cancelling it
   * cancels the work.
   */
  CompletableFuture<String> send(Messages.Request request) {
    CompletableFuture<String> reply = call(Messages.write(request));
    CompletableFuture<?> unused = reply.whenComplete((text, error) -> busy.decrementAndGet());
    return reply;
  }

  void count(int replications) {
    completed.addAndGet(replications);
  }

  void refuse(Messages.Task task, String why) {
    if (refusals.put(task, why) == null) {
      news.accept("Worker " + address + " is left out. " + why);
    }
  }

  /** Lets the worker end a task's processes. */
  CompletableFuture<String> release(Messages.Task task) {
    refusals.remove(task);
    return call(Messages.write(new Messages.Request(task, new double[0][], new long[0])));
  }

  @Override
  public void close() {
    closed = true;
    watcher.interrupt();
  }

  private CompletableFuture<String> call(String message) {
    CompletableFuture<String> reply = new CompletableFuture<>();
    inFlight.add(reply);
    try {
      CompletableFuture<String> remote =
          Optional.ofNullable(client)
              .orElseThrow(() -> new ClientConnectionException("Not connected"))
              .compute()
              .<String, String>executeAsync2(WorkerTask.class.getName(), message)
              .toCompletableFuture();
      CompletableFuture<?> unused =
          remote.whenCompleteAsync(
              (text, error) -> {
                if (error == null) {
                  reply.complete(text);
                } else {
                  reply.completeExceptionally(error);
                }
              },
              replies);
      unused =
          reply.whenComplete(
              (text, error) -> {
                if (reply.isCancelled()) {
                  replies.execute(() -> remote.cancel(true));
                }
              });
    } catch (RuntimeException e) {
      reply.completeExceptionally(e);
    }
    CompletableFuture<?> unused = reply.whenComplete((text, error) -> inFlight.remove(reply));
    return reply;
  }

  private void watch() {
    try {
      while (!closed) {
        greet();
        history.add(new long[] {System.nanoTime(), completed.get()});
        if (history.size() > THROUGHPUT_PULSES) {
          history.removeFirst();
        }
        Thread.sleep(PULSE_MILLIS);
      }
    } catch (InterruptedException closing) {
      LOG.log(Level.FINE, "Closing the link to {0}", address);
    } finally {
      disconnect();
    }
  }

  private void greet() throws InterruptedException {
    try {
      if (client == null) {
        client =
            Ignition.startClient(
                new ClientConfiguration()
                    .setAddresses(address)
                    .setSslMode(SslMode.REQUIRED)
                    .setSslContextFactory(() -> tls)
                    .setClusterDiscoveryEnabled(false)
                    .setPartitionAwarenessEnabled(false)
                    .setRetryLimit(1)
                    .setHandshakeTimeout(PATIENCE_MILLIS)
                    .setRequestTimeout(PATIENCE_MILLIS)
                    .setAsyncContinuationExecutor(replies));
        refusals.clear();
      }
      Messages.Greeting greeting =
          Messages.read(
              call(Messages.HELLO).get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS),
              Messages.Greeting.class);
      slots = greeting.slots();
      String mismatch = greeting.mismatch();
      become(mismatch.isEmpty() ? State.READY : State.REFUSED, mismatch);
    } catch (ExecutionException | TimeoutException | RuntimeException e) {
      LOG.log(Level.FINE, "No greeting from " + address, e);
      boolean foreign = client == null && hasOtherKeys();
      become(
          foreign ? State.REFUSED : State.UNREACHABLE,
          foreign
              ? "It has other keys. Copy the same key file to both machines."
              : "It does not answer. Winnow keeps trying.");
      disconnect();
    }
  }

  private void become(State next, String why) {
    boolean changed = next != state && !closed;
    detail = why;
    state = next;
    if (changed) {
      news.accept(
          "Worker "
              + address
              + (next == State.READY
                  ? " is ready, with " + Figures.count(slots, "slot") + "."
                  : " is left out. " + why));
    }
  }

  /** Whatever the worker was doing is given up, so a late answer from it can never count. */
  private void disconnect() {
    IgniteClient old = client;
    client = null;
    inFlight.forEach(reply -> reply.completeExceptionally(new IOException("The worker was lost")));
    if (old != null) {
      old.close();
    }
  }

  /** Whether a call failed on the worker, rather than on the way. */
  static boolean isFromTheTask(@Nullable Throwable e) {
    return e == null
        || (!(e instanceof IOException)
            && !(e instanceof ClientConnectionException)
            && isFromTheTask(e.getCause()));
  }

  /**
   * Ignite reports every failed handshake as a closed connection, so one of our own has to tell
   * why.
   */
  private boolean hasOtherKeys() {
    int colon = address.lastIndexOf(':');
    try (SSLSocket socket = (SSLSocket) tls.getSocketFactory().createSocket()) {
      socket.connect(
          new InetSocketAddress(
              address.substring(0, colon), Integer.parseInt(address.substring(colon + 1))),
          (int) PULSE_MILLIS);
      socket.setSoTimeout(PATIENCE_MILLIS);
      socket.startHandshake();
      return false;
    } catch (IOException e) {
      return e.getCause() instanceof GeneralSecurityException;
    }
  }
}
