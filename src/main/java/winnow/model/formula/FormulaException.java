package winnow.model.formula;

import winnow.problem.InputException;

/** A mistake in a formula, with its place. */
public final class FormulaException extends InputException {
  private static final long serialVersionUID = 1;

  private final int line;
  private final int column;
  private final String mistake;

  FormulaException(Token at, String mistake) {
    super("Line " + at.line() + ", column " + at.column() + ": " + mistake);
    line = at.line();
    column = at.column();
    this.mistake = mistake;
  }

  /** From 1. */
  public int line() {
    return line;
  }

  /** From 1. */
  public int column() {
    return column;
  }

  /** The message without the place. */
  public String mistake() {
    return mistake;
  }
}
