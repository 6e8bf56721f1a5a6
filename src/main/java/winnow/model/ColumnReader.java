package winnow.model;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import winnow.model.DataColumn.DecimalMark;
import winnow.problem.InputException;
import winnow.problem.Names;
import winnow.stats.Figures;

/** Finds a heading in a grid, and reads the numbers below it. */
final class ColumnReader {
  static final int MOST_ROWS_ABOVE_HEADER = 100;

  private static final Set<String> TOTALS =
      Set.of("total", "totals", "grand total", "sum", "summe", "gesamt", "toplam");

  /** What R, pandas, databases and Excel in several languages write for a missing value. */
  private static final Set<String> MISSING =
      Set.of(
          "", "na", "n/a", "#n/a", "#na", "<na>", "nan", "-nan", "null", "#nv", "#n/d", "#n/b",
          "#yok");

  private static final Pattern SEPARATORS = Pattern.compile("[;,|\\s]*+");

  private final Grid grid;
  private final List<Grid.Row> head;
  private final Grid.Row header;
  private final int index;
  private final String heading;
  private int skipped;
  private long firstSkipped;

  private ColumnReader(Grid grid, List<Grid.Row> head, Grid.Row header, int index) {
    this.grid = grid;
    this.head = head;
    this.header = header;
    this.index = index;
    heading = fold(header.text(index));
  }

  /** The column in the widest of the first rows that has this heading, in any letter case. */
  static Optional<ColumnReader> find(Grid grid, String heading) {
    List<Grid.Row> head = grid.head(MOST_ROWS_ABOVE_HEADER);
    return head.stream()
        .flatMap(
            row ->
                indexIn(grid, row, heading).stream()
                    .map(index -> new ColumnReader(grid, head, row, index)))
        .max(Comparator.comparingInt(ColumnReader::width));
  }

  /** The cells with letters of the row that has most of them, which is probably the header. */
  static List<String> headings(List<Grid> grids) {
    return grids.stream()
        .flatMap(grid -> grid.head(MOST_ROWS_ABOVE_HEADER).stream())
        .map(
            row ->
                IntStream.range(0, row.size())
                    .mapToObj(index -> Names.trim(row.text(index)))
                    .filter(cell -> cell.chars().anyMatch(Character::isLetter))
                    .filter(cell -> !MISSING.contains(fold(cell)))
                    .toList())
        .max(Comparator.comparingInt(List::size))
        .orElse(List.of());
  }

  private static Optional<Integer> indexIn(Grid grid, Grid.Row row, String heading) {
    String wanted = fold(heading);
    List<Integer> found =
        IntStream.range(0, row.size())
            .filter(index -> fold(row.text(index)).equals(wanted))
            .boxed()
            .toList();
    if (found.size() > 1) {
      throw twoCalled(heading, grid, row);
    }
    return found.stream().findFirst();
  }

  static InputException twoCalled(String heading, Grid grid, Grid.Row row) {
    return new InputException(
        grid.place(row.line())
            + " has two columns called "
            + Names.quote(heading)
            + ". Rename one.");
  }

  Grid grid() {
    return grid;
  }

  /** The cells in the header's row. */
  int width() {
    return header.size();
  }

  /**
   * The column's numbers.
   *
   * @throws InputException naming the line, if a cell is neither missing nor clearly a number
   */
  double[] numbers(DecimalMark mark) {
    double[] numbers =
        parse(
            mark,
            visitor ->
                grid.read(
                    row -> {
                      visitor.accept(row);
                      return true;
                    }));
    if (numbers.length == 0) {
      throw new InputException(
          "the column " + Names.quote(header.text(index)) + " has no numbers.");
    }
    return numbers;
  }

  /** Whether the first rows hold numbers and nothing else. */
  boolean beginsWithNumbers() {
    return beginsWithNumbers(DecimalMark.POINT) || beginsWithNumbers(DecimalMark.COMMA);
  }

