package winnow.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import winnow.problem.Limit;
import winnow.problem.Objective;
import winnow.problem.Truth;
import winnow.stats.Figures;
import winnow.stats.Interval;
import winnow.stats.Quantiles;
import winnow.study.Measure;
import winnow.study.ProblemSpec;
import winnow.study.RunResult;
import winnow.study.SolverSpec;
import winnow.study.Study;
import winnow.study.Trace;
import winnow.study.Validation;

/**
 * A study's runs on one problem, scored on true values or fresh replications only. An answer that
 * breaks a limit gets no score, and ranks below every one that has.
 */
public final class ProblemResults {
  /** As a share of half the width of an estimate's interval. */
  private static final double NEGLIGIBLE = 0.01;

  private final Study study;
  private final ProblemSpec spec;
  private final Measure measure;
  private final Truth truth;
  private final Objective objective;
  private final @Nullable Hypervolumes fronts;
  private final double best;
  private final List<RunResult> runs;
  private final Map<String, List<RunResult>> scored;
  private final List<Limit> limits;
  private final Map<String, List<RunResult>> breaking;
  private final Contest contest;
  private final boolean knowsStarts;
  private final SolvedRule solved;

  ProblemResults(
      Study study,
      ProblemSpec spec,
      List<RunResult> runs,
      Measure measure,
      Contest.Test test,
      Optional<Double> solvedGap) {
    this.study = study;
    this.spec = spec;
    this.runs = runs;
    this.measure = measure;
    truth = spec.truth();
    limits = spec.responses().limits();
    fronts =
        spec.isTradeOff()
            ? new Hypervolumes(spec.objectives(), runs.stream().filter(study::isFinished).toList())
            : null;
    objective = fronts == null ? spec.objective() : Objective.maximize(Objective.Kind.MEAN);
    Map<Boolean, List<RunResult>> byLimits =
        runs.stream()
            .filter(run -> study.isFinished(run) && Double.isFinite(value(run)))
            .collect(Collectors.partitioningBy(this::breaksALimit));
    List<RunResult> usable = byLimits.getOrDefault(false, List.of());
    breaking =
        byLimits.getOrDefault(true, List.of()).stream()
            .collect(Collectors.groupingBy(run -> run.key().solver()));
    knowsStarts =
        usable.isEmpty() || usable.stream().anyMatch(run -> Double.isFinite(startValue(run)));
    best =
        Double.isNaN(truth.optimum())
            ? objective.loss(
                usable.stream()
                    .mapToDouble(run -> objective.loss(value(run)))
                    .min()
                    .orElse(Double.NaN))
            : truth.optimum();
    scored =
        usable.stream()
            .filter(run -> Double.isFinite(score(run)))
            .collect(Collectors.groupingBy(run -> run.key().solver()));
    solved =
        SolvedRule.of(
            solvedGap,
            study.settings(),
            Quantiles.median(
                usable.stream().mapToDouble(this::startGap).filter(Double::isFinite).toArray()),
            scored.values().stream()
                .mapToDouble(
                    own ->
                        Quantiles.median(
                            own.stream().mapToDouble(run -> gap(value(run))).toArray()))
                .min()
                .orElse(Double.NaN),
            isEstimated() ? usualError() : 0);
    contest = new Contest(solvers().stream().map(this::entrant).toList(), test);
  }

  public ProblemSpec spec() {
    return spec;
  }

  /** The study's solvers, in its order. */
  public List<String> solvers() {
    return study.solvers().stream().map(SolverSpec::label).toList();
  }

  /** Every run that has ended, failed ones included. */
  public List<RunResult> runs() {
    return runs;
  }

  /** A solver's finished runs that have a score. */
  public List<RunResult> scored(String solver) {
    return scored.getOrDefault(solver, List.of());
  }

  public boolean hasLimits() {
    return !limits.isEmpty();
  }

  /** A solver's finished runs whose answers break a limit. */
  List<RunResult> breaking(String solver) {
    return breaking.getOrDefault(solver, List.of());
  }

  /** The share of a solver's answers that meet the limits; NaN if it has none. */
  double meetingShare(String solver) {
    return (double) scored(solver).size() / (scored(solver).size() + breaking(solver).size());
  }

