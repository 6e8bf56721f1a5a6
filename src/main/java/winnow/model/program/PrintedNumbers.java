package winnow.model.program;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import winnow.problem.Names;
import winnow.problem.Warnings;
import winnow.stats.Figures;

/** Finds numbers in what a program gave, and warns of those that are not used. */
final class PrintedNumbers {
  static final Pattern FINITE = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d+)?");
  static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");
  static final String ONE_ONLY =
      " Winnow takes one output, as it has no outputs key yet for naming several.";

  private static final int MOST_NAMED = 4;

  private PrintedNumbers() {}

  static List<String> words(String text) {
    String stripped = text.replace("\ufeff", "").strip();
    return stripped.isEmpty() ? List.of() : List.of(stripped.split("\\s+"));
  }

  static boolean isNumber(String word) {
    return FINITE.matcher(word).matches() || NOT_FINITE.matcher(word).matches();
  }

  /** Whether a line holds numbers and nothing else. */
  static boolean isRow(String line) {
    List<String> words = words(line);
    return !words.isEmpty() && words.stream().allMatch(PrintedNumbers::isNumber);
  }

  /**
   * Warns that all but one of some outputs are dropped. The text holds no value, so that it is the
   * same whichever call comes first.
   *
   * @param labels one for each output; empty for one that has none
   */
  static void warnOfDropped(Warnings warnings, List<String> labels, int used) {
    if (labels.size() < 2) {
      return;
    }
    String dropped =
        IntStream.range(0, labels.size())
            .filter(i -> i != used)
            .limit(MOST_NAMED)
            .mapToObj(i -> name(labels, i))
            .collect(Collectors.joining(", "));
    int unnamed = labels.size() - 1 - MOST_NAMED;
    warnings.add(
        "outputs",
        "The program gives "
            + Figures.count(labels.size(), "output")
            + ". The objective is taken to be "
            + name(labels, used)
            + ", and "
            + dropped
            + (unnamed > 0 ? " and " + unnamed + " more" : "")
            + (labels.size() == 2 ? " is" : " are")
            + " dropped, so the answer may break a constraint."
            + ONE_ONLY);
  }

  /** Warns that numbers on other lines than the {@code used} one are dropped. */
  static void warnOfOtherLines(Warnings warnings, String used) {
    warnings.add(
        "lines",
        "The program prints numbers on several lines. The "
            + used
            + " line is used, and the others are dropped."
            + ONE_ONLY);
  }

  private static String name(List<String> labels, int index) {
    String label = labels.get(index);
    return "output " + (index + 1) + (label.isEmpty() ? "" : " (" + Names.shorten(label, 40) + ")");
  }
}
