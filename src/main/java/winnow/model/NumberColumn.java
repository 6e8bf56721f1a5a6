package winnow.model;

import java.util.List;
import java.util.regex.Pattern;
import winnow.model.DataColumn.DecimalMark;
import winnow.problem.InputException;
import winnow.problem.Names;

/** Reads a column of numbers, working out from all of them which mark is the decimal one. */
final class NumberColumn {
  record Cell(long line, String text) {}

  private static final Pattern WITH_POINT = shape("\\.", ",");
  private static final Pattern WITH_COMMA = shape(",", "\\.");
  private static final Pattern MARKED = Pattern.compile(".*[.,].*");
  private static final int LONGEST = 400;

  private NumberColumn() {}

  /** {@code european} says that the file's layout suggests decimal commas. */
  static double[] parse(List<Cell> raw, DecimalMark given, boolean european) {
    List<Cell> cells =
        raw.stream()
            .map(cell -> new Cell(cell.line(), cell.text().replace('\u2212', '-')))
            .toList();
    boolean comma =
        (given == DecimalMark.AUTO ? detect(cells, european) : given) == DecimalMark.COMMA;
    return cells.stream().mapToDouble(cell -> value(cell, comma)).toArray();
  }

  private static DecimalMark detect(List<Cell> cells, boolean european) {
    for (Cell cell : cells) {
      boolean point = fits(cell, WITH_POINT);
      if (point != fits(cell, WITH_COMMA)) {
        return point ? DecimalMark.POINT : DecimalMark.COMMA;
      }
    }
    // Every mark is now followed by exactly three digits, as in 1,234 or 1.234.
    List<Cell> marked =
        cells.stream().filter(cell -> fits(cell, WITH_POINT) && fits(cell, MARKED)).toList();
    if (marked.isEmpty()) {
      return DecimalMark.POINT;
    }
    Cell first = marked.get(0);
    boolean point = first.text().contains(".");
    if (point && (!european || marked.size() == cells.size())) {
      return DecimalMark.POINT;
    }
    if (!point && european && marked.size() == cells.size()) {
      return DecimalMark.COMMA;
    }
    throw new InputException(
        "line "
            + first.line()
            + ": in "
            + Names.quote(first.text())
            + " the mark could be a decimal one or separate thousands. Set the column's decimal to"
            + " point or comma.");
  }

  private static double value(Cell cell, boolean comma) {
    if (fits(cell, comma ? WITH_COMMA : WITH_POINT)) {
      double value =
          Double.parseDouble(
              cell.text().replaceAll(comma ? "[^0-9e+,-]" : "[^0-9e+.-]", "").replace(',', '.'));
      if (Double.isFinite(value)) {
        return value;
      }
    }
    boolean otherMark = fits(cell, comma ? WITH_POINT : WITH_COMMA) && fits(cell, MARKED);
    throw new InputException(
        "line "
            + cell.line()
            + ": "
            + Names.quote(cell.text())
            + (otherMark
                ? " has another decimal mark than the rest of the column. Use one mark throughout."
                : " is not a number. Correct the cell or leave it empty."));
  }

  private static boolean fits(Cell cell, Pattern pattern) {
    return cell.text().length() <= LONGEST && pattern.matcher(cell.text()).matches();
  }

  private static Pattern shape(String decimal, String thousands) {
    String whole = "(\\d+|[1-9]\\d{0,2}([" + thousands + " '’\u202f]\\d{3})+)";
    return Pattern.compile(
        "[+-]?(" + whole + "(" + decimal + "\\d*)?|" + decimal + "\\d+)(e[+-]?\\d+)?");
  }
}
