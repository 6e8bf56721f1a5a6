package winnow.model;

import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import winnow.model.DataColumn.DecimalMark;
import winnow.problem.InputException;
import winnow.problem.Names;

/**
 * Reads a column of numbers in two passes, so that nothing but the numbers is held. The first
 * counts them, and works out from all of them which mark is the decimal one.
 */
final class NumberColumn {
  /** A cell as text, or with NaN in place of the number if the file does not store one. */
  record Cell(long line, String text, double stored) {}

  private static final int LONGEST = 400;
  private static final String GROUP_MARKS = " '’\u00a0\u2009\u202f";

  /** A double holds any whole number of so many digits, and ten to that power. */
  private static final int EXACT_DIGITS = 15;

  private final LongFunction<String> place;
  private DecimalMark mark;
  private @Nullable Cell firstDoubtful;
  private int doubtful;
  private int texts;
  private int count;

  private NumberColumn(DecimalMark given, LongFunction<String> place) {
    this.mark = given;
    this.place = place;
  }

  /**
   * The numbers of the cells that {@code column} hands out, each time that it is called.
   *
   * @param european whether the file's layout suggests decimal commas
   * @param place names a line in messages
   * @param remedy says what to do if the decimal mark cannot be told
   */
  static double[] parse(
      Consumer<Consumer<Cell>> column,
      DecimalMark given,
      boolean european,
      LongFunction<String> place,
      String remedy) {
    NumberColumn reader = surveyed(column, given, european, place, remedy);
    double[] values = new double[reader.count];
    int[] filled = {0};
    column.accept(
        cell -> {
          if (filled[0]++ < values.length) {
            values[filled[0] - 1] = reader.value(cell);
          }
        });
    if (filled[0] != values.length) {
      throw changed();
    }
    return values;
  }

  /** After the first pass alone, for a caller that asks for each {@link #value} itself. */
  static NumberColumn surveyed(
      Consumer<Consumer<Cell>> column,
      DecimalMark given,
      boolean european,
      LongFunction<String> place,
      String remedy) {
    NumberColumn reader = new NumberColumn(given, place);
    column.accept(reader::survey);
    reader.mark = reader.decide(european, remedy);
    return reader;
  }

  static InputException changed() {
    return new InputException("which changed while it was being read. Try again.");
  }

  private void survey(Cell cell) {
    count++;
    if (mark != DecimalMark.AUTO || !Double.isNaN(cell.stored())) {
      return;
    }
    texts++;
    if (isMarked(cell.text())) {
      boolean point = !Double.isNaN(number(cell.text(), '.'));
      if (point == Double.isNaN(number(cell.text(), ','))) {
        mark = point ? DecimalMark.POINT : DecimalMark.COMMA;
      } else if (point && doubtful++ == 0) {
        firstDoubtful = cell;
      }
    }
  }

  private DecimalMark decide(boolean european, String remedy) {
    if (mark != DecimalMark.AUTO || firstDoubtful == null) {
      return mark;
    }
    // Every mark is followed by exactly three digits, as in 1,234 or 1.234.
    boolean point = firstDoubtful.text().contains(".");
    if (point && (!european || doubtful == texts)) {
      return DecimalMark.POINT;
    }
    if (!point && european && doubtful == texts) {
      return DecimalMark.COMMA;
    }
    throw new InputException(
        place.apply(firstDoubtful.line())
            + ": in "
            + Names.quote(firstDoubtful.text())
            + " the mark could be a decimal one or separate thousands. "
            + remedy);
  }

  double value(Cell cell) {
    char decimal = mark == DecimalMark.COMMA ? ',' : '.';
    double value = Double.isNaN(cell.stored()) ? number(cell.text(), decimal) : cell.stored();
    if (Double.isFinite(value)) {
      return value;
    }
    boolean otherMark = Double.isFinite(number(cell.text(), other(decimal)));
    throw new InputException(
        place.apply(cell.line())
            + ": "
            + Names.quote(cell.text())
            + (otherMark
                ? " has another decimal mark than the other numbers. Use one mark throughout."
                : " is not a number. Correct the cell, or leave it empty or NA."));
  }

  /**
   * The number that a text such as -1,234.5e3 is with one decimal mark, or NaN. It is scanned by
   * hand because a column can have 30 million cells.
   */
  private static double number(String text, char decimal) {
    if (text.length() > LONGEST) {
      return Double.NaN;
    }
    int start = afterSign(text, 0);
    int at = afterDigits(text, start);
    boolean grouped = at > start && at - start <= 3 && text.charAt(start) != '0';
    while (grouped && isGroup(text, at, other(decimal))) {
      at += 4;
    }
    int whole = at;
    if (at < text.length() && text.charAt(at) == decimal) {
      at = afterDigits(text, at + 1);
    }
    int places = Math.max(0, at - whole - 1);
    if (whole == start && places == 0) {
      return Double.NaN;
    }
    double sign = start > 0 && text.charAt(0) != '+' ? -1 : 1;
    if (at == text.length() && at - start <= EXACT_DIGITS) {
      long digits = 0;
      for (int i = start; i < at; i++) {
        digits = isDigit(text, i) ? 10 * digits + (text.charAt(i) - '0') : digits;
      }
      return sign * (places == 0 ? (double) digits : digits / Math.pow(10, places));
    }
    return at == text.length() || isExponent(text, at)
        ? sign * Double.parseDouble(plain(text, start, decimal))
        : Double.NaN;
  }

  /** A valid number from its first digit on, as Java writes it. */
  private static String plain(String text, int start, char decimal) {
    StringBuilder plain = new StringBuilder(text.length());
    for (int i = start; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c != other(decimal) && GROUP_MARKS.indexOf(c) < 0) {
        plain.append(c == decimal ? '.' : c == '\u2212' ? '-' : c);
      }
    }
    return plain.toString();
  }

  private static boolean isGroup(String text, int at, char thousands) {
    return at < text.length()
        && (text.charAt(at) == thousands || GROUP_MARKS.indexOf(text.charAt(at)) >= 0)
        && afterDigits(text, at + 1) == at + 4;
  }

  private static boolean isExponent(String text, int at) {
    int digits = afterSign(text, at + 1);
    return Character.toLowerCase(text.charAt(at)) == 'e'
        && digits < text.length()
        && afterDigits(text, digits) == text.length();
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && "+-\u2212".indexOf(text.charAt(at)) >= 0 ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && isDigit(text, at)) {
      at++;
    }
    return at;
  }

  private static boolean isDigit(String text, int at) {
    return text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }

  private static boolean isMarked(String text) {
    return text.indexOf('.') >= 0 || text.indexOf(',') >= 0;
  }

  private static char other(char mark) {
    return mark == '.' ? ',' : '.';
  }
}
