package winnow.model;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import winnow.problem.Names;
import winnow.problem.Responses;

/**
 * The row of a data file that names the columns which are wanted.
 *
 * @param columns for each wanted name, the index of its column, or -1
 */
record Header(Grid grid, Grid.Row row, List<Integer> columns) {
  private static final Pattern PARAMETER = Pattern.compile("(?i)\\s*params[_ ].+");
  private static final Pattern PREFIX = Pattern.compile("(?i)^(params|values|user[_ ]attrs)[_ ]");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[-_ ?]++");

  /** The first row with most of some names, under the separator and encoding that show most. */
  static Optional<Header> find(DataFile data, List<String> names) {
    return data.readings("")
        .flatMap(List::stream)
        .flatMap(
            grid ->
                grid.head(ColumnReader.MOST_ROWS_ABOVE_HEADER).stream()
                    .map(row -> new Header(grid, row, match(row, names))))
        .filter(header -> header.found() > 0)
        .max(Comparator.comparingLong(Header::found));
  }

  /** Refuses a heading that stands over a wanted column and over one that is left unread. */
  void checkUnambiguous() {
    for (int other = 0; other < row.size(); other++) {
      String heading = Names.trim(row.text(other));
      if (!columns.contains(other)
          && columns.stream().anyMatch(i -> i >= 0 && Names.trim(row.text(i)).equals(heading))) {
        throw ColumnReader.twoCalled(heading, grid, row);
      }
    }
  }

  /** Whether a later row is this one again, as in files that were joined. */
  boolean isRepeatedBy(Grid.Row later) {
    return columns.stream()
        .allMatch(i -> i < 0 || Names.trim(later.text(i)).equals(Names.trim(row.text(i))));
  }

  private long found() {
    return columns.stream().filter(index -> index >= 0).count();
  }

  /** The index of the column under a heading, or -1. */
  int columnOf(String heading) {
    return match(row, List.of(heading)).get(0);
  }

  /** Whether a wanted column is headed as Optuna heads a parameter's. */
  boolean isOptunas() {
    return columns.stream().anyMatch(i -> i >= 0 && PARAMETER.matcher(row.text(i)).matches());
  }

  /**
   * By exact spelling first, since n and N can be two variables. Then in any letter case, then as
   * Optuna heads its columns, and last with any signs between the words, as in NetLogo's names.
   */
  private static List<Integer> match(Grid.Row row, List<String> names) {
    int[] columns = names.stream().mapToInt(name -> -1).toArray();
    List<String> cells =
        IntStream.range(0, row.size()).mapToObj(row::text).map(Names::trim).toList();
    List<String> unprefixed =
        cells.stream().map(cell -> PREFIX.matcher(cell).replaceFirst("")).toList();
    assign(columns, names, cells, Names::trim);
    assign(columns, names, cells, ColumnReader::fold);
    assign(columns, names, unprefixed, Names::trim);
    assign(columns, names, unprefixed, Header::words);
    if (cells.stream().anyMatch(PARAMETER.asMatchPredicate())) {
      assign(
          columns,
          names,
          cells,
          name -> name.equals(Responses.UNNAMED) ? "value" : ColumnReader.fold(name));
    }
    return IntStream.of(columns).boxed().toList();
  }

  /** Gives each name that has no column yet the first free one that is the same in some form. */
  private static void assign(
      int[] columns, List<String> names, List<String> cells, UnaryOperator<String> form) {
    Set<Integer> taken = new HashSet<>(IntStream.of(columns).boxed().toList());
    List<String> headings = cells.stream().map(form).toList();
    for (int i = 0; i < columns.length; i++) {
      String wanted = form.apply(names.get(i));
      for (int cell = 0; cell < headings.size() && columns[i] < 0; cell++) {
        if (headings.get(cell).equals(wanted) && taken.add(cell)) {
          columns[i] = cell;
        }
      }
    }
  }

  private static String words(String heading) {
    return BETWEEN_WORDS.matcher(ColumnReader.fold(heading)).replaceAll(" ").strip();
  }
}
