package winnow.gate;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winnow.sampling.Candidate;
import winnow.sampling.Compromise;
import winnow.sampling.Layout;
import winnow.sampling.Progress;
import winnow.sampling.Task;
import winnow.sampling.Visit;

/** Takes what a solver says of its search, and keeps its answer away from failures. */
final class Reports implements Progress {
  private final Spotlight spotlight;
  private final Cube cube;
  private final FailureMap failureMap;
  private final Task task;
  private List<Compromise> seen = List.of();
  private @Nullable UnaryOperator<double[]> limitEstimates;
  private double leastViolation = Double.POSITIVE_INFINITY;
  private boolean recommended;

  Reports(Spotlight spotlight, Cube cube, FailureMap failureMap, Task task) {
    this.spotlight = spotlight;
    this.cube = cube;
    this.failureMap = failureMap;
    this.task = task;
  }

  @Override
  public void recommend(Candidate answer, double estimate) {
    recommended = true;
    Candidate safe = failureMap.safeAnswer(answer);
    spotlight.answer = safe;
    spotlight.estimate =
        safe == null || safe.identity() == answer.identity() ? estimate : workedMean(safe);
    if (task.isTradeOff()) {
      spotlight.narrowFront();
    }
  }

  @Override
  public void recommend(List<Compromise> front) {
    recommended = true;
    spotlight.present(front, cube, failureMap);
  }

  @Override
  public Optional<Recommendation> recommendation() {
    return Optional.ofNullable(spotlight.answer)
        .map(answer -> new Recommendation(answer, spotlight.estimate));
  }

  @Override
  public void estimateLimitsWith(UnaryOperator<double[]> estimates) {
    limitEstimates = estimates;
  }

  @Override
  public void show(List<Candidate> candidates, Layout layout) {
    spotlight.shown = candidates;
    spotlight.layout = layout;
  }

  @Override
  public void explain(String activity) {
    spotlight.activity = activity;
  }

  @Override
  public void reportSelectionProbability(double probability) {
    spotlight.selectionProbability = probability;
  }

  /** Until the solver speaks, the best that has been seen is the answer. */
  void note(Visit visit) {
    if (recommended) {
      return;
    }
    Candidate candidate = visit.candidate();
    if (task.isTradeOff()) {
      if (visit.worked()) {
        seen =
            Compromise.best(
                Stream.concat(seen.stream(), Stream.of(Compromise.of(visit))).toList(),
                task.bounds());
        spotlight.present(seen, cube, failureMap);
      }
      return;
    }
    double violation =
        task.bounds().isEmpty()
            ? 0
            : visit.worked() ? Compromise.of(visit).violation(task.bounds()) : Double.MAX_VALUE;
    if (violation < leastViolation
        || (violation == leastViolation && !(candidate.mean() >= spotlight.estimate))) {
      leastViolation = violation;
      spotlight.answer = candidate;
      spotlight.estimate = candidate.mean();
    }
  }

  /** Brings what is shown of the limits at the answer up to date. */
  void estimateLimits() {
    if (limitEstimates != null && spotlight.answer != null) {
      spotlight.limits = limitEstimates.apply(cube.positionOf(spotlight.answer));
    }
  }

  /** Judges the answer again, by all that is known of the failures. */
  void settle() {
    if (spotlight.answer != null && !task.isTradeOff()) {
      recommend(spotlight.answer, spotlight.estimate);
    }
  }

  private static double workedMean(Candidate candidate) {
    return candidate.pooled().map(visit -> visit.objective().mean()).orElse(Double.NaN);
  }
}
