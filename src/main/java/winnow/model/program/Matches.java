package winnow.model.program;

import java.util.ArrayList;
import java.util.List;
import winnow.problem.Names;

/** The places at which a name or a pattern was found in one text. The last gives its value. */
final class Matches {
  private static final int MOST_SHOWN = 3;
  private static final int LONGEST_SHOWN = 50;

  private final List<String> shown = new ArrayList<>();
  private String last = "";
  private int count;
  private boolean differ;

  /**
   * Notes the next one.
   *
   * @param value the text from where the value begins
   * @param match the name or the pattern's text with the value, for messages
   */
  void add(String value, String match) {
    differ =
        differ
            || (count > 0
                && !value.equals(last)
                && !PrintedNumbers.leading(value).equals(PrintedNumbers.leading(last)));
    last = value;
    if (count++ >= MOST_SHOWN) {
      shown.remove(MOST_SHOWN - 1);
    }
    shown.add(match);
  }

  boolean isEmpty() {
    return count == 0;
  }

  String last() {
    return last;
  }

  /** Whether they give different values. */
  boolean differ() {
    return differ;
  }

  int count() {
    return count;
  }

  /** The first ones and the last, each in quotes. */
  @Override
  public String toString() {
    List<String> quoted = new ArrayList<>();
    shown.forEach(
        match ->
            quoted.add(
                '"'
                    + Names.shorten(
                        match.replaceAll("[\\s\\p{Cntrl}]+", " ").strip(), LONGEST_SHOWN)
                    + '"'));
    if (count > MOST_SHOWN) {
      quoted.add(MOST_SHOWN - 1, "…");
    }
    return String.join(", ", quoted);
  }
}
