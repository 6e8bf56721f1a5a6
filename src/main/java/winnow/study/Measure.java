package winnow.study;

/** How a run's answer is scored in comparisons. */
public enum Measure {
  /** The objective itself. */
  VALUE,
  /** The distance from the optimum's value. */
  GAP,
  /** ln(1 + gap), the SNM-Q paper's measure for a fixed start. */
  LOG,
  /** The gap as a share of the start's gap, the SNM-Q paper's measure for random starts. */
  RELATIVE
}
