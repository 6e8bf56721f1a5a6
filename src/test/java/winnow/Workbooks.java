package winnow;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small .xlsx files, with the stored values and formats that tests need to control. */
public final class Workbooks {
  private static final String TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml";

  private Workbooks() {}

  /**
   * Each sheet is its name, a colon, and rows with ";" between them and "," between cells. A cell
   * is a number, a date's number after "@", an error after "#", "=formula>stored value", or else
   * text, in which "_" stands for a comma.
   */
  public static Path write(Path file, String... sheets) {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder listed = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 1; i <= sheets.length; i++) {
      String[] sheet = sheets[i - 1].split(":", 2);
      listed.append("<sheet name='%s' sheetId='%d' r:id='r%2$d'/>".formatted(sheet[0], i));
      links.append("<Relationship Id='r%d' Target='sheet%1$d.xml'/>".formatted(i));
      parts.put(
          "xl/sheet" + i + ".xml",
          "<worksheet><sheetData>" + rows(sheet[1]) + "</sheetData></worksheet>");
    }
    parts.put(
        "[Content_Types].xml",
        ("<Types><Override PartName='/xl/workbook.xml' ContentType='%s.sheet.main+xml'/>"
                + "<Override PartName='/xl/styles.xml' ContentType='%1$s.styles+xml'/></Types>")
            .formatted(TYPES));
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
            + ("<sheets>" + listed + "</sheets></workbook>"));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmt numFmtId='164' formatCode='0.0 \"days\";[Red]-0.0'/>"
            + "<cellXfs><xf numFmtId='164'/><xf numFmtId='14'/></cellXfs></styleSheet>");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file;
  }

  private static String rows(String text) {
    StringBuilder xml = new StringBuilder();
    int number = 0;
    for (String row : text.split(";")) {
      xml.append("<row r='").append(++number).append("'>");
      char column = 'A';
      for (String cell : row.split(",")) {
        xml.append("<c r='").append(column++).append(number).append("' ").append(cell(cell));
        xml.append("</c>");
      }
      xml.append("</row>");
    }
    return xml.toString();
  }

  private static String cell(String cell) {
    if (cell.matches("[-0-9.E]*")) {
      return "s='0'><v>" + cell + "</v>";
    }
    String[] formula = cell.substring(1).split(">", -1);
    return switch (cell.charAt(0)) {
      case '@' -> "s='1'><v>" + cell.substring(1) + "</v>";
      case '#' -> "t='e'><v>" + cell + "</v>";
      case '=' -> "><f>" + formula[0] + "</f><v>" + formula[1] + "</v>";
      default -> "t='inlineStr'><is><t>" + cell.replace('_', ',') + "</t></is>";
    };
  }
}
