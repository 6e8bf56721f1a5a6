package winnow.sampling;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import winnow.stats.Tally;

/** One point and its record. Candidates that round to the same discrete point share a site. */
final class Site {
  private static final int REMEMBERED_SCENARIO_SETS = 16;

  final double[] point;
  final Tally tally = new Tally();
  long replications;
  long failures;
  boolean suspect;
  private @Nullable Map<Scenarios, double[]> shared;

  Site(double[] point) {
    this.point = point;
  }

  /** The observations on a set of scenarios, if this point has had them. */
  double @Nullable [] recall(Scenarios scenarios) {
    return shared == null ? null : shared.get(scenarios);
  }

  void remember(Scenarios scenarios, double[] observations) {
    if (shared == null) {
      shared = new LinkedHashMap<>(4);
    }
    if (shared.size() == REMEMBERED_SCENARIO_SETS) {
      shared.remove(shared.keySet().iterator().next());
    }
    shared.put(scenarios, observations);
  }
}
