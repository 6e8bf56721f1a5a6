package winnow.gate;

import java.util.ArrayList;
import java.util.List;
import winnow.problem.Keys;
import winnow.problem.Problem;
import winnow.problem.Replication;

/** A problem's history, in the form of a search's own replications. */
public final class History {
  /** About as many rows as any of the models reads. More would only fill the memory. */
  private static final int MOST_ROWS = 50_000;

  private History() {}

  /**
   * Without those that the problem rules out: by a constraint, or by outputs that would fail a
   * replication. Of very many, an even share and the best that meets the limits.
   */
  public static List<Journal.Entry> of(Problem problem) {
    RowCheck check = new RowCheck(problem);
    List<Replication> rows = problem.history();
    double share = Math.min(1, (double) MOST_ROWS / rows.size());
    List<Journal.Entry> entries = new ArrayList<>();
    Journal.Entry best = null;
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < rows.size(); i++) {
      double[] point = rows.get(i).point();
      double[] outputs = rows.get(i).outputs();
      if (problem.broken(point).isEmpty() && check.accepts(point, outputs)) {
        // Nothing is known of their random numbers, so each gets a key of its own.
        Journal.Entry entry = new Journal.Entry(point, Keys.mix(i + 1L), outputs, null);
        double loss = problem.objective().loss(entry.value(problem.responses().objective()));
        boolean kept = Math.floorMod(entry.stream(), MOST_ROWS) < share * MOST_ROWS;
        if (kept) {
          entries.add(entry);
        }
        if (loss < lowest
            && problem.limits().stream()
                .allMatch(limit -> limit.excess(limit.expression().at(point, outputs)) <= 0)) {
          lowest = loss;
          best = kept ? null : entry;
        }
      }
    }
    if (best != null) {
      entries.add(best);
    }
    return entries;
  }
}
