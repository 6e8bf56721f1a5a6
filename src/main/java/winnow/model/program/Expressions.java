package winnow.model.program;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the names in a program's text that label a value from those that are part of a formula. */
final class Expressions {
  private static final String WORD = "[\\p{L}\\p{N}_.]";

  /** Such as "gain: vout/vin" at the start of a line, as circuit simulators print a measurement. */
  private static final Pattern MEASUREMENT =
      Pattern.compile("\\h*+(\\p{L}[\\p{L}\\p{N}_.]*+):\\h*+([^=:;\"'\\[\\]{}]++)");

  /** Two words side by side, a comma, or a value before a dash or a slash that ends its pair. */
  private static final Pattern PROSE =
      Pattern.compile(WORD + "\\h++" + WORD + "|,|^[-+]?[\\d.]" + WORD + "*+\\h++[-+/|]");

  private static final Pattern BRACKETS = Pattern.compile("\\([^()]*+\\)");
  private static final Pattern OPERATOR = Pattern.compile("[*/+^(]|\\H-|-\\H");

  /** A dash between spaces is not among the signs, because logs put it between their fields. */
  private static final Pattern JOINED =
      Pattern.compile("(?:(?:" + WORD + "|\\))\\h*+[*/+^]++\\h*+|\\)-)$");

  private static final Pattern AFTER_A_PAIR =
      Pattern.compile("[=:]\\h*+[-+]?[\\d.][^\\h*/+^]*+\\h*+[*/+^]++\\h*+$");

  /**
   * The left side of a line such as {@code gain: vout/vin=9.8}.
   *
   * @param computed whether it is surely a formula, and not a heading and a name
   */
  record Measurement(String name, boolean computed) {}

  private Expressions() {}

  /** What a line measures, given its text up to the equals sign. */
  static Optional<Measurement> measurement(String left) {
    Matcher parts = MEASUREMENT.matcher(left);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String formula = parts.group(2).strip();
    String flat = formula;
    for (Matcher inner = BRACKETS.matcher(flat); inner.find(); inner = BRACKETS.matcher(flat)) {
      flat = inner.replaceAll("_");
    }
    return flat.contains("(") || flat.contains(")") || PROSE.matcher(flat).find()
        ? Optional.empty()
        : Optional.of(new Measurement(parts.group(1), OPERATOR.matcher(formula).find()));
  }

  /** Whether a name that follows some text of its line is joined to that by an operator. */
  static boolean joinsTo(String before) {
    return JOINED.matcher(before).find() && !AFTER_A_PAIR.matcher(before).find();
  }
}
