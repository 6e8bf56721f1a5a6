package winnow.model;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import winnow.problem.InputException;
import winnow.problem.Names;

/** An open .xlsx file. A formula's cell holds the value that the spreadsheet last stored for it. */
final class Workbook implements Closeable {
  private static final int MOST_UNPACKED_MEGABYTES = 512;

  /** The cells' texts are the one part that the library keeps in memory. */
  private static final int MOST_TEXT_MEGABYTES = 64;

  private static final String SAVE_AGAIN = "Save it again as .xlsx or CSV.";

  /** What a number format shows as it is: quoted and escaped text, colours and currencies. */
  private static final Pattern LITERALS =
      Pattern.compile(
          "\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general", Pattern.CASE_INSENSITIVE);

  private static final Pattern CALENDAR = Pattern.compile("[ymdhs]", Pattern.CASE_INSENSITIVE);

  /** Such as SUM(B2:B9) or SUBTOTAL(109,Sales[units]). */
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?:SUM|AVERAGE|MEDIAN|COUNT|MIN|MAX|SUBTOTAL)\\((?:\\d+,)?"
              + "(?:\\$?(?<column>[A-Z]+)\\$?\\d+:\\$?\\k<column>\\$?\\d+|\\w*\\[[^\\[\\]@]+])\\)");

  private final ReadableWorkbook book;

  /**
   * Opens a file that {@link #isOne}.
   *
   * @throws InputException if it is another kind of spreadsheet, damaged or too large
   */
  Workbook(Path file) throws IOException {
    if (ReadableWorkbook.isOLE2Header(signature(file))) {
      throw new InputException(
          "which is an old .xls workbook or has a password. Save it as .xlsx without one.");
    }
    boolean styled = inspect(file);
    try {
      book = new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true));
    } catch (RuntimeException e) {
      throw unreadable(e);
    }
  }

  /** Whether a file begins like a spreadsheet, whatever its name. */
  static boolean isOne(Path file) throws IOException {
    byte[] signature = signature(file);
    return ReadableWorkbook.isOOXMLZipHeader(signature) || ReadableWorkbook.isOLE2Header(signature);
  }

  /** The sheets in their order, hidden ones last. */
  List<Grid> sheets() {
    return Stream.concat(
            book.getSheets().filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE),
            book.getSheets().filter(sheet -> sheet.getVisibility() != SheetVisibility.VISIBLE))
        .<Grid>map(SheetGrid::new)
        .toList();
  }

  @Override
  public void close() throws IOException {
    book.close();
  }

  private static byte[] signature(Path file) throws IOException {
    byte[] signature = new byte[8];
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(signature, 0, signature.length) > 0 ? signature : new byte[8];
    }
  }

  /** Checks the sizes of the parts, and says whether one of them holds number formats. */
  private static boolean inspect(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.getEntry("[Content_Types].xml") == null || megabytes(zip, "workbook.xml") < 0) {
        throw new InputException(
            "which is an archive or a document, but no .xlsx workbook. Save the data as .xlsx or"
                + " CSV.");
      }
      if (megabytes(zip, ".xml") > MOST_UNPACKED_MEGABYTES
          || megabytes(zip, "sharedstrings.xml") > MOST_TEXT_MEGABYTES) {
        throw new InputException(
            "which unpacks to more than the limit of "
                + MOST_UNPACKED_MEGABYTES
                + " MB, or of "
                + MOST_TEXT_MEGABYTES
                + " MB of text. Copy the column to a file of its own.");
      }
      return megabytes(zip, "styles.xml") >= 0;
    } catch (ZipException e) {
      throw unreadable(e);
    }
  }

  /** The unpacked size of the parts whose names end so; -1 if there are none. */
  private static long megabytes(ZipFile zip, String ending) {
    return zip.stream()
            .filter(part -> part.getName().toLowerCase(Locale.ROOT).endsWith(ending))
            .mapToLong(ZipEntry::getSize)
            .reduce(Long::sum)
            .orElse(-1)
        >> 20;
  }

  private static InputException unreadable(Exception e) {
    return new InputException(
        "which cannot be read as a workbook (" + e.getMessage() + "). " + SAVE_AGAIN, e);
  }

  private record SheetGrid(Sheet source) implements Grid {
    @Override
    public void read(Predicate<Row> visitor) {
      try (Stream<org.dhatim.fastexcel.reader.Row> rows = source.openStream()) {
        Iterator<org.dhatim.fastexcel.reader.Row> next = rows.iterator();
        // A file may leave out its row numbers, and the library then counts from 0.
        long line = 0;
        while (next.hasNext()) {
          org.dhatim.fastexcel.reader.Row row = next.next();
          line = Math.max(line + 1, row.getRowNum());
          SheetRow cells = new SheetRow(line, row);
          if (cells.size() > 0 && !visitor.test(cells)) {
            return;
          }
        }
      } catch (InputException e) {
        throw e;
      } catch (IOException | RuntimeException e) {
        throw unreadable(e);
      }
    }

    @Override
    public List<Row> head(int most) {
      List<Row> first = new ArrayList<>();
      read(row -> first.add(row) && first.size() < most);
      return first;
    }

    @Override
    public String sheet() {
      return source.getName();
    }

    @Override
    public boolean isEuropean() {
      return false;
    }
  }

  private record SheetRow(long line, org.dhatim.fastexcel.reader.Row cells) implements Grid.Row {
    /** Up to the last cell with something in it: empty ones are stored if they have a format. */
    @Override
    public int size() {
      int size = cells.getCellCount();
      while (size > 0 && text(size - 1).isEmpty()) {
        size--;
      }
      return size;
    }

    @Override
    public String text(int index) {
      Cell cell = cell(index);
      if (cell == null) {
        return "";
      }
      if (cell.getValue() instanceof Boolean flag) {
        return flag ? "TRUE" : "FALSE";
      }
      return isUncomputed(cell)
          ? "=" + cell.getFormula()
          : Objects.requireNonNullElse(cell.getRawValue(), "");
    }

    @Override
    public OptionalDouble number(int index) {
      Cell cell = cell(index);
      if (cell == null) {
        return OptionalDouble.empty();
      }
      if (isUncomputed(cell)) {
        throw fault(
            cell, "is a formula with no stored value. Open the file in a spreadsheet and save it.");
      }
      if (!(cell.getValue() instanceof BigDecimal number)) {
        return OptionalDouble.empty();
      }
      if (isDate(cell)) {
        throw fault(cell, "is a date or a time. Convert it to a number in the unit that you mean.");
      }
      if (isSummary(cell)) {
        throw fault(
            cell,
            "sums up its column with "
                + Names.quote(cell.getFormula())
                + ", and would be drawn like an observation. Remove it.");
      }
      return OptionalDouble.of(Double.parseDouble(number.toString()));
    }

    private @Nullable Cell cell(int index) {
      return index < cells.getCellCount() ? cells.getCell(index) : null;
    }

    /** A formula that gives empty text has been computed, and is stored as a text cell. */
    private static boolean isUncomputed(Cell cell) {
      return cell.getFormula() != null
          && cell.getValue() == null
          && !cell.getFormula().contains("\"\"");
    }

    private static boolean isDate(Cell cell) {
      String format = cell.getDataFormatString();
      if (format == null) {
        // The built-in formats of East Asian dates, which the library has no text for.
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        return (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
      }
      return CALENDAR.matcher(LITERALS.matcher(format).replaceAll("")).find();
    }

    private static boolean isSummary(Cell cell) {
      Matcher summary = SUMMARY.matcher(Objects.requireNonNullElse(cell.getFormula(), ""));
      return summary.matches()
          && (summary.group("column") == null
              || cell.getAddress().toString().matches(summary.group("column") + "\\d+"));
    }

    private static InputException fault(Cell cell, String what) {
      return new InputException("cell " + cell.getAddress() + " " + what);
    }
  }
}
