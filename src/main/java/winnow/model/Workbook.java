package winnow.model;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.ooxml.POIXMLTypeLoader;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.eventusermodel.ReadOnlySharedStringsTable;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.model.StylesTable;
import org.apache.xmlbeans.XmlException;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STSheetState;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.WorkbookDocument;
import org.xml.sax.SAXException;
import winnow.problem.InputException;

/**
 * An open .xlsx file, whose sheets are read as streams. A formula's cell holds the value that the
 * spreadsheet stored for it, and is computed if the file's writer stored none.
 */
final class Workbook implements Closeable {
  /** What a number format shows as it is: quoted and escaped text, colours and currencies. */
  private static final Pattern LITERALS =
      Pattern.compile(
          "\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general", Pattern.CASE_INSENSITIVE);

  private static final Pattern CALENDAR = Pattern.compile("[ymdhs]", Pattern.CASE_INSENSITIVE);

  private final WorkbookParts parts;
  private final XSSFReader reader;
  private final ReadOnlySharedStringsTable texts;
  private final BitSet dateStyles;
  private final Recalculation recalculation;
  private final List<Grid> sheets;

  /** Whether no spreadsheet has calculated it, so that a formula's 0 only holds the place. */
  private final boolean uncalculated;

  /**
   * Opens a zip archive.
   *
   * @throws InputException if it is no workbook, damaged or too large
   */
  static Workbook open(Path file) {
    try {
      WorkbookParts parts = WorkbookParts.streamed(file);
      try {
        return new Workbook(file, parts);
      } catch (IOException
          | OpenXML4JException
          | SAXException
          | XmlException
          | RuntimeException e) {
        parts.close();
        throw unreadable(e);
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private Workbook(Path file, WorkbookParts parts)
      throws IOException, OpenXML4JException, SAXException, XmlException {
    this.parts = parts;
    OPCPackage contents = OPCPackage.open(parts);
    reader = new XSSFReader(contents);
    texts = new ReadOnlySharedStringsTable(contents, false);
    dateStyles = dateStyles(reader.getStylesTable());
    recalculation = new Recalculation(file, parts.megabytes(".xml"));
    try (InputStream xml = reader.getWorkbookData()) {
      CTWorkbook book =
          WorkbookDocument.Factory.parse(xml, POIXMLTypeLoader.DEFAULT_XML_OPTIONS).getWorkbook();
      uncalculated = !book.isSetCalcPr() || book.getCalcPr().getFullCalcOnLoad();
      sheets =
          book.getSheets().getSheetList().stream()
              .sorted(Comparator.comparing(sheet -> !STSheetState.VISIBLE.equals(sheet.getState())))
              .<Grid>map(sheet -> new SheetGrid(sheet.getName(), sheet.getId()))
              .toList();
    }
  }

  /** The sheets in their order, hidden ones last. */
  List<Grid> sheets() {
    return sheets;
  }

  @Override
  public void close() throws IOException {
    parts.close();
  }

  private static BitSet dateStyles(@Nullable StylesTable styles) {
    BitSet dates = new BitSet();
    for (int i = 0; styles != null && i < styles.getNumCellStyles(); i++) {
      int id = (int) styles.getCellXfAt(i).getNumFmtId();
      String own = styles.getNumberFormatAt((short) id);
      String format = own == null ? BuiltinFormats.getBuiltinFormat(id) : own;
      // The built-in formats of East Asian dates have numbers, but no text.
      boolean eastAsian = own == null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
      dates.set(
          i,
          eastAsian
              || (format != null
                  && !format.startsWith("reserved")
                  && CALENDAR.matcher(LITERALS.matcher(format).replaceAll("")).find()));
    }
    return dates;
  }

  private static InputException unreadable(Exception e) {
    return new InputException(
        "which cannot be read as a workbook ("
            + e.getMessage()
            + "). Save it again as .xlsx or CSV.",
        e);
  }

  /** POI's own stream of cells gives them as formatted text, which loses digits. */
  private final class SheetGrid implements Grid {
    private final String name;
    private final String id;

    SheetGrid(String name, String id) {
      this.name = name;
      this.id = id;
    }

    @Override
    public void read(Predicate<Row> visitor) {
      try (InputStream in = reader.getSheet(id)) {
        XMLStreamReader xml = XMLHelper.newXMLInputFactory().createXMLStreamReader(in);
        int line = 0;
        while (xml.hasNext()) {
          if (xml.next() == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals("row")) {
            // A file may leave out the numbers of its rows, and the addresses of its cells.
            line = Math.max(line + 1, Integer.parseInt(attribute(xml, "r", "0")));
            SheetRow row = row(xml, line);
            if (row.size() > 0 && !visitor.test(row)) {
              return;
            }
          }
        }
      } catch (InputException e) {
        throw e;
      } catch (IOException | OpenXML4JException | XMLStreamException | RuntimeException e) {
        throw unreadable(e);
      }
    }

    private SheetRow row(XMLStreamReader xml, int line) throws XMLStreamException {
      List<@Nullable SheetCell> cells = new ArrayList<>();
      int column = -1;
      while (nextWithin(xml, "row")) {
        if (xml.getLocalName().equals("c")) {
          String address = attribute(xml, "r", "");
          column =
              Math.max(column + 1, address.isEmpty() ? 0 : new CellAddress(address).getColumn());
          SheetCell cell = cell(xml, new CellAddress(line - 1, column));
          // Empty cells are stored if they have a format.
          if (!cell.text().isEmpty() && column < SpreadsheetVersion.EXCEL2007.getMaxColumns()) {
            cells.addAll(Collections.nCopies(column - cells.size(), null));
            cells.add(cell);
          }
        }
      }
      return new SheetRow(line, cells);
    }

    private SheetCell cell(XMLStreamReader xml, CellAddress address) throws XMLStreamException {
      String type = attribute(xml, "t", "n");
      boolean date = type.equals("d") || dateStyles.get(Integer.parseInt(attribute(xml, "s", "0")));
      String formula = null;
      StringBuilder stored = new StringBuilder();
      boolean phonetic = false;
      while (nextWithin(xml, "c")) {
        String element = xml.getLocalName();
        phonetic = phonetic || element.equals("rPh");
        if (element.equals("f")) {
          formula = xml.getElementText();
        } else if (element.equals("v") || (element.equals("t") && !phonetic)) {
          stored.append(xml.getElementText());
        }
      }
      String text = stored.isEmpty() ? "" : text(type, stored.toString());
      SheetCell.Kind kind =
          !type.equals("n") && !type.equals("d")
              ? SheetCell.Kind.TEXT
              : date ? SheetCell.Kind.DATE : SheetCell.Kind.NUMBER;
      SheetCell cell =
          new SheetCell(address, kind, text, Objects.requireNonNullElse(formula, ""), "");
      // A formula that gives empty text has been computed, and is stored as a text cell.
      boolean lacksValue =
          text.isEmpty()
              ? uncalculated || !type.equals("str")
              : uncalculated && text.matches("0(\\.0*)?");
      return formula != null && lacksValue
          ? cell.computed(() -> recalculation.valueAt(name, address))
          : cell;
    }

    private String text(String type, String stored) {
      return switch (type) {
        case "s" -> texts.getItemAt(Integer.parseInt(stored.strip())).getString();
        case "b" -> stored.equals("1") || stored.equals("true") ? "TRUE" : "FALSE";
        default -> stored;
      };
    }

    @Override
    public List<Row> head(int most) {
      List<Row> first = new ArrayList<>();
      read(row -> first.add(row) && first.size() < most);
      return first;
    }

    @Override
    public String sheet() {
      return name;
    }

    @Override
    public boolean isEuropean() {
      return false;
    }
  }

  /** Moves to the next element within one of a name, unless that ends first. */
  private static boolean nextWithin(XMLStreamReader xml, String element) throws XMLStreamException {
    while (xml.next() != XMLStreamConstants.START_ELEMENT) {
      if (xml.isEndElement() && xml.getLocalName().equals(element)) {
        return false;
      }
    }
    return true;
  }

  private static String attribute(XMLStreamReader xml, String name, String usual) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), usual);
  }

  private record SheetRow(long line, List<@Nullable SheetCell> cells) implements Grid.Row {
    @Override
    public int size() {
      return cells.size();
    }

    @Override
    public String text(int index) {
      return cell(index).map(SheetCell::text).orElse("");
    }

    @Override
    public OptionalDouble number(int index) {
      return cell(index).map(SheetCell::number).orElse(OptionalDouble.empty());
    }

    private Optional<SheetCell> cell(int index) {
      return index < size() ? Optional.ofNullable(cells.get(index)) : Optional.empty();
    }
  }
}
