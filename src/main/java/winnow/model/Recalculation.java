package winnow.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.ss.formula.eval.NotImplementedFunctionException;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.CellValue;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;
import winnow.problem.InputException;

/** Computes the formulas of a workbook that was written without their values. */
final class Recalculation {
  /** A workbook that is loaded whole takes about twenty times its size in memory. */
  private static final int MOST_MEGABYTES = 16;

  /** With one of these, each reading of a study would give other data. */
  private static final Pattern VOLATILE = Pattern.compile("(?i)\\b(RAND|RANDBETWEEN|NOW|TODAY)\\(");

  private static final String REFUSED = "VOLATILE_";

  private final Path file;
  private final long megabytes;
  private @Nullable XSSFWorkbook book;
  private @Nullable FormulaEvaluator evaluator;
  private @Nullable InputException refusal;

  /** Loads nothing until the first value is asked for. */
  Recalculation(Path file, long megabytes) {
    this.file = file;
    this.megabytes = megabytes;
  }

  /**
   * A formula's result.
   *
   * @throws InputException if it cannot be computed, with a phrase that says why
   */
  CellValue valueAt(String sheet, CellAddress address) {
    if (book == null || evaluator == null) {
      book = load();
      evaluator = book.getCreationHelper().createFormulaEvaluator();
    }
    try {
      return evaluator.evaluate(
          book.getSheet(sheet).getRow(address.getRow()).getCell(address.getColumn()));
    } catch (RuntimeException | StackOverflowError e) {
      if (ExceptionUtils.getRootCause(e) instanceof NotImplementedFunctionException unknown) {
        String name = unknown.getFunctionName().replace("_xlfn.", "");
        throw new InputException(
            name.startsWith(REFUSED)
                ? "it depends on "
                    + name.substring(REFUSED.length())
                    + "(), which changes each time"
                : "Winnow cannot compute the function " + name,
            e);
      }
      throw new InputException("Winnow cannot compute it", e);
    }
  }

  private XSSFWorkbook load() {
    if (megabytes >= MOST_MEGABYTES) {
      refusal =
          new InputException(
              "Winnow computes only workbooks of up to " + MOST_MEGABYTES + " MB unpacked");
    }
    if (refusal != null) {
      throw refusal;
    }
    try (WorkbookParts parts = WorkbookParts.whole(file)) {
      XSSFWorkbook loaded = new XSSFWorkbook(OPCPackage.open(parts));
      loaded.forEach(sheet -> sheet.forEach(row -> row.forEach(Recalculation::refuseIfVolatile)));
      return loaded;
    } catch (IOException | InvalidFormatException | RuntimeException e) {
      refusal = new InputException("Winnow cannot load the workbook to compute it", e);
      throw refusal;
    }
  }

  /** An unknown function in its place stops just those formulas that depend on it. */
  private static void refuseIfVolatile(Cell cell) {
    if (cell.getCellType() == CellType.FORMULA) {
      Matcher call = VOLATILE.matcher(cell.getCellFormula());
      if (call.find()) {
        cell.setCellFormula(REFUSED + call.group(1).toUpperCase(Locale.ROOT) + "()");
      }
    }
  }
}
