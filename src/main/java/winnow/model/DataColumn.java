package winnow.model;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import winnow.problem.InputException;
import winnow.problem.Names;
import winnow.stats.Figures;

/**
 * A column of numbers in a CSV file, for a formula to resample.
 *
 * @param name what the formula calls it
 * @param column its heading, in any letter case
 */
public record DataColumn(String name, String file, String column, DecimalMark decimal) {
  private static final int MOST_MEGABYTES = 64;
  private static final int MOST_ROWS_ABOVE_HEADER = 100;
  private static final int MOST_HEADINGS_TRIED = 30;

  /** The semicolon comes first, so that a lone column may hold decimal commas. */
  private static final List<Character> SEPARATORS = List.of(';', '\t', ',', '|');

  private static final Set<String> TOTALS =
      Set.of("total", "totals", "grand total", "sum", "summe", "gesamt", "toplam");

  /** The mark between whole and fractional digits. */
  public enum DecimalMark {
    AUTO,
    POINT,
    COMMA
  }

  /** The row that holds the heading, when split at one separator. */
  private record Header(char separator, long line, int index, int width) {}

  /**
   * The column's numbers. Empty cells are left out.
   *
   * @throws InputException naming the line, if anything is not clearly a number
   */
  public double[] read(Path folder) {
    Path path = TextFiles.resolve(folder, file);
    return parse(TextFiles.read(path, MOST_MEGABYTES), path);
  }

  private double[] parse(String text, Path path) {
    try {
      if (text.isBlank()) {
        throw new InputException("the file is empty.");
      }
      Header header = findHeader(text, path);
      List<NumberColumn.Cell> cells = new ArrayList<>();
      rows(text, header.separator())
          .filter(row -> row.getStartingLineNumber() > header.line())
          .forEach(row -> addCell(row, header, cells));
      if (cells.isEmpty()) {
        throw new InputException("the column " + Names.quote(column) + " has no numbers.");
      }
      return NumberColumn.parse(cells, decimal, header.separator() == ';' && header.width() > 1);
    } catch (InputException e) {
      throw new InputException(path.getFileName() + ", " + e.getMessage(), e);
    } catch (CsvParseException e) {
      throw new InputException(
          path.getFileName() + " is not valid CSV: " + e.getMessage() + ". Check its quotes.", e);
    }
  }

  /** The headings of the file's columns that can be read as numbers; none if it cannot be read. */
  public List<String> numericHeadings(Path folder) {
    try {
      Path path = TextFiles.resolve(folder, file);
      String text = TextFiles.read(path, MOST_MEGABYTES);
      return widestWords(text).stream()
          .limit(MOST_HEADINGS_TRIED)
          .filter(heading -> new DataColumn(name, file, heading, decimal).isReadable(text, path))
          .toList();
    } catch (InputException unreadable) {
      return List.of();
    }
  }

  private boolean isReadable(String text, Path path) {
    try {
      return parse(text, path).length > 0;
    } catch (InputException notNumbers) {
      return false;
    }
  }

  private void addCell(CsvRecord row, Header header, List<NumberColumn.Cell> cells) {
    List<String> fields = row.getFields().stream().map(DataColumn::fold).toList();
    long line = row.getStartingLineNumber();
    boolean comment = fields.get(0).startsWith("#") && fields.size() < header.width();
    if (comment || fields.stream().allMatch(String::isEmpty)) {
      return;
    }
    if (fields.size() <= header.index()
        || fields.stream().skip(header.width()).anyMatch(field -> !field.isEmpty())) {
      throw new InputException(
          "line "
              + line
              + " has "
              + Figures.count(fields.size(), "cell")
              + " where the header has "
              + header.width()
              + ". Remove the line, or put quotes round cells that hold the separator.");
    }
    if (header.index() > 0 && TOTALS.contains(fields.get(0))) {
      throw new InputException(
          "line "
              + line
              + " looks like a total, which would be drawn like an observation. Remove it.");
    }
    String cell = fields.get(header.index());
    if (!cell.isEmpty() && !cell.equals(fold(column))) {
      cells.add(new NumberColumn.Cell(line, cell));
    }
  }

  private Header findHeader(String text, Path path) {
    List<Header> found = new ArrayList<>();

    for (char separator : SEPARATORS) {
      for (CsvRecord row : firstRows(text, separator)) {
        List<String> fields = row.getFields().stream().map(DataColumn::fold).toList();
        int index = fields.indexOf(fold(column));
        if (index != fields.lastIndexOf(fold(column))) {
          throw new InputException(
              "line "
                  + row.getStartingLineNumber()
                  + " has two columns called "
                  + Names.quote(column)
                  + ". Rename one.");
        }
        if (index >= 0) {
          found.add(new Header(separator, row.getStartingLineNumber(), index, fields.size()));
        }
      }
    }

    return found.stream()
        .max(Comparator.comparingInt(Header::width))
        .orElseThrow(
            () ->
                new InputException(
                    "in "
                        + path.getParent()
                        + ": "
                        + Names.unknown("column", column, widestWords(text))));
  }

  /** The cells with letters of the row that has most of them, which is probably the header. */
  private static List<String> widestWords(String text) {
    return SEPARATORS.stream()
        .flatMap(separator -> firstRows(text, separator).stream())
        .map(
            row ->
                row.getFields().stream()
                    .map(String::strip)
                    .filter(field -> field.chars().anyMatch(Character::isLetter))
                    .toList())
        .max(Comparator.comparingInt(List::size))
        .orElse(List.of());
  }

  /** As many as can be read. Quoted cells are a mistake under every separator but the right one. */
  private static List<CsvRecord> firstRows(String text, char separator) {
    List<CsvRecord> first = new ArrayList<>();
    try {
      rows(text, separator).limit(MOST_ROWS_ABOVE_HEADER).forEach(first::add);
    } catch (CsvParseException e) {
      return first;
    }
    return first;
  }

  private static Stream<CsvRecord> rows(String text, char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(true)
        .ofCsvRecord(text)
        .stream();
  }

  /** Removes the differences of case, spacing and accent encoding, Turkish i's included. */
  private static String fold(String cell) {
    return Normalizer.normalize(
            cell.replace('\u00a0', ' ').replace("\u200b", "").strip(), Normalizer.Form.NFC)
        .replace('İ', 'i')
        .replace('ı', 'i')
        .toLowerCase(Locale.ROOT);
  }
}
