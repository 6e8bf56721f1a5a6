package winnow.model;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Collections;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.ss.usermodel.DateUtil;
import winnow.problem.InputException;

/**
 * The parts of an .xlsx file, in the dialect that Apache POI reads. POI knows neither the names of
 * Strict Open XML nor cells that hold a date as ISO text, and both are translated here.
 */
final class WorkbookParts extends ZipFileZipEntrySource {
  private static final int MOST_UNPACKED_MEGABYTES = 512;

  /** The cells' texts are the one large part that is kept in memory while sheets are streamed. */
  private static final int MOST_TEXT_MEGABYTES = 64;

  private static final Pattern STRICT =
      Pattern.compile("http://purl\\.oclc\\.org/ooxml/(spreadsheetml|drawingml|officeDocument)/");
  private static final Pattern ISO_DATE =
      Pattern.compile("\\bt=[\"']d[\"']([^<>]*+>(?:<f[^<]*+(?:</f>)?)?)(?:<v>([^<]*+)</v>)?");
  private static final Pattern DAY_AND_TIME =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)?T?(\\d\\d:[\\d:.]+)?Z?");

  private final boolean withSheets;

  /**
   * Opens a file.
   *
   * @param withSheets whether to translate the sheets too, which holds each in memory
   */
  private WorkbookParts(Path file, boolean withSheets) throws IOException {
    super(ZipFile.builder().setPath(file).get());
    this.withSheets = withSheets;
  }

  /**
   * For reading sheets as streams.
   *
   * @throws InputException if it is no workbook, or too large
   */
  static WorkbookParts streamed(Path file) throws IOException {
    WorkbookParts parts = new WorkbookParts(file, false);
    if (parts.getEntry("[Content_Types].xml") == null || parts.megabytes("workbook.xml") < 0) {
      parts.close();
      throw new InputException(
          "which is an archive or a document, but no .xlsx workbook. Save the data as .xlsx or"
              + " CSV.");
    }
    if (parts.megabytes(".xml") > MOST_UNPACKED_MEGABYTES
        || parts.megabytes("sharedstrings.xml") > MOST_TEXT_MEGABYTES) {
      parts.close();
      throw new InputException(
          "which unpacks to more than the limit of "
              + MOST_UNPACKED_MEGABYTES
              + " MB, or of "
              + MOST_TEXT_MEGABYTES
              + " MB of text. Copy the column to a file of its own.");
    }
    return parts;
  }

  /** For loading a workbook whole. */
  static WorkbookParts whole(Path file) throws IOException {
    return new WorkbookParts(file, true);
  }

  /** The unpacked size of the parts whose names end so; -1 if there are none. */
  long megabytes(String ending) {
    return Collections.list(getEntries()).stream()
            .filter(part -> part.getName().toLowerCase(Locale.ROOT).endsWith(ending))
            .mapToLong(ZipArchiveEntry::getSize)
            .reduce(Long::sum)
            .orElse(-1)
        >> 20;
  }

  @Override
  public InputStream getInputStream(ZipArchiveEntry part) throws IOException {
    // The sizes that were checked are only what the archive says of itself.
    InputStream bytes =
        BoundedInputStream.builder()
            .setInputStream(super.getInputStream(part))
            .setMaxCount(part.getSize())
            .get();
    String name = part.getName().toLowerCase(Locale.ROOT);
    boolean sheet = name.matches(".*sheet[^/]*\\.xml|.*worksheets/[^/]*\\.xml");
    if (sheet ? !withSheets : !name.matches(".*\\.(xml|rels)")) {
      return bytes;
    }
    // One character for each byte leaves any encoding as it is.
    try (bytes) {
      String xml = new String(bytes.readAllBytes(), StandardCharsets.ISO_8859_1);
      xml = STRICT.matcher(xml).replaceAll("http://schemas.openxmlformats.org/$1/2006/");
      xml = sheet ? ISO_DATE.matcher(xml).replaceAll(WorkbookParts::asNumber) : xml;
      return new ByteArrayInputStream(xml.getBytes(StandardCharsets.ISO_8859_1));
    }
  }

  private static String asNumber(MatchResult cell) {
    Matcher date = DAY_AND_TIME.matcher(Objects.requireNonNullElse(cell.group(2), "none"));
    if (!date.matches()) {
      return "t=\"e\"$1<v>#VALUE!</v>";
    }
    double days = date.group(1) == null ? 0 : DateUtil.getExcelDate(LocalDate.parse(date.group(1)));
    double time =
        date.group(2) == null
            ? 0
            : (double) LocalTime.parse(date.group(2)).toNanoOfDay()
                / (double) Duration.ofDays(1).toNanos();
    return "t=\"n\"$1<v>" + (days + time) + "</v>";
  }
}
