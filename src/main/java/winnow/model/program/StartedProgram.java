package winnow.model.program;

import java.io.IOException;
import winnow.problem.Problem;
import winnow.problem.RandomStream;
import winnow.problem.SimulationException;
import winnow.problem.Warnings;

/** A program that is started for each replication. */
final class StartedProgram implements Problem.Resident {
  private final Template template;
  private final double timeout;
  private final Workplace workplace;
  private final Codec codec;

  StartedProgram(Template template, double timeout, Workplace workplace, Codec codec) {
    this.template = template;
    this.timeout = timeout;
    this.workplace = workplace;
    this.codec = codec;
  }

  @Override
  public double simulate(double[] x, RandomStream random)
      throws SimulationException, InterruptedException, IOException {
    return workplace.guarded(x, random, newProcess -> call(x, random));
  }

  @Override
  public Warnings warnings() {
    return workplace.warnings();
  }

  @Override
  public void close() {
    workplace.close();
  }

  private double call(double[] x, RandomStream random)
      throws SimulationException, InterruptedException, IOException {
    Workplace.Room room = workplace.enter();
    boolean failed = false;
    try (Call call = new Call(x, random, template.fill(x, random.seed()), timeout, room)) {
      return codec.exchange(call);
    } catch (SimulationException e) {
      failed = !e.failure().fatal();
      throw e;
    } finally {
      room.leave(failed);
    }
  }
}
