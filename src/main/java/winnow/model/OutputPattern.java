package winnow.model;

import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import winnow.problem.InputException;
import winnow.problem.Names;
import winnow.stats.Figures;

/**
 * A user's regular expression, which cannot hang a run. Its effort is counted in characters read
 * and not in seconds, so that it ends the same way on every machine.
 */
public final class OutputPattern {
  private static final int LONGEST = 1000;
  private static final long MOST_STEPS = 200_000_000;

  private final Pattern pattern;

  /**
   * Compiles a pattern, in which ^ and $ are the ends of a line.
   *
   * @throws InputException if it is none
   */
  public OutputPattern(String text) {
    if (text.length() > LONGEST) {
      throw new InputException(
          "A pattern can have at most " + Figures.count(LONGEST) + " characters.");
    }
    try {
      pattern = Pattern.compile(text, Pattern.MULTILINE);
    } catch (PatternSyntaxException e) {
      throw new InputException(
          "The pattern "
              + Names.quote(text)
              + " is not a regular expression: "
              + e.getDescription()
              + (e.getIndex() < 0 ? "" : " near character " + (e.getIndex() + 1))
              + ". Write one such as lost: (\\S+), with a \\ before a bracket that is text.",
          e);
    }
    if (pattern.matcher("").groupCount() > 1) {
      throw new InputException(
          "The pattern "
              + Names.quote(text)
              + " has several groups. Keep the one round the number, and write the others as"
              + " (?:…).");
    }
  }

  /**
   * Shows each match to a visitor: what its group holds, or all of it if it has none, and then all
   * of it.
   *
   * @throws InputException if the search takes too long or goes too deep
   */
  public void search(String text, BiConsumer<String, String> visitor) {
    Matcher matcher = pattern.matcher(new Metered(text));
    int group = matcher.groupCount();

    try {
      while (matcher.find()) {
        if (matcher.end(group) > matcher.start(group)) {
          visitor.accept(matcher.group(group), matcher.group());
        }
      }
    } catch (StackOverflowError e) {
      throw refusal("repeats a group too often. Write [ab]* for (a|b)*, and (?s).* for (.|\\n)*.");
    }
  }

  private InputException refusal(String why) {
    return new InputException("The pattern " + Names.quote(pattern.pattern()) + " " + why);
  }

  /** A text that gives up when it has been read too often. */
  private final class Metered implements CharSequence {
    private final String text;
    private long steps;

    Metered(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      if (++steps > MOST_STEPS) {
        throw refusal(
            "takes more than "
                + MOST_STEPS / 1_000_000
                + " million steps. Begin it with plain text, not with .*, and do not repeat a"
                + " repetition as (a+)+ does.");
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
