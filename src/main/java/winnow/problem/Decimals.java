package winnow.problem;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Reads numbers as people type them, the same in every locale. */
public final class Decimals {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d+)?");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.,_' \u00a0\u202f])\\d{3}(\\1\\d{3})*");
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
  private static final int LONGEST = 400;

  private Decimals() {}

  /** A finite number, with a decimal point or a decimal comma. */
  public static double real(String typed) {
    String text = clean(typed);
    if (AMBIGUOUS.matcher(text).matches()) {
      throw new InputException(
          Names.quote(typed)
              + " could mean "
              + text.replace(",", "")
              + " or "
              + text.replace(',', '.')
              + ". Write one of those.");
    }
    if (!NUMBER.matcher(text).matches()) {
      throw new InputException(Names.quote(typed) + " is not a number.");
    }
    double value = Double.parseDouble(text.replace(',', '.'));
    if (Double.isInfinite(value)) {
      throw new InputException(Names.quote(typed) + " is too large.");
    }
    return value;
  }

  /** A whole number, in which thousands may be marked as in 10,000 or 10.000. */
  public static long whole(String typed) {
    String text = clean(typed);
    String digits = GROUPED.matcher(text).matches() ? text.replaceAll("[^0-9+-]", "") : text;
    try {
      if (NUMBER.matcher(digits).matches()) {
        return new BigDecimal(digits.replace(',', '.')).longValueExact();
      }
    } catch (ArithmeticException | NumberFormatException e) {
      boolean huge = Math.abs(Double.parseDouble(digits.replace(',', '.'))) >= Long.MAX_VALUE;
      throw new InputException(
          Names.quote(typed) + (huge ? " is too large." : " is not a whole number."), e);
    }
    throw new InputException(Names.quote(typed) + " is not a whole number.");
  }

  private static String clean(String typed) {
    if (typed.length() > LONGEST) {
      throw new InputException(Names.quote(typed) + " is too long for a number.");
    }
    return Names.trim(typed).replace('\u2212', '-');
  }
}
