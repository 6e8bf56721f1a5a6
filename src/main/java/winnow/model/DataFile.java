package winnow.model;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;
import winnow.problem.InputException;
import winnow.problem.Names;

/**
 * An open CSV file or workbook, in which to look for columns. Its complaints are phrased to follow
 * the file's name and a comma.
 */
final class DataFile implements Closeable {

  private static final String ZIP = "504b0304";
  private static final String OLD_OFFICE = "d0cf11e0";

  /** Numbers read the same in all of these, so the heading that is asked for can tell which. */
  private static final List<String> CODE_PAGES =
      List.of(
          "windows-1250",
          "windows-1251",
          "windows-1253",
          "windows-1254",
          "windows-1257",
          "ISO-8859-2",
          "IBM850",
          "x-MacRoman",
          "windows-31j",
          "GB18030",
          "Big5",
          "x-windows-949");

  private final Path path;
  private final @Nullable Workbook workbook;
  private final boolean legacy;
  private final List<Grid> grids;

  private DataFile(Path path) throws IOException {
    this.path = path;
    String signature = signature(path);
    if (signature.equals(OLD_OFFICE)) {
      throw new InputException(
          "which is an old .xls workbook or has a password. Save it as .xlsx without one.");
    }
    if (signature.equals(ZIP)) {
      workbook = Workbook.open(path);
      legacy = false;
      grids = workbook.sheets();
    } else {
      Charset charset =
          TextFiles.charset(() -> Files.newInputStream(path))
              .orElseThrow(
                  () -> new InputException("which is not a text file. Save it as CSV or .xlsx."));
      workbook = null;
      legacy = charset.equals(TextFiles.LEGACY);
      grids = CsvGrid.of(path, charset);
    }
  }

  /**
   * Tells a workbook from text whatever its name, and without loading the library for workbooks.
   */
  private static String signature(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return HexFormat.of().formatHex(in.readNBytes(4));
    }
  }

  /** Where a file is, once it is known not to be too large. */
  static Path locate(Path folder, String file, int mostMegabytes) {
    Path path = TextFiles.resolve(folder, file);
    TextFiles.checkPlain(path);
    TextFiles.checkSize(path, path.toFile().length(), mostMegabytes);
    return path;
  }

  /** Uses a file, and puts its name before any complaint. */
  static <T> T open(Path path, Function<DataFile, T> use) {
    try (DataFile data = new DataFile(path)) {
      return use.apply(data);
    } catch (InputException e) {
      throw new InputException(path.getFileName() + ", " + e.getMessage(), e);
    } catch (UncheckedIOException e) {
      throw TextFiles.unreadable(path, Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw TextFiles.unreadable(path, e);
    }
  }

  /** A number that changes when the bytes of a file do. */
  static long checksum(Path path) {
    try (InputStream in = Files.newInputStream(path);
        CheckedInputStream checked = new CheckedInputStream(in, new CRC32C())) {
      long size = checked.transferTo(OutputStream.nullOutputStream());
      return size << Integer.SIZE | checked.getChecksum().getValue();
    } catch (IOException e) {
      throw TextFiles.unreadable(path, e);
    }
  }

  /** The names of a workbook's sheets; none for text. */
  List<String> sheets() {
    return grids.stream().map(Grid::sheet).filter(name -> !name.isEmpty()).toList();
  }

  /** The likely headings of one sheet, or with an empty name of the whole file. */
  List<String> headings(String sheet) {
    return ColumnReader.headings(grids(sheet));
  }

  /** The column under a heading: one for each sheet that has it, and so at most one for text. */
  List<ColumnReader> columns(String sheet, String heading) {
    if (workbook != null) {
      return grids(sheet).stream()
          .flatMap(grid -> ColumnReader.find(grid, heading).stream())
          .toList();
    }
    return readings(sheet)
        .map(splits -> widest(splits, heading))
        .flatMap(Optional::stream)
        .limit(1)
        .toList();
  }

  /**
   * The sheets or the ways to split the text, in each encoding that it may have, likeliest first.
   */
  Stream<List<Grid>> readings(String sheet) {
    return Stream.concat(
        Stream.of(grids(sheet)),
        CODE_PAGES.stream()
            .filter(name -> legacy && Charset.isSupported(name))
            .map(name -> CsvGrid.of(path, Charset.forName(name))));
  }

  /** Why there is no column under a heading. */
  InputException lacks(String sheet, String heading) {
    if (grids(sheet).stream()
        .flatMap(grid -> grid.head(2).stream())
        .allMatch(row -> row.size() == 1 && row.text(0).isBlank())) {
      return new InputException(
          sheet.isEmpty()
              ? "the file is empty."
              : "the sheet " + Names.quote(sheet) + " is empty.");
    }
    return new InputException(
        "in "
            + path.getParent()
            + ": "
            + Names.unknown("column", heading, headings(sheet))
            + (legacy ? " The file " + TextFiles.LEGACY_CAUTION : ""));
  }

  @Override
  public void close() throws IOException {
    if (workbook != null) {
      workbook.close();
    }
  }

  private static Optional<ColumnReader> widest(List<Grid> splits, String heading) {
    return splits.stream()
        .flatMap(grid -> ColumnReader.find(grid, heading).stream())
        .max(Comparator.comparingInt(ColumnReader::width));
  }

  private List<Grid> grids(String sheet) {
    if (sheet.isEmpty()) {
      return grids;
    }
    if (workbook == null) {
      throw new InputException("which is text, and has no sheets. Leave the sheet out.");
    }
    return List.of(
        grids.stream()
            .filter(grid -> ColumnReader.fold(grid.sheet()).equals(ColumnReader.fold(sheet)))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "in "
                            + path.getParent()
                            + ": "
                            + Names.unknown("sheet", sheet, sheets()))));
  }
}
