package winnow.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import winnow.problem.Constraint;
import winnow.problem.Criterion;
import winnow.problem.Space;
import winnow.stats.Figures;
import winnow.stats.Interval;
import winnow.study.Front;
import winnow.study.PrintedPoint;
import winnow.study.ProblemSpec;
import winnow.study.RunResult;
import winnow.study.Trace;
import winnow.study.Validation;

/**
 * A run's answer as the window, the terminal, the JSON and the report give it. A plain answer is
 * one point, and a front is several, of which one is the best compromise.
 */
public final class AnswerSummary {
  private final ProblemSpec spec;
  private final RunResult result;
  private final Space space;
  private final List<Constraint> conditions;

  public AnswerSummary(ProblemSpec spec, RunResult result) {
    this(spec, spec.space(), spec.conditions(), result);
  }

  private AnswerSummary(
      ProblemSpec spec, Space space, List<Constraint> conditions, RunResult result) {
    this.spec = spec;
    this.space = space;
    this.conditions = conditions;
    this.result = result;
  }

  /** For many runs on one problem, whose constraints are then compiled once. */
  public static Function<RunResult, AnswerSummary> forRunsOn(ProblemSpec spec) {
    Space space = spec.space();
    List<Constraint> conditions = spec.conditions();
    return result -> new AnswerSummary(spec, space, conditions, result);
  }

  public RunResult result() {
    return result;
  }

  /** What its own point is called. */
  public String title() {
    if (result.status().isFailure()) {
      return result.status() == RunResult.Status.INFEASIBLE
          ? "Not feasible"
          : "Where it had got to";
    }
    return result.front().isEmpty() ? "Answer" : "At the best compromise";
  }

  /** The points of a front; none for a plain answer. */
  public List<PointSummary> front() {
    return IntStream.range(0, result.front().points().size()).mapToObj(this::point).toList();
  }

  /** The place of its own point on the front; -1 without one. */
  public int chosen() {
    return result.front().indexOf(result.x());
  }

  /** The plain answer, or the best compromise. It has no settings if the run has no answer. */
  public PointSummary point() {
    return point(chosen());
  }

  /** A point of the front, or the plain answer at -1. */
  public PointSummary point(int index) {
    if (index < 0) {
      return point(
          result.x(),
          result.validation(),
          new double[] {result.searchEstimate()},
          new double[] {result.trueValue()});
    }
    Front.Point point = result.front().points().get(index);
    return point(point.x(), point.fresh(), point.believed(), point.truth());
  }

  private PointSummary point(
      double[] x, @Nullable Validation fresh, double[] believed, double[] truth) {
    return new PointSummary(
        spec,
        x,
        PrintedPoint.of(space, conditions, x, fresh),
        fresh,
        believed,
        truth,
        resolution(result));
  }

  /**
   * The user's start, if it was measured beside a front. A plain answer is compared with it
   * instead.
   */
  public Optional<PointSummary> start() {
    return Optional.ofNullable(result.front().start())
        .map(fresh -> point(result.legs().get(0).start(), fresh, new double[0], new double[0]));
  }

  /**
   * How a plain answer compares with the start, or a point of the front with the next; or empty.
   */
  public String comparison(int index) {
    Validation fresh = result.validation();
    return index >= 0 ? nextStep(index) : fresh == null ? "" : fresh.comparison();
  }

  /** Whether the answer is clearly better than the start, and within the limits. */
  public boolean isAGain() {
    Validation fresh = result.validation();
    return fresh != null
        && fresh.improvement() != null
        && fresh.improvement().low() > 0
        && !fresh.breaksALimit();
  }

  /** A row for each point of a front. */
  public Optional<Table> frontTable() {
    return result.front().isEmpty() ? Optional.empty() : Optional.of(FrontTable.of(spec, this));
  }

  /** The whole answer in a few words: its settings, or the size of its front and one point. */
  public String brief() {
    int points = result.front().points().size();
    return (points == 0 ? "" : Figures.count(points, "point") + ", such as ")
        + point().settings().rounded();
  }

  /** Half the width of an answer's interval; without one, how much the search's estimate moved. */
  static double resolution(RunResult run) {
    Validation validation = run.validation();
    return validation == null
        ? Figures.spread(
            run.trace().moments().stream().mapToDouble(Trace.Moment::estimate).toArray())
        : validation.value().halfWidth();
  }

  /** What it costs and gains to go from one point to the next; empty before validation. */
  private String nextStep(int index) {
    Front front = result.front();
    Front.Point point = front.points().get(index);
    if (point.step().isEmpty()) {
      return point.fresh() == null
          ? ""
          : front.points().size() == 1
              ? "This is the only point of the front."
              : "This is the last point of the front.";
    }
    if (point.isLikeNext()) {
      return "Fresh replications cannot tell this point from the next.";
    }
    List<String> changes = new ArrayList<>();
    String unclear = "";
    for (int k = 0; k < Criterion.MOST; k++) {
      Interval change = point.step().get(k);
      String name =
          spec.valueName(k).substring(0, 1).toLowerCase(Locale.ROOT)
              + spec.valueName(k).substring(1);
      if (change.contains(0)) {
        unclear = ", with no clear change in " + name;
      } else {
        changes.add(
            change.estimate() > 0
                ? "raises " + name + " by " + Figures.interval(change)
                : "lowers " + name + " by " + Figures.interval(change.negate()));
      }
    }
    return "The next step " + String.join(" and ", changes) + unclear + ".";
  }
}
