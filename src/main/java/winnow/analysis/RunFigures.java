package winnow.analysis;

import winnow.stats.Figures;
import winnow.study.RunResult;
import winnow.study.Trace;
import winnow.study.Validation;

/**
 * A run's values that have no interval, with enough digits to be compared with the one that has.
 */
public final class RunFigures {
  private RunFigures() {}

  public static String trueValue(RunResult run) {
    return Figures.significant(run.trueValue(), 6, resolution(run));
  }

  public static String searchEstimate(RunResult run) {
    return Figures.significant(run.searchEstimate(), 5, resolution(run));
  }

  /** Half the width of the answer's interval; without one, how much the search's estimate moved. */
  static double resolution(RunResult run) {
    Validation validation = run.validation();
    return validation == null
        ? Figures.spread(
            run.trace().moments().stream().mapToDouble(Trace.Moment::estimate).toArray())
        : validation.value().halfWidth();
  }
}