  /** Truly, where that is known; otherwise clearly, on fresh replications. */
  boolean breaksALimit(RunResult run) {
    Predicate<double[]> meets = truth.meetsLimits();
    return (meets == null || !run.hasAnswer()) ? run.breaksALimit() : !meets.test(run.x());
  }

  long failed(String solver) {
    return runs.stream()
        .filter(run -> run.key().solver().equals(solver) && run.status().isFailure())
        .count();
  }

  double score(RunResult run) {
    return measured(run, value(run));
  }

  /** The objective's value or, for a trade-off, the front's share of the hypervolume. */
  private double value(RunResult run) {
    return fronts == null ? run.score() : fronts.scored(run);
  }

  /** The same, as the search believed it. */
  double claim(RunResult run) {
    return fronts == null ? run.searchEstimate() : fronts.claimed(run);
  }

  /** The run of a solver whose score is in the middle. */
  public Optional<RunResult> medianRun(String solver) {
    return scored(solver).stream()
        .sorted(Comparator.comparingDouble(this::score))
        .skip(scored(solver).size() / 2)
        .findFirst();
  }

  public double[] scores(String solver) {
    return scored(solver).stream().mapToDouble(this::score).toArray();
  }

  public boolean isHigherBetter() {
    return measure == Measure.VALUE && objective.isMaximized();
  }

  /** The known optimum on the scale of the scores, or NaN. */
  public double optimum() {
    return measure == Measure.VALUE || Double.isNaN(truth.optimum()) ? truth.optimum() : 0;
  }

  /** What the scores are, such as "Mean cost (true)". */
  public String scoreName() {
    String target = Double.isNaN(truth.optimum()) ? "the best run" : "the optimum";
    return switch (measure) {
          case VALUE -> fronts == null ? spec.valueName() : "Share of the hypervolume";
          case GAP -> "Gap to " + target;
          case LOG -> "ln(1 + gap to " + target + ")";
          case RELATIVE -> "Gap relative to the start's";
        }
        + (truth.isKnown() ? " (true)" : " (fresh estimate)");
  }

  /** How much better than its score the search believed its answer to be. */
  public double optimism(RunResult run) {
    return objective.loss(value(run)) - objective.loss(claim(run));
  }

  Contest contest() {
    return contest;
  }

  public Verdict verdict() {
    double[] medians =
        contest.ranking().stream()
            .mapToDouble(entrant -> Quantiles.median(scores(entrant.solver())))
            .toArray();
    double spread = medians.length < 2 ? 0 : Math.abs(medians[1] - medians[0]);
    return Verdict.of(
        contest,
        "on " + spec.label(),
        solver ->
            scored(solver).isEmpty()
                ? "no answer that meets the limits"
                : "a median of "
                    + Figures.resolved(Quantiles.median(scores(solver)), spread)
                    + (hasLimits()
                        ? ", and meets the limits in "
                            + Figures.percent(meetingShare(solver))
                            + " of its runs"
                        : ""),
        this::isCloseToLeader,
        Comparison.caveat(study, runs)
            + (measure == Measure.RELATIVE && !knowsStarts
                ? " The relative gap needs a start, and this problem has none that was measured."
                : ""));
  }

  /** On shared random numbers a test can be sure of a difference that no estimate could show. */
  private boolean isCloseToLeader(String solver) {
    ToDoubleFunction<String> median =
        name -> Quantiles.median(scored(name).stream().mapToDouble(RunResult::score).toArray());
    double difference =
        median.applyAsDouble(solver) - median.applyAsDouble(contest.ranking().get(0).solver());
    return fronts == null
        && isEstimated()
        && breaking(solver).isEmpty()
        && Math.abs(difference) < NEGLIGIBLE * usualError();
  }

  /** Half the width of a typical answer's interval. */
  private double usualError() {
    return Quantiles.median(
        scored.values().stream()
            .flatMap(List::stream)
            .flatMap(run -> Stream.ofNullable(run.validation()))
            .mapToDouble(fresh -> fresh.value().halfWidth())
            .toArray());
  }

  /** A solver's median score through the budget, between the quartiles. */
  public Band convergence(String solver) {
    return band(solver, Trace.Moment::value);
  }

  /**
   * The same by what its searches believed. That is all there is of a costly simulator before the
   * end.
   */
  public Band claims(String solver) {
    return band(solver, Trace.Moment::estimate);
  }

