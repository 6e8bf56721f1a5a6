package winnow.gate;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import winnow.sampling.Candidate;
import winnow.sampling.Scenarios;
import winnow.sampling.Visit;
import winnow.stats.Tally;

/** One point and its record. Candidates that round to the same discrete point share a site. */
final class Site implements Candidate.Standing {
  static final double[] NONE = {};
  private static final int REMEMBERED_SCENARIO_SETS = 16;

  final double[] point;
  final Tally tally = new Tally();
  long replications;
  long failures;
  boolean suspect;
  @Nullable Visit pooled;

  /** The values of its latest replications, if the search is watched. */
  double[] latest = NONE;

  private @Nullable Map<Scenarios, double[]> shared;

  Site(double[] point) {
    this.point = point;
  }

  /** That of a candidate which the gate has made. */
  static Site of(Candidate candidate) {
    return (Site) candidate.identity();
  }

  @Override
  public long count() {
    return tally.count();
  }

  @Override
  public double mean() {
    return tally.mean();
  }

  @Override
  public double variance() {
    return tally.variance();
  }

  @Override
  public boolean hasFailed() {
    return failures > 0 || suspect;
  }

  @Override
  public boolean isSuspect() {
    return suspect;
  }

  @Override
  public Optional<Visit> pooled() {
    return Optional.ofNullable(pooled);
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
