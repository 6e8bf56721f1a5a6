package winnow.store;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Mends the no-break, wide and invisible spaces that a study gets from web pages and editors. */
final class OddSpaces {
  private static final String ODD = "[\\p{Zs}&&[^ ]]";
  private static final Pattern INVISIBLE = Pattern.compile("[\\u200b\\u200e\\u200f\\u2060]");

  /** One between two words, or before a number sign as in "Job #3", is text, and stays. */
  private static final Pattern BESIDE_SIGN =
      Pattern.compile("(?<![\\p{L}\\p{N}])" + ODD + "|" + ODD + "(?![\\p{L}\\p{N}]|#[^\\h\\v])");

  /** In a command without quotes, each one parts two arguments. */
  private static final Pattern COMMAND = Pattern.compile("(?m)^[ -]*+command *:[^\"'\\[\\n]*+$");

  private OddSpaces() {}

  static String mend(String text) {
    String spaced = BESIDE_SIGN.matcher(INVISIBLE.matcher(text).replaceAll("")).replaceAll(" ");
    return COMMAND
        .matcher(spaced)
        .replaceAll(line -> Matcher.quoteReplacement(line.group().replaceAll(ODD, " ")));
  }
}
