package winnow.gate;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import winnow.sampling.Candidate;
import winnow.sampling.Purpose;

/**
 * Turns what a solver asks for into replications, within the budget, and their outputs into
 * observations.
 */
final class Requests {
  /** After this many requests that cost nothing, a solver is going round in circles. */
  private static final int MOST_IDLE_REQUESTS = 10_000;

  /** What a solver has asked for, and the replications that the budget allowed for it. */
  record Request(
      List<Candidate> candidates,
      int[] counts,
      long wanted,
      Purpose purpose,
      Replications.Started started) {}

  /** Replications so far, indexed by {@link Purpose}. */
  final long[] spent = new long[Purpose.values().length];

  private final Replications replications;
  private final Observations observations;
  private final FailureMap failureMap;
  private final Visits visits;
  private final Spotlight spotlight;
  private final BooleanSupplier stillWorks;

  private final LongUnaryOperator searchKeys;
  private final LongUnaryOperator scenarioKeys;
  private final Deque<Request> submitted = new ArrayDeque<>();
  private LongConsumer onProgress = used -> {};
  private long used;
  private int idleRequests;

  Requests(
      Streams streams,
      Replications replications,
      Observations observations,
      FailureMap failureMap,
      Visits visits,
      Spotlight spotlight,
      BooleanSupplier stillWorks) {
    this.replications = replications;
    this.observations = observations;
    this.failureMap = failureMap;
    this.visits = visits;
    this.spotlight = spotlight;
    this.stillWorks = stillWorks;

    searchKeys = streams.keys(Streams.Lane.SEARCH);
    scenarioKeys = streams.keys(Streams.Lane.SCENARIO);
  }

  void reportTo(LongConsumer listener) {
    onProgress = listener;
  }

  /** The replications whose outcomes the solver has been given. */
  long used() {
    return used;
  }

  /**
   * Starts as much of a request as is affordable.
   *
   * @param firstScenario of each candidate, or null for independent replications
   * @param ahead whether others will be started before it is finished
   */
  Request start(
      List<Candidate> candidates,
      int[] counts,
      @Nullable IntToLongFunction firstScenario,
      Purpose purpose,
      long affordable,
      boolean ahead) {
    int each = observations.batchSize();
    long wanted = 0;
    for (int count : counts) {
      wanted += count;
    }
    int size = Math.toIntExact(Math.min(wanted, affordable) * each);
    double[][] points = new double[size][];
    long[] streams = new long[size];
    for (int c = 0, at = 0; at < size; c++) {
      double[] point = Site.of(candidates.get(c)).point;
      for (long j = 0; j < (long) counts[c] * each && at < size; j++, at++) {
        points[at] = point;
        streams[at] =
            firstScenario == null
                ? searchKeys.applyAsLong(replications.searched() + at)
                : scenarioKeys.applyAsLong(firstScenario.applyAsLong(c) + j);
      }
    }
    return new Request(
        candidates, counts, wanted * each, purpose, replications.search(points, streams, ahead));
  }

  /** Waits for the oldest request, and ends the search if it did not get all that it asked for. */
  double[][] finish(Request request) {
    onProgress.accept(used);
    idleRequests = request.wanted() == 0 ? idleRequests + 1 : 0;
    Batch batch = request.started().batch();
    int settled = replications.finish(request.started(), stillWorks);
    double[][] values = take(request, settled);
    if (batch.hasFailures()) {
      replications.abortIfHopeless();
    }
    if (replications.control().isStopped()
        || settled < request.wanted()
        || idleRequests > MOST_IDLE_REQUESTS) {
      throw new SearchEnded();
    }
    return values;
  }

  /** Queues a request for one candidate. */
  void submit(Request request) {
    submitted.add(request);
  }

  /** See {@link Sampler#collect}. */
  void collect() {
    finish(submitted.remove());
  }

  /** Ends a phase of the search, and cancels what it has left under way. */
  void endPhase() {
    idleRequests = 0;
    submitted.forEach(request -> request.started().batch().abandon());
    submitted.forEach(request -> request.started().await().run());
    if (replications.control().isStopped()) {
      submitted.forEach(this::takeFinishedPart);
    }
    submitted.clear();
  }

  /** What had arrived by a stop is evidence for the answer, though the solver never sees it. */
  private void takeFinishedPart(Request request) {
    Batch batch = request.started().batch();
    take(
        request,
        (int)
            IntStream.range(0, batch.size()).takeWhile(i -> !Double.isNaN(batch.value(i))).count());
  }

  private double[][] take(Request request, int settled) {
    used += settled;
    spent[request.purpose().ordinal()] += settled;
    return absorb(request.candidates(), request.counts(), request.started().batch(), settled);
  }

  private double[][] absorb(List<Candidate> candidates, int[] counts, Batch batch, int settled) {
    int each = observations.batchSize();
    for (int c = 0, at = 0; at < settled; c++) {
      int taken = (int) Math.min((long) counts[c] * each, settled - at);
      int failed = 0;
      for (int end = at + taken; at < end; at++) {
        double output = batch.value(at);
        if (Double.isNaN(output)) {
          failed++;
        } else {
          observations.note(output);
        }
      }
      failureMap.add(candidates.get(c), taken, failed);
    }
    IntToDoubleFunction outputs = batch::value;
    double[][] values = new double[counts.length][];
    for (int c = 0, at = 0; c < counts.length; c++) {
      Candidate candidate = candidates.get(c);
      values[c] = new double[Math.min(counts[c], (settled - at) / each)];
      boolean suspect =
          values[c].length > 0 && failureMap.isActive() && failureMap.isSuspect(candidate);
      Site.of(candidate).suspect |= suspect;
      for (int j = 0; j < values[c].length; j++, at += each) {
        values[c][j] = observations.of(outputs, at, suspect);
      }
      spotlight.note(candidate, values[c], batch, at - (each > 1 ? each : values[c].length), at);
      if (values[c].length > 0) {
        int end = at;
        int first = end - values[c].length * each;
        visits.announce(candidate, values[c], () -> batch.rows(first, end), batch.stream(first));
      }
    }
    return values;
  }
}
