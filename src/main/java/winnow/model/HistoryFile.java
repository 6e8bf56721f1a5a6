package winnow.model;

import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import winnow.problem.InputException;
import winnow.problem.Names;
import winnow.problem.Replication;
import winnow.problem.ReplicationTable;
import winnow.problem.Space;
import winnow.problem.Variable;
import winnow.stats.Figures;

/** Reads replications from a CSV file or workbook with a column for each variable and output. */
public final class HistoryFile {
  private static final int MOST_ROWS = 1_000_000;
  private static final int MOST_MEGABYTES = 256;
  private static final int MOST_NUMBERS = 32_000_000;
  private static final int MOST_NOTES = 5;
  private static final Pattern UNFINISHED = Pattern.compile("(?i)pruned|fail|running|waiting");
  private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?(inf|infinity|∞)");
  private static final Pattern SHORT_NUMBER =
      Pattern.compile("[+-]?\\d{1,18}([.,]\\d{1,18})?([eE][+-]?\\d{1,3})?");

  /** Checking a study, each run and the editor all ask for the same file in turn. */
  private static SoftReference<Loaded> latest = new SoftReference<>(null);

  /**
   * What a file holds.
   *
   * @param notes on the rows that were skipped, and the columns that are lacking
   */
  public record Contents(List<Replication> replications, List<String> notes) {}

  private record Source(
      Path path,
      long checksum,
      List<Variable> variables,
      List<String> outputs,
      Set<String> needed) {}

  private record Loaded(Source source, Contents contents) {}

  private record Skipped(long firstLine, int count) {}

  private final Header header;
  private final List<Space.Axis> axes;
  private final List<String> names;
  private final boolean[] needed;
  private final int lastColumn;

  /** Where Optuna says whether a trial ran to its end, or -1. */
  private final int stateColumn;

  /** Where NetLogo numbers its runs, each of which can have a row for every step, or -1. */
  private final int runColumn;

  private final Map<String, Long> lastLineOfRun = new HashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final Map<String, Skipped> skipped = new LinkedHashMap<>();

  private int rows;
  private int kept;

  private HistoryFile(DataFile data, Space space, List<String> outputs, Set<String> read) {
    axes = space.axes();
    names = Stream.concat(axes.stream().map(Space.Axis::name), outputs.stream()).toList();
    header = Header.find(data, names).orElseThrow(() -> data.lacks("", names.get(0)));
    header.checkUnambiguous();
    lastColumn = header.columns().stream().max(Integer::compare).orElseThrow();
    stateColumn = header.isOptunas() ? header.columnOf("state") : -1;
    runColumn = header.columnOf("[step]") < 0 ? -1 : header.columnOf("[run number]");
    needed = new boolean[names.size()];
    for (int i = 0; i < names.size(); i++) {
      needed[i] = i < axes.size() || read.contains(names.get(i));
      if (column(i) < 0 && !isFixed(i)) {
        if (needed[i]) {
          throw new InputException(
              lacks(names.get(i))
                  + ". A history needs a column for each variable, and for each output that an"
                  + " objective or a limit uses.");
        }
        notes.add(lacks(names.get(i)) + ". No objective or limit uses that output.");
      }
    }
  }

  /**
   * The rows that fit a problem. Other columns are ignored, and a fixed variable needs none.
   *
   * @param needed the outputs without which a row is of no use
   * @throws InputException naming the line, if a column is lacking or a cell is not clearly a
   *     number
   */
  public static synchronized Contents read(
      Path folder, String file, Space space, List<String> outputs, Set<String> needed) {
    Path path = DataFile.locate(folder, file, MOST_MEGABYTES);
    Source source = new Source(path, DataFile.checksum(path), space.variables(), outputs, needed);
    Loaded loaded = latest.get();
    if (loaded == null || !loaded.source().equals(source)) {
      loaded =
          new Loaded(
              source,
              DataFile.open(
                  path, data -> new HistoryFile(data, space, outputs, needed).contents(path)));
      latest = new SoftReference<>(loaded);
    }
    return loaded.contents();
  }

