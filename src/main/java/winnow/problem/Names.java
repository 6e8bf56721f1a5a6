package winnow.problem;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Helps people who mistyped a name. */
public final class Names {
  private static final int MOST_LISTED = 30;
  private static final int SHORTEST_PREFIX = 3;
  private static final int LONGEST_QUOTED = 60;
  private static final Pattern IDENTIFIER =
      Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*+(\\.[\\p{L}\\p{N}_]++)*+");

  private Names() {}

  /** Whether some text can name a variable or an output. */
  public static boolean isIdentifier(String text) {
    return IDENTIFIER.matcher(text).matches();
  }

  /**
   * Such as {@code Unknown key "budgit". Did you mean "budget"?}. If no name is near, it lists the
   * valid ones instead.
   */
  public static String unknown(String what, String given, Collection<String> valid) {
    String start = "Unknown " + what + " " + quote(given) + ".";
    if (valid.isEmpty()) {
      return start + " None is expected here.";
    }
    return start
        + nearest(given, valid)
            .map(near -> lookalike(given, near) + " Did you mean " + quote(near) + "?")
            .orElseGet(() -> " Choose from " + list(valid) + ".");
  }

  /** The valid name that was probably meant, if any is near enough. */
  public static Optional<String> nearest(String given, Collection<String> valid) {
    String typed = bare(given);
    return valid.stream()
        .filter(name -> isNear(typed, bare(name)))
        .min(Comparator.comparingInt(name -> distance(typed, bare(name))));
  }

  /** A slip in every third letter at most, or the one a shortening of the other. */
  private static boolean isNear(String typed, String name) {
    int shorter = Math.min(typed.length(), name.length());
    int slips = distance(typed, name);
    return slips <= Math.max(shorter, typed.length() - 1) / 3
        || (slips == 1 && Math.max(typed.length(), name.length()) > 1)
        || (shorter >= SHORTEST_PREFIX && (name.startsWith(typed) || typed.startsWith(name)));
  }

  private static int distance(String one, String other) {
    return new DamerauLevenshteinDistance().apply(one, other);
  }

  /** Without letter case and the signs that join words. */
  private static String bare(String name) {
    return shorten(name, LONGEST_QUOTED).toLowerCase(Locale.ROOT).replaceAll("[-_\\h]", "");
  }

  /** Names a character that makes two names differ though they may look the same. */
  private static String lookalike(String given, String near) {
    return given
        .codePoints()
        .filter(point -> point > '~' && near.indexOf(point) < 0)
        .mapToObj(point -> " It has the character " + describe(point) + ".")
        .findFirst()
        .orElse("");
  }

  /** Such as "U+00A0 (no-break space)". */
  public static String describe(int codePoint) {
    return String.format(
        Locale.ROOT,
        "U+%04X (%s)",
        codePoint,
        Objects.requireNonNullElse(Character.getName(codePoint), "unassigned")
            .toLowerCase(Locale.ROOT));
  }

  private static String list(Collection<String> names) {
    return names.stream()
            .limit(MOST_LISTED)
            .map(name -> shorten(name, LONGEST_QUOTED))
            .collect(Collectors.joining(", "))
        + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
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
        .filter(constant -> of(constant).equalsIgnoreCase(trim(text)))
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

  /** A text with a space for each tab or other control sign, which no type can draw. Lines stay. */
  public static String drawable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ");
  }

  public static String shorten(String text, int longest) {
    return text.length() > longest ? text.substring(0, longest) + "…" : text;
  }
}
