package winnow.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import winnow.analysis.Table;
import winnow.report.LatexText.Glyph;

/**
 * A table as LaTeX that needs no package and fits a page of the standard classes. Long text wraps.
 * A table that is still too wide or too long becomes several, each with its headings and with the
 * columns that name the rows. Widths are in ems of the small type that it is set in.
 */
final class LatexTable {
  /** The article class has at least 38.9 ems and 45 lines, at each of its sizes. */
  private static final double LINE_WIDTH = 38;

  private static final int MOST_LINES = 36;

  private static final double PADDING = 0.4;
  private static final int MOST_NAMING_COLUMNS = 3;
  private static final double NAMES_WIDTH = 16;
  private static final double HEADING_WIDTH = 7;

  /** Keeps one row within a page. The CSV file has the whole text. */
  private static final int MOST_LINES_IN_CELL = 15;

  private final Table table;
  private final int naming;
  private final List<Integer> repeated;
  private final List<List<List<Glyph>>> lines;
  private final double[] widths;

  private LatexTable(Table table) {
    this.table = table;
    naming = namingColumns(table);
    repeated =
        IntStream.range(0, naming)
            .filter(
                column ->
                    column == naming - 1
                        || table.rows().stream()
                                .map(row -> row.cells().get(column))
                                .distinct()
                                .count()
                            > 1)
            .boxed()
            .toList();
    lines =
        Stream.concat(
                Stream.of(table.columns().stream().map(Table.Column::name)),
                table.rows().stream().map(row -> row.cells().stream().map(LatexTable::text)))
            .map(cells -> cells.map(LatexText::glyphs).toList())
            .toList();
    widths = new double[table.columns().size()];
    for (int column = 0; column < widths.length; column++) {
      widths[column] = Math.max(width(column), widestSign(column));
    }
  }

  static String of(Table table) {
    LatexTable layout = new LatexTable(table);
    return layout.columnGroups().stream()
        .flatMap(columns -> layout.tabulars(columns).stream())
        .collect(
            Collectors.joining(
                "\\par\\medskip\n",
                "% Needs no package. On a page of two columns, put it in a table* environment.\n"
                    + ("{\\footnotesize\\setlength{\\tabcolsep}{" + PADDING + "em}%\n"),
                "\\par}\n"));
  }

  /** How many of the first columns it takes to tell the rows apart. */
  private static int namingColumns(Table table) {
    int most = Math.min(MOST_NAMING_COLUMNS, table.columns().size());
    return IntStream.range(1, most)
        .filter(
            count ->
                table.rows().stream().map(row -> row.cells().subList(0, count)).distinct().count()
                    == table.rows().size())
        .findFirst()
        .orElse(most);
  }

  private static String text(Table.Cell cell) {
    return cell.value() == null ? cell.text() : cell.text().replace('-', '\u2212');
  }

  private double width(int column) {
    if (table.isNumeric(column)) {
      return wanted(column);
    }
    if (column >= naming) {
      return Math.min(wanted(column), LINE_WIDTH - span(repeated) - 2 * PADDING);
    }
    // The naming columns share their room equally, and each can use what the others leave.
    double taken =
        IntStream.range(0, naming)
            .filter(other -> other != column)
            .mapToDouble(other -> Math.min(wanted(other), NAMES_WIDTH / naming))
            .sum();
    return Math.min(wanted(column), NAMES_WIDTH - taken);
  }

  private double widestSign(int column) {
    return lines.stream()
        .flatMap(row -> row.get(column).stream())
        .mapToDouble(Glyph::width)
        .max()
        .orElse(0);
  }

  private double wanted(int column) {
    return lines.stream()
        .skip(1)
        .mapToDouble(row -> LatexText.width(row.get(column)))
        .reduce(Math.min(LatexText.width(lines.get(0).get(column)), HEADING_WIDTH), Math::max);
  }

  private double span(List<Integer> columns) {
    return columns.stream().mapToDouble(column -> widths[column] + 2 * PADDING).sum();
  }

  private List<List<Integer>> columnGroups() {
    List<List<Integer>> groups = new ArrayList<>();
    List<Integer> group = new ArrayList<>(IntStream.range(0, naming).boxed().toList());
    for (int column = naming; column < widths.length; column++) {
      if (span(group) + span(List.of(column)) > LINE_WIDTH) {
        groups.add(group);
        group = new ArrayList<>(repeated);
      }
      group.add(column);
    }
    groups.add(group);
    return groups;
  }

  private List<String> tabulars(List<Integer> columns) {
    String begin =
        columns.stream()
                .map(column -> table.isNumeric(column) ? "r" : "l")
                .collect(Collectors.joining("", "\\noindent\\begin{tabular}{", "}\n\\hline\n"))
            + row(0, columns)
            + "\\hline\n";
    String end = "\\hline\n\\end{tabular}";
    List<String> tabulars = new ArrayList<>();
    StringBuilder rows = new StringBuilder();
    int used = height(0, columns);
    for (int line = 1; line < lines.size(); line++) {
      if (!rows.isEmpty() && used + height(line, columns) > MOST_LINES) {
        tabulars.add(begin + rows + end);
        rows.setLength(0);
        used = height(0, columns);
      }
      rows.append(row(line, columns));
      used += height(line, columns);
    }
    tabulars.add(begin + rows + end);
    return tabulars;
  }

  private String row(int line, List<Integer> columns) {
    return columns.stream()
        .map(column -> cell(line, column))
        .collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  private String cell(int line, int column) {
    List<List<Glyph>> wrapped = wrap(lines.get(line).get(column), widths[column]);
    if (wrapped.size() == 1) {
      return LatexText.join(wrapped.get(0));
    }
    StringBuilder text = new StringBuilder();
    for (List<Glyph> piece : wrapped) {
      boolean midWord = !text.isEmpty() && text.charAt(text.length() - 1) != ' ';
      text.append(midWord ? "\\allowbreak{}" : "").append(LatexText.join(piece));
    }
    return String.format(
        Locale.ROOT,
        "\\parbox[%s]{%.2fem}{\\ragged%s\\strut %s\\strut}",
        line == 0 ? "b" : "t",
        widths[column],
        table.isNumeric(column) ? "left" : "right",
        text);
  }

  private int height(int line, List<Integer> columns) {
    return columns.stream()
        .mapToInt(column -> wrap(lines.get(line).get(column), widths[column]).size())
        .max()
        .orElse(1);
  }

  /**
   * About the lines that TeX will make: broken after a space, or within a word too wide for one.
   */
  private static List<List<Glyph>> wrap(List<Glyph> text, double width) {
    List<List<Glyph>> wrapped = new ArrayList<>();
    int start = 0;
    do {
      int end = start;
      int afterSpace = start;
      for (double used = 0; end < text.size(); end++) {
        used += text.get(end).width();
        if (text.get(end).isSpace()) {
          afterSpace = end + 1;
        } else if (used > width + 1e-9 && end > start) {
          break;
        }
      }
      end = end < text.size() && afterSpace > start ? afterSpace : end;
      wrapped.add(text.subList(start, end));
      start = end;
    } while (start < text.size() && wrapped.size() < MOST_LINES_IN_CELL);
    if (start < text.size()) {
      wrapped.add(LatexText.glyphs("…"));
    }
    return wrapped;
  }
}