  /** All the numbers are read as one column, since a file has one decimal mark throughout. */
  private Contents contents(Path path) {
    Grid grid = header.grid();
    NumberColumn numbers =
        NumberColumn.surveyed(
            cells -> forEachRow(row -> survey(row, cells)),
            DataColumn.DecimalMark.AUTO,
            grid.isEuropean(),
            grid::place,
            "Save the file with commas between cells, decimal points, and no marks between"
                + " thousands.");
    double[] table = new double[rows * names.size()];
    forEachRow(row -> take(row, numbers, table));
    noteSkipped();
    return new Contents(
        new ReplicationTable(table, kept, axes.size(), names.size() - axes.size()),
        notes.stream().map(note -> "In " + path.getFileName() + ", " + note).toList());
  }

  private void forEachRow(Consumer<Grid.Row> visitor) {
    int width = header.row().size();
    header
        .grid()
        .read(
            row -> {
              if (row.line() > header.row().line()
                  && !ColumnReader.isFiller(row, width)
                  && !header.isRepeatedBy(row)) {
                ColumnReader.checkWidth(header.grid(), row, lastColumn, width);
                visitor.accept(row);
              }
              return true;
            });
  }

  private void survey(Grid.Row row, Consumer<NumberColumn.Cell> cells) {
    if (++rows > MOST_ROWS || (long) rows * names.size() > MOST_NUMBERS) {
      throw new InputException(
          "which has more than the limit of "
              + Figures.count(MOST_ROWS, "row")
              + ", or of "
              + Figures.count(MOST_NUMBERS, "number")
              + ".");
    }
    if (runColumn >= 0) {
      lastLineOfRun.put(row.text(runColumn), row.line());
    }
    for (int i = 0; i < names.size(); i++) {
      if (withoutDigits(row, i).isEmpty()) {
        cells.accept(cell(row, i));
      }
    }
  }

  private NumberColumn.Cell cell(Grid.Row row, int i) {
    return new NumberColumn.Cell(
        row.line(), unguarded(row, i), row.number(column(i)).orElse(Double.NaN));
  }

  private void take(Grid.Row row, NumberColumn numbers, double[] table) {
    if (kept == rows) {
      throw NumberColumn.changed();
    }
    double[] values = new double[names.size()];
    Arrays.setAll(values, i -> withoutDigits(row, i).orElseGet(() -> numbers.value(cell(row, i))));
    Optional<String> flaw = unfinished(row, values).or(() -> misfit(values));
    if (flaw.isPresent()) {
      skip(row, flaw.get());
      return;
    }
    // A value that is a rounding error from a step is that step. Any other stays as it was tried.
    axes.forEach(
        axis ->
            values[axis.index()] = axis.admit(values[axis.index()]).orElse(values[axis.index()]));
    System.arraycopy(values, 0, table, kept++ * values.length, values.length);
  }

  /** Why a row is not the result of a whole replication. */
  private Optional<String> unfinished(Grid.Row row, double[] values) {
    if (runColumn >= 0 && lastLineOfRun.getOrDefault(row.text(runColumn), 0L) > row.line()) {
      return Optional.of("the same run has a later step");
    }
    if (stateColumn >= 0
        && !header.columns().contains(stateColumn)
        && UNFINISHED.matcher(row.text(stateColumn)).find()) {
      return Optional.of("the trial's state is not COMPLETE");
    }
    for (int i = axes.size(); i < values.length; i++) {
      if (needed[i] && Double.isNaN(values[i])) {
        return Optional.of("an output is missing, as after a failure");
      }
    }
    return Optional.empty();
  }

