package winnow.model.program;

import java.io.IOException;
import winnow.problem.SimulationException;

/** A protocol that starts its program anew for each replication. */
interface Codec {
  /** Gives the program its point, and reads its output. */
  double exchange(Call call) throws SimulationException, InterruptedException, IOException;
}