  private Band band(String solver, ToDoubleFunction<Trace.Moment> figure) {
    double[] used = Band.grid((double) study.totalBudget(spec));
    List<double[]> rows =
        scored(solver).stream()
            .map(
                run ->
                    Arrays.stream(run.trace().within(limits).latestAt(used, figure))
                        .map(value -> measured(run, value))
                        .toArray())
            .toList();
    return Band.of(solver, used, rows, 0.25);
  }

  /**
   * The share of a solver's runs whose final answer counts as solved; a failed run does not. NaN if
   * that cannot be told.
   */
  double successRate(String solver) {
    if (!canTellSolved()) {
      return Double.NaN;
    }
    return (double) scored(solver).stream().filter(run -> isSolved(run, run.score(), 0)).count()
        / (double) (scored(solver).size() + breaking(solver).size() + failed(solver));
  }

  /**
   * The share of the budget from which a run stays solved; infinite if its final answer is not.
   *
   * @param error moves the run's fresh estimates by this many of their standard errors
   */
  double solveTime(RunResult run, double error) {
    Validation validation = run.validation();
    double shift =
        truth.isKnown() || validation == null ? 0 : error * validation.value().halfWidth() / 2;
    shift = Double.isFinite(shift) ? shift : 0;
    if (!isSolved(run, run.score(), shift)) {
      return Double.POSITIVE_INFINITY;
    }
    long since = run.replications();
    List<Trace.Moment> moments = run.trace().within(limits).moments();
    for (int i = moments.size() - 2; i >= 0; i--) {
      double value = moments.get(i).value();
      if (isSolved(run, value, shift)) {
        since = moments.get(i).used();
      } else if (!Double.isNaN(value)) {
        break;
      }
    }
    return Math.min(1, (double) since / (double) study.totalBudget(spec));
  }

  /**
   * A share of the start's gap needs the start's value, which a costly simulator has only if the
   * user gave a start. A front has no curve at all.
   */
  public boolean canTellSolved() {
    return fronts == null && (knowsStarts || solved.isGiven());
  }

  /** What counts as solved here. */
  public SolvedRule solvedRule() {
    return solved;
  }

  /** Whether every score must lie from 0 to 1. */
  boolean scoresAreShares() {
    return measure == Measure.VALUE
        && (fronts != null || objective.kind() == Objective.Kind.PROBABILITY);
  }

  boolean isEstimated() {
    return !truth.isKnown();
  }

  private boolean isSolved(RunResult run, double value, double shift) {
    return solved.holds(gap(value + shift), Math.abs(gap(startValue(run) + shift)));
  }

  private double startGap(RunResult run) {
    return Math.abs(gap(startValue(run)));
  }

  private double measured(RunResult run, double value) {
    return switch (measure) {
      case VALUE -> value;
      case GAP -> gap(value);
      case LOG -> Math.log1p(Math.max(0, gap(value)));
      case RELATIVE -> gap(value) / startGap(run);
    };
  }

  private double gap(double value) {
    return objective.loss(value) - objective.loss(best);
  }

  /** NaN for a trade-off, whose start has no hypervolume. */
  private double startValue(RunResult run) {
    if (fronts != null) {
      return Double.NaN;
    }
    Interval start = run.validation() == null ? null : run.validation().start();
    return Double.isNaN(run.trace().startValue()) && start != null
        ? start.estimate()
        : run.trace().startValue();
  }

  private Contest.Entrant entrant(String solver) {
    double sign = isHigherBetter() ? -1 : 1;
    NavigableMap<Integer, Double> losses = new TreeMap<>();
    scored(solver).forEach(run -> losses.put(run.key().run(), sign * score(run)));
    double[] all =
        solvers().stream()
            .flatMapToDouble(each -> Arrays.stream(scores(each)))
            .map(score -> sign * score)
            .toArray();
    // So far below the worst that any pair with one such answer outweighs every pair with none.
    double last =
        all.length == 0
            ? 0
            : 3 * StatUtils.max(all) - 2 * StatUtils.min(all) + Math.abs(StatUtils.max(all)) + 1;
    breaking(solver).forEach(run -> losses.put(run.key().run(), last));
    return new Contest.Entrant(
        solver,
        losses,
        Quantiles.median(losses.values().stream().mapToDouble(loss -> loss).toArray()));
  }
}