  /** The value of a cell that is not read as a number; NaN if it has none. */
  private OptionalDouble withoutDigits(Grid.Row row, int i) {
    if (column(i) < 0) {
      return OptionalDouble.of(i < axes.size() ? axes.get(i).variable().min() : Double.NaN);
    }
    if (i < axes.size() && axes.get(i).isChoice()) {
      return OptionalDouble.of(position(axes.get(i).variable().values(), row, i));
    }
    String cell = unguarded(row, i);
    if (!cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1))) {
      return OptionalDouble.empty();
    }
    if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
      return OptionalDouble.of(cell.equalsIgnoreCase("true") ? 1 : 0);
    }
    return ColumnReader.isMissing(cell) || INFINITE.matcher(cell).matches()
        ? OptionalDouble.of(Double.NaN)
        : OptionalDouble.empty();
  }

  /** A spreadsheet may have changed a word's case, as in TRUE, or a number's form, as in 0,50. */
  private double position(List<String> words, Grid.Row row, int i) {
    String written = row.text(column(i));
    for (String form : List.of(written, written.replaceFirst("^'", ""), unguarded(row, i))) {
      if (words.contains(form)) {
        return words.indexOf(form);
      }
    }
    String wanted = likeness(unguarded(row, i));
    int[] alike =
        IntStream.range(0, words.size())
            .filter(index -> likeness(words.get(index)).equals(wanted))
            .toArray();
    return alike.length == 1 ? alike[0] : Double.NaN;
  }

  private static String likeness(String word) {
    return SHORT_NUMBER.matcher(word).matches()
        ? Double.toString(Double.parseDouble(word.replace(',', '.')))
        : ColumnReader.fold(word);
  }

  /** A cell without the apostrophe that keeps a spreadsheet from taking it for a formula. */
  private String unguarded(Grid.Row row, int i) {
    String cell = Names.trim(row.text(column(i)));
    return cell.startsWith("'") ? Names.trim(cell.substring(1)) : cell;
  }

  /** Why a row's point is not one of the problem's. To lie between two steps is no reason. */
  private Optional<String> misfit(double[] values) {
    for (Space.Axis axis : axes) {
      double value = values[axis.index()];
      if (Double.isNaN(value) || axis.admit(value).isEmpty()) {
        Optional<String> reason = misfit(axis.variable(), value);
        if (reason.isPresent()) {
          return Optional.of(axis.name() + " " + reason.get());
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<String> misfit(Variable variable, double value) {
    if (variable.type() == Variable.Type.CHOICE) {
      return Optional.of("is none of " + Names.shorten(String.join(", ", variable.values()), 60));
    }
    if (Double.isNaN(value)) {
      return Optional.of("is missing");
    }
    if (value < variable.min() || value > variable.max()) {
      return Optional.of(
          "is outside " + Figures.exact(variable.min()) + " to " + Figures.exact(variable.max()));
    }
    return variable.type() == Variable.Type.INTEGER && value != Math.rint(value)
        ? Optional.of("is not a whole number")
        : Optional.empty();
  }

  private void skip(Grid.Row row, String reason) {
    skipped.merge(
        reason,
        new Skipped(row.line(), 1),
        (before, next) -> new Skipped(before.firstLine(), before.count() + 1));
  }

  private void noteSkipped() {
    skipped.entrySet().stream()
        .limit(MOST_NOTES)
        .forEach(
            each ->
                notes.add(
                    Figures.count(each.getValue().count(), "row")
                        + (each.getValue().count() == 1 ? " was" : " were")
                        + " skipped because "
                        + each.getKey()
                        + (each.getValue().count() == 1 ? ", in " : ", the first in ")
                        + header.grid().place(each.getValue().firstLine())
                        + "."));
    int more = skipped.values().stream().skip(MOST_NOTES).mapToInt(Skipped::count).sum();
    if (more > 0) {
      notes.add("other reasons rule out " + Figures.count(more, "more row") + ".");
    }
    if (kept == 0) {
      notes.add("no row can be used, so the search starts without a history.");
    }
  }

  private String lacks(String name) {
    List<String> spare =
        IntStream.range(0, header.row().size())
            .filter(index -> !header.columns().contains(index))
            .mapToObj(index -> Names.trim(header.row().text(index)))
            .toList();
    return header.grid().place(header.row().line())
        + " has no column "
        + Names.quote(name)
        + Names.nearest(name, spare).map(near -> ", only " + Names.quote(near)).orElse("");
  }

  private boolean isFixed(int i) {
    return i < axes.size() && axes.get(i).variable().min() == axes.get(i).variable().max();
  }

  private int column(int i) {
    return header.columns().get(i);
  }
}
