package winnow.model;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import winnow.problem.InputException;

/** A text file, split at one separator. */
record CsvGrid(Path file, Charset charset, char separator) implements Grid {
  private record Line(CsvRecord record) implements Row {
    @Override
    public long line() {
      return record.getStartingLineNumber();
    }

    @Override
    public int size() {
      return record.getFieldCount();
    }

    @Override
    public String text(int index) {
      return index < size() ? record.getField(index) : "";
    }
  }

  /** The ways to split a file. Semicolons come first, so a lone column may hold decimal commas. */
  static List<Grid> of(Path file, Charset charset) {
    return Stream.of(';', '\t', ',', '|')
        .<Grid>map(separator -> new CsvGrid(file, charset, separator))
        .toList();
  }

  @Override
  public void read(Predicate<Row> visitor) {
    try {
      split(visitor);
    } catch (CsvParseException e) {
      throw new InputException(
          "which is not valid CSV: " + e.getMessage() + ". Check its quotes.", e);
    }
  }

  /** Quoted cells are a mistake under every separator but the right one. */
  @Override
  public List<Row> head(int most) {
    List<Row> first = new ArrayList<>();
    try {
      split(row -> first.add(row) && first.size() < most);
    } catch (CsvParseException e) {
      return first;
    }
    return first;
  }

  private void split(Predicate<Row> visitor) {
    try (CsvReader<CsvRecord> records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(true)
            .ofCsvRecord(new PlainReader(Files.newInputStream(file), charset))) {
      for (CsvRecord record : records) {
        if (!visitor.test(new Line(record))) {
          return;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String sheet() {
    return "";
  }

  @Override
  public boolean isEuropean() {
    return separator == ';';
  }
}
