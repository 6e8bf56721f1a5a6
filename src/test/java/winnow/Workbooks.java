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

  private static final String PACKAGE = "http://schemas.openxmlformats.org/package/2006/";

  /** Who wrote a file: where its names come from, and what it says of its formulas' values. */
  public enum Writer {
    EXCEL("http://schemas.openxmlformats.org/%s/2006/", "<calcPr calcId='191029'/>"),
    STRICT_EXCEL("http://purl.oclc.org/ooxml/%s/", "<calcPr calcId='191029'/>"),
    LIBRARY(
        "http://schemas.openxmlformats.org/%s/2006/",
        "<calcPr calcId='124519' fullCalcOnLoad='1'/>"),
    BARE_LIBRARY("http://schemas.openxmlformats.org/%s/2006/", "");

    private final String names;
    private final String calculation;

    Writer(String names, String calculation) {
      this.names = names;
      this.calculation = calculation;
    }
  }

  private Workbooks() {}

  public static Path write(Path file, String... sheets) {
    return write(file, Writer.EXCEL, sheets);
  }

  /**
   * Each sheet is its name, a colon, and rows with ";" between them and "," between cells. A cell
   * is a number, a date's number or ISO text after "@", an error after "#", "=formula>stored
   * value", or else text, in which "_" stands for a comma.
   */
  public static Path write(Path file, Writer writer, String... sheets) {
    String main = "xmlns='" + writer.names.formatted("spreadsheetml") + "main'";
    String relations = writer.names.formatted("officeDocument") + "relationships";
    String link = "<Relationship Id='%s' Type='" + relations + "/%s' Target='%s'/>";
    String type = "<Override PartName='/xl/%s.xml' ContentType='" + TYPES + ".%s+xml'/>";
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder listed = new StringBuilder();
    StringBuilder links = new StringBuilder(link.formatted("s", "styles", "styles.xml"));
    StringBuilder types =
        new StringBuilder(
            type.formatted("workbook", "sheet.main") + type.formatted("styles", "styles"));
    for (int i = 1; i <= sheets.length; i++) {
      String[] sheet = sheets[i - 1].split(":", 2);
      listed.append("<sheet name='%s' sheetId='%d' r:id='r%2$d'/>".formatted(sheet[0], i));
      links.append(link.formatted("r" + i, "worksheet", "sheet" + i + ".xml"));
      types.append(type.formatted("sheet" + i, "worksheet"));
      parts.put(
          "xl/sheet" + i + ".xml",
          "<worksheet " + main + "><sheetData>" + rows(sheet[1]) + "</sheetData></worksheet>");
    }
    String linked = "<Relationships xmlns='" + PACKAGE + "relationships'>%s</Relationships>";
    parts.put(
        "[Content_Types].xml",
        "<Types xmlns='%scontent-types'><Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>%s</Types>"
            .formatted(PACKAGE, types));
    parts.put(
        "_rels/.rels", linked.formatted(link.formatted("w", "officeDocument", "xl/workbook.xml")));
    parts.put(
        "xl/workbook.xml",
        "<workbook %s xmlns:r='%s'><sheets>%s</sheets>%s</workbook>"
            .formatted(main, relations, listed, writer.calculation));
    parts.put("xl/_rels/workbook.xml.rels", linked.formatted(links));
    parts.put(
        "xl/styles.xml",
        "<styleSheet "
            + main
            + "><numFmts><numFmt numFmtId='164' formatCode='0.0 \"days\";[Red]-0.0'/></numFmts>"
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
      case '@' -> (cell.contains("-") ? "t='d'><v>" : "s='1'><v>") + cell.substring(1) + "</v>";
      case '#' -> "t='e'><v>" + cell + "</v>";
      case '=' -> "><f>" + formula[0] + "</f><v>" + formula[1] + "</v>";
      default -> "t='inlineStr'><is><t>" + cell.replace('_', ',') + "</t></is>";
    };
  }
}
