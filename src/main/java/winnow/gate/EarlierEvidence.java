package winnow.gate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import winnow.problem.Expression;
import winnow.sampling.Candidate;
import winnow.sampling.Visit;
import winnow.stats.PointKey;

/** Turns the replications from before a search into visits. */
final class EarlierEvidence {
  private EarlierEvidence() {}

  /**
   * Those that worked, in the order in which they were asked for. Replications that follow each
   * other at one point make one visit. A quantile needs at least half a batch there.
   */
  static List<Visit> of(
      List<Journal.Entry> entries,
      Expression objective,
      Cube cube,
      Observations observations,
      FailureMap failureMap,
      Visits visits) {
    entries.stream()
        .filter(entry -> entry.failure() == null)
        .forEach(entry -> observations.note(entry.value(objective)));
    Map<PointKey, Candidate> known = new HashMap<>();
    List<Visit> earlier = new ArrayList<>();
    int each = observations.batchSize();
    for (int first = 0, end = 0; first < entries.size(); first = end) {
      double[] point = entries.get(first).point();
      while (end < entries.size() && Arrays.equals(entries.get(end).point(), point)) {
        end++;
      }
      List<Journal.Entry> there = entries.subList(first, end);
      Candidate candidate = known.computeIfAbsent(new PointKey(point), key -> cube.of(point));
      double[] outputs = there.stream().mapToDouble(entry -> entry.value(objective)).toArray();
      failureMap.add(
          candidate, outputs.length, (int) Arrays.stream(outputs).filter(Double::isNaN).count());
      if (2 * outputs.length >= each) {
        earlier.add(
            visits.record(
                candidate,
                outputs.length >= each
                    ? observations.of(outputs)
                    : new double[] {observations.ofFewer(outputs)},
                () ->
                    there.stream()
                        .filter(entry -> entry.failure() == null)
                        .map(Journal.Entry::outputs)
                        .toList(),
                there.get(0).stream()));
      }
    }
    for (Candidate candidate : known.values()) {
      Site.of(candidate).suspect |= candidate.hasFailed() && failureMap.isSuspect(candidate);
    }
    return earlier.stream().filter(Visit::worked).toList();
  }
}
