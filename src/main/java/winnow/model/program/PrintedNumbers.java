package winnow.model.program;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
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
      " To use several, name them with the outputs key, as in outputs: [cost, wait].";

  private static final Pattern UNDEFINED =
      Pattern.compile("(?i)[+-]?(nan(\\(\\w*\\))?|inf|infinity|na|none|null|1\\.#\\w+)");
  private static final int MOST_NAMED = 4;
  private static final int LONGEST = 400;
  private static final Pattern LEADING =
      Pattern.compile("(?i)[\"']?(?:(true|false)\\b|(?<number>" + FINITE.pattern() + "))");

  /** What makes a number part of something else: 3,2 or 12:30 or 0x1F, or 4.7k for 4,700. */
  private static final Pattern GOES_ON =
      Pattern.compile("(?i)[-+,.:/'’_]\\d|[a-z#]\\d|#|([kmgunpµμ]|meg)\\b");

  /** 1 234 may be one number or two. */
  private static final Pattern SPACED_THOUSANDS =
      Pattern.compile("[\"']?[+-]?[1-9]\\d{0,2}[ \u00a0\u202f]\\d{3}(?!\\d)");

  private PrintedNumbers() {}

  static List<String> words(String text) {
    String stripped = text.replace("\ufeff", "").strip();
    return stripped.isEmpty() ? List.of() : List.of(stripped.split("\\s+"));
  }

  static boolean isNumber(String word) {
    return FINITE.matcher(word).matches() || NOT_FINITE.matcher(word).matches();
  }

  /** Whether a word is a number, true or false. */
  static boolean isValue(String word) {
    return word.length() <= LONGEST
        && (isNumber(word.replace('\u2212', '-'))
            || word.equalsIgnoreCase("true")
            || word.equalsIgnoreCase("false"));
  }

  /**
   * Whether a word is what some language prints in place of a number that it could not work out.
   */
  static boolean isUndefined(String word) {
    return UNDEFINED.matcher(word).matches();
  }

  /** The finite number, or true or false, with which a text begins. A unit may follow it. */
  static OptionalDouble leading(String text) {
    String start = Names.shorten(Names.trim(text), LONGEST).replace('\u2212', '-');
    Matcher value = LEADING.matcher(start);
    if (!value.lookingAt()
        || SPACED_THOUSANDS.matcher(start).lookingAt()
        || GOES_ON.matcher(start.substring(value.end())).lookingAt()) {
      return OptionalDouble.empty();
    }
    if (value.group("number") == null) {
      return OptionalDouble.of(value.group(1).equalsIgnoreCase("true") ? 1 : 0);
    }
    double number = Double.parseDouble(value.group("number").replaceAll("[dD]", "e"));
    return Double.isFinite(number) ? OptionalDouble.of(number) : OptionalDouble.empty();
  }

  /** What to do about a text that begins like a number and is none; may be empty. */
  static String advice(String text) {
    String start = Names.shorten(text.strip(), LONGEST);
    if (SPACED_THOUSANDS.matcher(start).lookingAt()
        || start.matches("(?s)-?\\d{1,3}(,\\d{3})++\\..*")) {
      return " Print no marks between thousands.";
    }
    if (start.contains(" AT ")) {
      return " The result may stand before or after AT, so give a pattern such as AT (\\S+).";
    }
    if (start.matches("(?s)-?\\d+,\\d.*")) {
      return " Print decimals with a point.";
    }
    return start.matches("(?s)-?[\\d.]+\\p{L}.*")
        ? " If the letters are a unit and no factor, give a pattern that leaves them out."
        : "";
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
