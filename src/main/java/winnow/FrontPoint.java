package winnow;

import java.util.List;
import java.util.stream.Collectors;
import winnow.problem.JudgedLimit;
import winnow.problem.Problem;
import winnow.stats.Figures;
import winnow.stats.Interval;
import winnow.study.PrintedPoint;
import winnow.study.Validation;

/** One setting of a trade-off's front, measured afresh. */
public final class FrontPoint {
  private final PrintedPoint printed;
  private final double[] x;
  private final Validation validation;

  FrontPoint(Problem problem, double[] x, Validation validation) {
    printed = PrintedPoint.of(problem.space(), problem.constraints(), x, validation);
    this.x = x;
    this.validation = validation;
  }

  /** The settings, in the form that the simulator receives them. */
  public double[] x() {
    return x.clone();
  }

  /** The value of each objective there, with its 95% interval. */
  public List<Interval> values() {
    return validation.values();
  }

  /** How each limit fared there. */
  public List<JudgedLimit> limits() {
    return validation.limits();
  }

  @Override
  public String toString() {
    return printed
        + " gives "
        + values().stream()
            .map(
                value ->
                    Figures.interval(value)
                        + validation
                            .medianBeside(value)
                            .map(median -> " with a median of " + Figures.interval(median))
                            .orElse(""))
            .collect(Collectors.joining(" and "))
        + ".";
  }
}
