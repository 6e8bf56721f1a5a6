package winnow.solver.eda;

import java.util.Optional;
import winnow.problem.Parameter;
import winnow.problem.Settings;

/** Observations per point, growing geometrically as the budget is spent. */
record SampleSize(int first, int last) {
  static final Parameter<Integer> FIRST =
      Parameter.integer(
          "firstSampleSize",
          "First sample size",
          1,
          100_000,
          "Replications per point at the start. By default it is fitted to the budget.");
  static final Parameter<Integer> LAST =
      Parameter.integer(
          "lastSampleSize",
          "Last sample size",
          1,
          100_000,
          "Replications per point at the end. By default it is fitted to the budget.");

  /** What the user set, with the gaps filled from a default. */
  static SampleSize of(Settings settings, SampleSize fallback) {
    Optional<Integer> last = settings.find(LAST);
    int first =
        settings.find(FIRST).orElse(Math.min(fallback.first(), last.orElse(Integer.MAX_VALUE)));
    return new SampleSize(first, last.orElse(Math.max(first, fallback.last())));
  }

  int at(double progress) {
    return (int) Math.round(first * Math.pow((double) last / first, progress));
  }
}
