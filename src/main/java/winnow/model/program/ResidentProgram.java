package winnow.model.program;

import java.io.IOException;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import winnow.problem.Failure;
import winnow.problem.MultiOutputSimulator;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.problem.SimulationException;
import winnow.problem.Warnings;

/** A program that stays running and answers line by line: one process for each worker. */
final class ResidentProgram implements Problem.Resident, MultiOutputSimulator {
  /** Turns an answer into a reply. */
  interface Decoder {
    Reply decode(Child child, String answer) throws SimulationException;
  }

  private static final int FEW_EXTRA_LINES = 20;

  private final List<String> command;
  private final Workplace workplace;
  private final double timeout;
  private final BiFunction<double[], RandomStream, String> encoder;
  private final Decoder decoder;
  private final OutputReader reader;
  private final Deque<Child> idle = new ConcurrentLinkedDeque<>();
  private final AtomicLong calls = new AtomicLong();
  private final AtomicLong extraLines = new AtomicLong();
  private volatile boolean closed;

  ResidentProgram(
      List<String> command,
      Workplace workplace,
      double timeout,
      BiFunction<double[], RandomStream, String> encoder,
      Decoder decoder,
      OutputReader reader) {
    this.command = command;
    this.workplace = workplace;
    this.timeout = timeout;
    this.encoder = encoder;
    this.decoder = decoder;
    this.reader = reader;
  }

  @Override
  public double[] outputs(double[] x, RandomStream random)
      throws SimulationException, InterruptedException, IOException {
    return workplace.guarded(
        x,
        random,
        newProcess -> {
          if (newProcess) {
            endIdle();
          }
          return ask(x, random);
        });
  }

  private double[] ask(double[] x, RandomStream random)
      throws SimulationException, InterruptedException {
    Child child = take();
    calls.incrementAndGet();
    boolean inStep = false;
    boolean failed = false;
    try {
      reader.prepare(child.folder(), x, random.seed());
      String answer = child.ask(encoder.apply(x, random), timeout);
      // After any other line, the process may have more to say, which would answer the wrong point.
      inStep = answer.startsWith(JarHost.FAILED) || PrintedNumbers.isUndefined(answer);
      Reply reply = decoder.decode(child, answer);
      try {
        double[] outputs = reader.read(reply, x, random.seed());
        inStep = true;
        return outputs;
      } finally {
        inStep = inStep || reader.isComplete(reply);
      }

    } catch (SimulationException e) {
      failed = true;
      // Only an extra line that comes in time is noticed, so many of them discredit every answer.
      if (e.failure().reason().equals(Child.EXTRA_LINES)
          && extraLines.incrementAndGet() > Math.max(FEW_EXTRA_LINES, calls.get() / 3)) {
        throw new SimulationException(
            new Failure(
                Child.EXTRA_LINES
                    + " It does so all the time; print anything else to the error output.",
                e.failure().details(),
                true));
      }
      throw e;
    } finally {
      // A private folder is kept as the failure left it, so its process cannot go on.
      if (inStep && !closed && !(failed && workplace.isIsolated())) {
        idle.push(child);
      } else {
        child.end(failed);
      }
    }
  }

  @Override
  public Warnings warnings() {
    return workplace.warnings();
  }

  @Override
  public void close() {
    closed = true;
    endIdle();
    workplace.close();
  }

  private void endIdle() {
    Child.end(Stream.generate(idle::poll).takeWhile(Objects::nonNull).toList());
  }

  private Child take() throws SimulationException, InterruptedException {
    for (Child child = idle.poll(); child != null; child = idle.poll()) {
      if (child.isAlive()) {
        return child;
      }
      child.end(false);
    }
    Workplace.Room room = workplace.enter();
    try {
      return new Child(command, room, Map.of(), false);
    } catch (SimulationException e) {
      room.leave(false);
      throw e;
    }
  }
}
