package winnow.model;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/** Rows of cells that are read as a stream, and can be read again: a sheet, or delimited text. */
interface Grid {
  /** One row that is not blank in the file. */
  interface Row {
    /** Its place in the file, from 1. */
    long line();

    int size();

    /** A cell's text, which is empty beyond the end of the row. */
    String text(int index);

    /**
     * A cell's number, if the file stores it as one and not as text.
     *
     * @throws winnow.problem.InputException if that number is no observation, such as a date
     */
    default OptionalDouble number(int index) {
      return OptionalDouble.empty();
    }
  }

  /** Shows the rows to a visitor for as long as it returns true. */
  void read(Predicate<Row> visitor);

  /** The first rows, as far as they can be read. */
  List<Row> head(int most);

  /** The name of the sheet; empty for text. */
  String sheet();

  /** Whether the layout suggests decimal commas, given several columns. */
  boolean isEuropean();

  /** Such as "line 3" or "row 3". */
  default String place(long line) {
    return (sheet().isEmpty() ? "line " : "row ") + line;
  }
}
