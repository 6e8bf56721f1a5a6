package winnow.model;

import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.CellValue;
import org.apache.poi.ss.util.CellAddress;
import winnow.problem.InputException;
import winnow.problem.Names;
import winnow.stats.Figures;

/**
 * One cell of a workbook.
 *
 * @param text its value as the file stores it
 * @param formula empty if it has none
 * @param fault why its formula has no value; empty if it has one
 */
record SheetCell(CellAddress address, Kind kind, String text, String formula, String fault) {
  /** Such as SUM(B2:B9) or SUBTOTAL(109,Sales[units]). */
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?:SUM|AVERAGE|MEDIAN|COUNT|MIN|MAX|SUBTOTAL)\\((?:\\d+,)?"
              + "(?:\\$?(?<column>[A-Z]+)\\$?\\d+:\\$?\\k<column>\\$?\\d+|\\w*\\[[^\\[\\]@]+])\\)");

  /** What a cell's value is. */
  enum Kind {
    NUMBER,
    DATE,
    TEXT
  }

  /** This cell with the result of its formula, or with the reason why there is none. */
  SheetCell computed(Supplier<CellValue> result) {
    try {
      CellValue value = result.get();
      return switch (value.getCellType()) {
        case NUMERIC ->
            new SheetCell(
                address,
                kind == Kind.DATE ? kind : Kind.NUMBER,
                Figures.exact(value.getNumberValue()),
                formula,
                "");
        case STRING -> new SheetCell(address, Kind.TEXT, value.getStringValue(), formula, "");
        default -> new SheetCell(address, Kind.TEXT, value.formatAsString(), formula, "");
      };
    } catch (InputException e) {
      return new SheetCell(
          address, Kind.TEXT, "=" + formula, formula, String.valueOf(e.getMessage()));
    }
  }

  /**
   * Its number, unless it holds text.
   *
   * @throws InputException if that number is unknown, or no observation
   */
  OptionalDouble number() {
    if (!fault.isEmpty()) {
      throw refusal(
          "is a formula with no stored value, and "
              + fault
              + ". Open the file in a spreadsheet, recalculate it and save it.");
    }
    if (kind == Kind.TEXT) {
      return OptionalDouble.empty();
    }
    if (kind == Kind.DATE) {
      throw refusal("is a date or a time. Convert it to a number in the unit that you mean.");
    }
    if (isSummary()) {
      throw refusal(
          "sums up its column with "
              + Names.quote(formula)
              + ", and would be drawn like an observation. Remove it.");
    }
    return OptionalDouble.of(Double.parseDouble(text));
  }

  private boolean isSummary() {
    Matcher summary = SUMMARY.matcher(formula);
    return summary.matches()
        && (summary.group("column") == null
            || address.toString().matches(summary.group("column") + "\\d+"));
  }

  private InputException refusal(String what) {
    return new InputException("cell " + address + " " + what);
  }
}