  private boolean beginsWithNumbers(DecimalMark mark) {
    try {
      return parse(mark, head::forEach).length > 0;
    } catch (InputException notNumbers) {
      return false;
    }
  }

  /** Says how many cells {@link #numbers} left out, if any. */
  Optional<String> omissions(int kept) {
    return skipped == 0
        ? Optional.empty()
        : Optional.of(
            Figures.count(skipped, "missing cell")
                + " of the column "
                + Names.quote(Names.trim(header.text(index)))
                + (skipped == 1 ? " was skipped, in " : " were skipped, the first in ")
                + grid.place(firstSkipped)
                + ". That leaves "
                + Figures.count(kept, "number")
                + ".");
  }

  private double[] parse(DecimalMark mark, Consumer<Consumer<Grid.Row>> rows) {
    return NumberColumn.parse(
        cells -> {
          skipped = 0;
          rows.accept(row -> take(row, cells));
        },
        mark,
        grid.isEuropean() && width() > 1,
        grid::place,
        "Set the column's decimal to point or comma.");
  }

  private void take(Grid.Row row, Consumer<NumberColumn.Cell> cells) {
    if (row.line() <= header.line() || (width() > 1 && isFiller(row, width()))) {
      return;
    }
    check(row);
    String cell = Names.trim(row.text(index));
    if (isMissing(cell)) {
      firstSkipped = skipped++ == 0 ? row.line() : firstSkipped;
    } else if (!fold(cell).equals(heading)) {
      cells.accept(new NumberColumn.Cell(row.line(), cell, row.number(index).orElse(Double.NaN)));
    }
  }

  /** A comment, or a row of empty cells, also if another separator stands between them. */
  static boolean isFiller(Grid.Row row, int width) {
    String first = Names.trim(row.text(0));
    return first.startsWith("#")
        ? row.size() < width && !MISSING.contains(fold(first))
        : !beginsWithDigit(first) && SEPARATORS.matcher(first).matches() && isBlankFrom(row, 1);
  }

  /** Whether a cell says that it has no value. */
  static boolean isMissing(String cell) {
    return !beginsWithDigit(cell) && MISSING.contains(fold(cell));
  }

  /** Refuses a line of text that ends before a needed column, or goes on beyond the header. */
  static void checkWidth(Grid grid, Grid.Row row, int index, int width) {
    if (grid.sheet().isEmpty() && (row.size() <= index || !isBlankFrom(row, width))) {
      throw new InputException(
          grid.place(row.line())
              + " has "
              + Figures.count(row.size(), "cell")
              + " where the header has "
              + width
              + ". Remove the line, or put quotes round cells that hold the separator.");
    }
  }

  private void check(Grid.Row row) {
    checkWidth(grid, row, index, width());
    if (index > 0 && !beginsWithDigit(row.text(0)) && TOTALS.contains(fold(row.text(0)))) {
      throw new InputException(
          grid.place(row.line())
              + " looks like a total, which would be drawn like an observation. Remove it.");
    }
  }

  private static boolean isBlankFrom(Grid.Row row, int first) {
    for (int i = first; i < row.size(); i++) {
      if (!Names.trim(row.text(i)).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private static boolean beginsWithDigit(String cell) {
    return !cell.isEmpty() && Character.isDigit(cell.charAt(0));
  }

  /** Removes the differences of case, spacing and accent encoding, Turkish i's included. */
  static String fold(String cell) {
    String text = Names.trim(cell);
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return Normalizer.normalize(
                text.replace("\u200b", "").replaceAll("\\h|\\s*\\n\\s*", " "), Normalizer.Form.NFC)
            .replace('İ', 'i')
            .replace('ı', 'i')
            .toLowerCase(Locale.ROOT)
            .replace("ß", "ss");
      }
    }
    return text.toLowerCase(Locale.ROOT);
  }
}
