package winnow.study;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import winnow.gate.Sample;
import winnow.problem.Criterion;
import winnow.problem.Expression;
import winnow.problem.JudgedLimit;
import winnow.problem.Limit;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.Responses;
import winnow.problem.Space;
import winnow.stats.Figures;
import winnow.stats.Interval;
import winnow.stats.Intervals;
import winnow.stats.Pareto;
import winnow.stats.Tally;

/**
 * An answer measured on fresh replications.
 *
 * @param second the value of a trade-off's other objective
 * @param replications how many were run at the answer, failures included
 * @param start the value of the user's start, if there was one to compare with
 * @param improvement by how much the answer beats that start; negative if it is worse
 * @param outputs the mean of each output, by name
 * @param startBreaks the limits that the start does not meet, by its estimates
 * @param heavyTails the means among these whose intervals cannot be trusted
 */
public record Validation(
    Interval value,
    @Nullable Interval second,
    int replications,
    int failures,
    @Nullable Interval start,
    @Nullable Interval improvement,
    Map<String, Interval> outputs,
    List<JudgedLimit> limits,
    List<String> startBreaks,
    List<HeavyTail> heavyTails) {
  /** Every search flatters its answer. This much is no news, in deviations of one replication. */
  private static final double ORDINARY_LUCK = 2;

  private static final Objective MEAN = Objective.minimize(Objective.Kind.MEAN);
  private static final double ROUNDING = 1e-9;
  private static final double TRIFLING = 1e-5;

  /** What a few sums may cost an output, in units of its last place. */
  private static final double LAST_PLACES = 16;

  /** Fewer replications say too little about that deviation. */
  private static final int LEAST_TO_CONTRADICT = 10;

  private static final int MOST_UNASKED = 1000;
  private static final int LEAST_UNASKED = 20;
  private static final int BUDGET_PER_REPLICATION = 10;

  /** A front has many points to pay for, and neighbours that bear each other out. */
  private static final int LEAST_FOR_A_FRONT = 10;

  private static final int FRONT_DIVISOR = 4;

  /**
   * How many fresh replications an answer gets: those asked for, or a share of the budget, and
   * enough for an interval. Each point of a front gets so many.
   */
  public static int size(
      Optional<Integer> asked, long budget, List<Objective> objectives, List<Limit> limits) {
    int forLimits = limits.stream().mapToInt(Validation::leastToMeet).max().orElse(0);
    long share = Math.min(MOST_UNASKED, budget / BUDGET_PER_REPLICATION);
    long usual =
        objectives.size() == 1
            ? Math.max(LEAST_UNASKED, share)
            : Math.max(LEAST_FOR_A_FRONT, share / FRONT_DIVISOR);
    int size = asked.orElse((int) Math.min(MOST_UNASKED, Math.max(forLimits, usual)));
    return size == 0
        ? 0
        : objectives.stream().mapToInt(Validation::leastSample).reduce(size, Math::max);
  }

  /** The most points that an answer is validated at, the start included. */
  public static int mostPoints(List<Objective> objectives, Space space) {
    return (objectives.size() == 1 ? 1 : Pareto.MOST_POINTS) + (space.hasStart() ? 1 : 0);
  }

  /**
   * With fewer replications, a limit on a rare event could not be found met even if it never
   * happens.
   */
  private static int leastToMeet(Limit limit) {
    Limit average = limit.asAverage();
    double rare = average.statistic().isMaximized() ? 1 - average.bound() : average.bound();
    return average.statistic().kind() == Objective.Kind.PROBABILITY && rare > 0
        ? (int) Math.ceil(4 / rare)
        : 0;
  }

  /** The fewest outputs that give a bounded interval. */
  public static int leastSample(Objective objective) {
    return objective.kind() == Objective.Kind.QUANTILE
        ? Intervals.leastForQuantile(objective.level())
        : 2;
  }

  /** The estimates from a sample in which at least one replication worked. */
  public static Validation of(Problem problem, Sample sample) {
    Responses responses = problem.responses();
    Map<String, Interval> outputs = new LinkedHashMap<>();
    for (String name : responses.outputs()) {
      outputs.put(name, estimate(MEAN, sample.values(Expression.output(outputs.size()))));
    }
    List<Interval> values =
        problem.criteria().stream().map(each -> estimate(each, sample)).toList();
    return new Validation(
        values.get(0),
        values.size() > 1 ? values.get(1) : null,
        sample.size(),
        sample.failures(),
        null,
        null,
        outputs,
        responses.limits().stream().map(limit -> judge(limit, sample)).toList(),
        List.of(),
        HeavyTail.in(problem, sample));
  }

  private static JudgedLimit judge(Limit limit, Sample sample) {
    double[] values = sample.values(limit.expression());
    // The mean of an event that was never seen is not known to be exactly 0.
    boolean chance =
        limit.statistic().kind() == Objective.Kind.MEAN
            && limit.bound() > 0
            && limit.bound() < 1
            && Arrays.stream(values)
                .allMatch(value -> value == 0 || value == 1 || Double.isNaN(value));
    return limit.judge(
        estimate(
            chance ? Objective.minimize(Objective.Kind.PROBABILITY) : limit.statistic(), values));
  }

  /** Of each objective. */
  public List<Interval> values() {
    return Stream.concat(Stream.of(value), Stream.ofNullable(second)).toList();
  }

  /** The median that goes beside one of its means, if that has a heavy tail. */
  public Optional<Interval> medianBeside(Interval mean) {
    return heavyTails.stream()
        .filter(tail -> tail.mean().equals(mean))
        .map(HeavyTail::median)
        .findFirst();
  }

  public boolean breaksALimit() {
    return !limits(JudgedLimit.Verdict.BROKEN).isEmpty();
  }

  /** The limits with one verdict. */
  public List<JudgedLimit> limits(JudgedLimit.Verdict verdict) {
    return limits.stream().filter(limit -> limit.verdict() == verdict).toList();
  }

  /**
   * This validation, compared with the start.
   *
   * @param paired whether the two samples share their random numbers one by one
   */
  public Validation against(Problem problem, Sample atAnswer, Sample atStart, boolean paired) {
    Objective objective = problem.objective();
    Criterion criterion = problem.criteria().get(0);
    Interval fall = difference(criterion, atStart, atAnswer, paired);
    return new Validation(
        value,
        second,
        replications,
        failures,
        estimate(criterion, atStart),
        objective.isMaximized() ? fall.negate() : fall,
        outputs,
        limits,
        problem.limits().stream()
            .filter(limit -> limit.excess(judge(limit, atStart).value().estimate()) > 0)
            .map(Limit::text)
            .toList(),
        heavyTails);
  }

  /** An objective's value in one sample less that in another. */
  public static Interval difference(Criterion criterion, Sample one, Sample other, boolean paired) {
    double[] values = one.values(criterion.expression());
    Tally differences =
        paired
            ? Tally.of(known(MathArrays.ebeSubtract(values, other.values(criterion.expression()))))
            : new Tally();
    if (differences.count() < 2) {
      return Intervals.difference(estimate(criterion, one), estimate(criterion, other));
    }
    // Where shared noise cancels, what rounding leaves of it would be shown to the last digit.
    double mean = differences.mean();
    double size = Arrays.stream(known(values)).map(Math::abs).max().orElseThrow() + Math.abs(mean);
    return differences.deviation() <= LAST_PLACES * Math.ulp(size)
        ? new Interval(mean, mean, mean)
        : Intervals.mean(differences);
  }

  private static Interval estimate(Criterion criterion, Sample sample) {
    return estimate(criterion.objective(), sample.values(criterion.expression()));
  }

  /** A sentence on how the answer compares with the start; empty without one. */
  public String comparison() {
    if (start == null || improvement == null) {
      return "";
    }
    if (!startBreaks.isEmpty() && improvement.low() <= 0) {
      return "The start gives "
          + Figures.interval(start)
          + ", but does not meet "
          + (startBreaks.size() == 1 ? startBreaks.get(0) : startBreaks.size() + " of the limits")
          + ".";
    }
    if (improvement.low() > 0) {
      double share = improvement.estimate() / Math.abs(start.estimate());
      // A share of the start says nothing about a change from a loss to a profit.
      boolean meaningful =
          !start.contains(0) && start.estimate() * value.estimate() >= 0 && share < 10;
      return "Better than the start by "
          + (improvement.halfWidth() == 0
              ? Figures.estimate(improvement)
              : Figures.interval(improvement))
          + (meaningful ? ", or " + Figures.percent(share) : "")
          + ".";
    }
    return improvement.high() < 0
        ? "Worse than the start by " + Figures.interval(improvement.negate()) + "."
        : "Not clearly better than the start, which gives " + Figures.interval(start) + ".";
  }

  /**
   * A plain warning if these replications speak against the search; otherwise empty.
   *
   * @param progress how far the search's claims have ranged, against which a difference may be
   *     trifling
   */
  String contradiction(Objective objective, double claimed, double progress) {
    if (improvement != null && improvement.high() < 0 && startBreaks.isEmpty()) {
      return "Fresh replications contradict the search: its answer is worse than the start. Keep"
          + " the start, or search again with more budget.";
    }
    double better = Math.min(objective.loss(value.low()), objective.loss(value.high()));
    // The interval's half width is about two standard errors.
    double deviation = value.halfWidth() * Math.sqrt(replications - failures) / 2;
    return replications - failures >= LEAST_TO_CONTRADICT
            && better - objective.loss(claimed)
                > ORDINARY_LUCK * deviation + TRIFLING * progress + ROUNDING * Math.abs(better)
        ? "Fresh replications contradict the search: the answer is clearly worse than it claimed."
            + " Trust the fresh figure; a better answer may exist."
        : "";
  }

  /** A warning if some replications failed; otherwise empty. */
  public String caveat() {
    return failures == 0
        ? ""
        : Figures.count(failures)
            + " of "
            + Figures.count(replications)
            + " fresh replications failed here. The estimate covers only those that worked.";
  }

  /** The estimate from values in which NaN marks a failure. */
  public static Interval estimate(Objective objective, double[] values) {
    double[] outputs = known(values);
    return switch (objective.kind()) {
      case MEAN -> Intervals.mean(outputs);
      case QUANTILE -> Intervals.quantile(outputs, objective.level());
      case PROBABILITY ->
          Intervals.probability(
              Arrays.stream(outputs).filter(output -> output == 1).count(), outputs.length);
    };
  }

  static double[] known(double[] values) {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
  }
}
