package winnow.problem;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps people who mistyped a name. */
public final class Names {
  private static final int MOST_LISTED = 12;
  private static final int LONGEST_QUOTED = 60;

  private Names() {}

  /** Such as {@code Unknown key "budgit". Did you mean "budget"?}. */
  public static String unknown(String what, String given, Collection<String> valid) {
    String start = "Unknown " + what + " " + quote(given) + ".";
    String typed = shorten(given, LONGEST_QUOTED).toLowerCase(Locale.ROOT);
    ToIntFunction<String> distance =
        name ->
            LevenshteinDistance.getDefaultInstance().apply(typed, name.toLowerCase(Locale.ROOT));
    Optional<String> nearest = valid.stream().min(Comparator.comparingInt(distance));
    if (nearest.isEmpty()) {
      return start + " None is expected here.";
    }
    boolean close = distance.applyAsInt(nearest.get()) <= Math.max(2, typed.length() / 3);
    return close || valid.size() > MOST_LISTED
        ? start + " Did you mean " + quote(nearest.get()) + "?"
        : start
            + " The nearest is "
            + quote(nearest.get())
            + "; choose from "
            + String.join(", ", valid)
            + ".";
  }

  /** Users' text in quotes, cut short enough for a message. */
  public static String quote(String text) {
    return "\"" + shorten(text, LONGEST_QUOTED) + "\"";
  }

  /** How an enum constant is spelt in files and forms: {@code STUDENT_T} is "student-t". */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant that {@link #of} spells as {@code text}, in any letter case. */
  public static <E extends Enum<E>> E parse(Class<E> type, String what, String text) {
    List<E> constants = List.of(type.getEnumConstants());
    return constants.stream()
        .filter(constant -> of(constant).equalsIgnoreCase(text.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    unknown(what, text, constants.stream().map(Names::of).toList())));
  }

  /** Text without the spaces round it, the no-break and zero-width ones of web pages included. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return (c <= ' ' || c > '~')
        && (Character.isWhitespace(c)
            || Character.isSpaceChar(c)
            || Character.getType(c) == Character.FORMAT);
  }

  public static String shorten(String text, int longest) {
    return text.length() > longest ? text.substring(0, longest) + "…" : text;
  }
}
