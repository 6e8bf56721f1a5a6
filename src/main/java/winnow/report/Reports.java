package winnow.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import winnow.analysis.Comparison;
import winnow.analysis.Table;
import winnow.chart.ChartFiles;
import winnow.chart.Figure;
import winnow.chart.Theme;
import winnow.model.TextFiles;
import winnow.problem.Names;
import winnow.store.SafeFiles;
import winnow.study.StorageException;

/** Writes a comparison to files. Each is replaced whole or not at all. */
public final class Reports {
  /** Lets spreadsheets see that a CSV file is UTF-8. */
  private static final String BYTE_ORDER_MARK = "\ufeff";

  private final Comparison comparison;
  private final String reference;

  /** {@code reference} is the solver that difference profiles subtract. */
  public Reports(Comparison comparison, String reference) {
    this.comparison = comparison;
    this.reference = reference;
  }

  /** Writes every chart and table, {@code index.html} and the IOHanalyzer archive into a folder. */
  public void writeAll(Path folder, Collection<ChartFiles.Format> formats, ChartFiles.Size size) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new StorageException(
          "Cannot make the folder " + folder + ": " + TextFiles.reason(e) + ".", e);
    }
    Set<String> taken = new HashSet<>();
    writeHtml(
        folder.resolve("index.html"),
        section -> {
          String prefix = freeName(SafeFiles.fileName(section.title()), taken);
          for (Figure figure : section.figures()) {
            for (ChartFiles.Format format : formats) {
              SafeFiles.replace(
                  folder.resolve(name(prefix, figure.title(), Names.of(format))),
                  file -> Files.write(file, encode(figure, format, size)));
            }
          }
          for (Table table : section.tables()) {
            writeCsv(table, folder.resolve(name(prefix, table.title(), "csv")));
            writeLatex(table, folder.resolve(name(prefix, table.title(), "tex")));
          }
        });
    writeIoh(folder.resolve("iohanalyzer.zip"));
  }

  public void writeHtml(Path file) {
    writeHtml(file, section -> {});
  }

  public void writeIoh(Path file) {
    SafeFiles.replace(file, temporary -> IohArchive.write(comparison, temporary));
  }

  public static void writeCsv(Table table, Path file) {
    String csv = TableFormats.csv(table);
    SafeFiles.replace(
        file,
        temporary ->
            Files.writeString(
                temporary, (csv.chars().allMatch(c -> c < 128) ? "" : BYTE_ORDER_MARK) + csv));
  }

  public static void writeLatex(Table table, Path file) {
    SafeFiles.replace(file, temporary -> Files.writeString(temporary, LatexTable.of(table)));
  }

  /** On white, with the scale that suits it. */
  static byte[] encode(Figure figure, ChartFiles.Format format, ChartFiles.Size size)
      throws IOException {
    return ChartFiles.encode(
        figure.drawTitled(Theme.LIGHT, figure.log() == Figure.Log.ADVISED), format, size);
  }

  private void writeHtml(Path file, Consumer<Section> alsoWith) {
    SafeFiles.replace(
        file,
        temporary -> {
          try (Writer out = Files.newBufferedWriter(temporary)) {
            HtmlReport page = new HtmlReport(out, comparison.study());
            for (int i = 0; i < Section.count(comparison.study()); i++) {
              Section section = Section.of(comparison, i, reference);
              page.add(section);
              alsoWith.accept(section);
            }
            page.finish(comparison.study());
          }
        });
  }

  /** Distinct even on a disk that ignores letter case. */
  private static String freeName(String name, Set<String> taken) {
    String free = name.toLowerCase(Locale.ROOT);
    for (int n = 2; !taken.add(free); n++) {
      free = name.toLowerCase(Locale.ROOT) + "-" + n;
    }
    return free;
  }

  private static String name(String prefix, String title, String extension) {
    return prefix + "_" + SafeFiles.fileName(title).toLowerCase(Locale.ROOT) + "." + extension;
  }
}
