package winnow.model;

import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import winnow.problem.InputException;
import winnow.problem.Names;

/**
 * A column of numbers in a CSV file or an .xlsx workbook, for a formula to resample.
 *
 * @param name what the formula calls it
 * @param sheet a workbook's sheet, or empty for the first that has the column
 * @param column its heading, in any letter case
 */
public record DataColumn(
    String name, String file, String sheet, String column, DecimalMark decimal) {
  private static final int MOST_MEGABYTES = 64;
  private static final int MOST_HEADINGS_TRIED = 30;

  /**
   * Checking a study, each run and the editor all ask for the same column, and the largest fills
   * half of a small heap. So they share one copy, for as long as the file's bytes are the same.
   */
  private static final Map<Source, SoftReference<Contents>> LOADED = new HashMap<>();

  /** The mark between whole and fractional digits. */
  public enum DecimalMark {
    AUTO,
    POINT,
    COMMA
  }

  /**
   * What a column holds.
   *
   * @param numbers shared with other readers, and so never to be changed
   * @param notes what the user should know of how it was read, such as the cells that were skipped
   */
  public record Contents(double[] numbers, List<String> notes) {}

  /**
   * What a file offers.
   *
   * @param sheets those of a workbook; none for text
   * @param sheet the sheet that was asked for, or else the first with a column of numbers
   * @param headings of the columns there that begin with numbers
   */
  public record Outline(List<String> sheets, String sheet, List<String> headings) {}

  private record Source(Path path, long checksum, String sheet, String column, DecimalMark mark) {}

  /**
   * The column's numbers. Missing cells are left out, and counted in a note.
   *
   * @throws InputException naming the line, if anything else is not clearly a number
   */
  public Contents read(Path folder) {
    Path path = DataFile.locate(folder, file, MOST_MEGABYTES);
    Source source = new Source(path, DataFile.checksum(path), sheet, column, decimal);
    synchronized (LOADED) {
      SoftReference<Contents> kept = LOADED.get(source);
      Contents contents = kept == null ? null : kept.get();
      if (contents == null) {
        LOADED
            .keySet()
            .removeIf(old -> old.path().equals(path) && old.checksum() != source.checksum());
        contents = DataFile.open(path, data -> load(data, path));
        LOADED.put(source, new SoftReference<>(contents));
      }
      return contents;
    }
  }

  /** The file's sheets and columns of numbers; none if it cannot be read. */
  public Outline outline(Path folder) {
    try {
      return DataFile.open(DataFile.locate(folder, file, MOST_MEGABYTES), this::outline);
    } catch (InputException unreadable) {
      return new Outline(List.of(), sheet, List.of());
    }
  }

  private Outline outline(DataFile data) {
    List<String> sheets = data.sheets();
    List<String> named =
        sheets.stream()
            .filter(each -> ColumnReader.fold(each).equals(ColumnReader.fold(sheet)))
            .toList();
    List<String> tried = sheets.isEmpty() ? List.of("") : named.isEmpty() ? sheets : named;
    for (String each : tried) {
      List<String> headings =
          data.headings(each).stream()
              .limit(MOST_HEADINGS_TRIED)
              .filter(heading -> beginsWithNumbers(data, each, heading))
              .toList();
      if (!headings.isEmpty()) {
        return new Outline(sheets, each, headings);
      }
    }
    return new Outline(sheets, tried.get(0), List.of());
  }

  private static boolean beginsWithNumbers(DataFile data, String sheet, String heading) {
    try {
      return data.columns(sheet, heading).stream().anyMatch(ColumnReader::beginsWithNumbers);
    } catch (InputException twoOfThatName) {
      return false;
    }
  }

  private Contents load(DataFile data, Path path) {
    List<ColumnReader> found = data.columns(sheet, column);
    if (found.isEmpty()) {
      throw data.lacks(sheet, column);
    }
    ColumnReader reader = found.get(0);
    String from = reader.grid().sheet();
    double[] numbers;
    try {
      numbers = reader.numbers(decimal);
    } catch (InputException e) {
      throw from.isEmpty()
          ? e
          : new InputException("sheet " + Names.quote(from) + ", " + e.getMessage(), e);
    }
    List<String> notes = new ArrayList<>();
    if (found.size() > 1) {
      notes.add(
          "the column "
              + Names.quote(column)
              + " was read from the sheet "
              + Names.quote(from)
              + ", but "
              + Names.quote(found.get(1).grid().sheet())
              + " has one too. Name the sheet that you mean.");
    }
    reader.omissions(numbers.length).ifPresent(notes::add);
    return new Contents(
        numbers, notes.stream().map(note -> "In " + path.getFileName() + ", " + note).toList());
  }
}
