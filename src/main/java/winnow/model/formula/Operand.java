package winnow.model.formula;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an expression's value before the formula runs.
 *
 * @param values the values of a choice that it can take, each with the number that stands for it
 * @param token the name or quoted text that is the whole expression, if there is one
 */
record Operand(Kind kind, Map<String, Double> values, @Nullable Token token) {
  /** What a value can be. */
  enum Kind {
    NUMBER,
    WORD,
    /** The value of a choice that has both. */
    EITHER
  }

  static final Operand NUMBER = new Operand(Kind.NUMBER, Map.of(), null);

  /** This value, written as one token, or with null as something longer. */
  Operand written(@Nullable Token as) {
    return new Operand(kind, values, as);
  }

  /** Whether one is surely a number and the other surely a word. */
  boolean isUnlike(Operand other) {
    return kind != other.kind && kind != Kind.EITHER && other.kind != Kind.EITHER;
  }

  boolean canEqual(Operand other) {
    return (kind != Kind.WORD && other.kind != Kind.WORD)
        || !Collections.disjoint(values.values(), other.values.values());
  }

  /** The value of an expression that is this or the other. */
  Operand or(Operand other) {
    Map<String, Double> both = new HashMap<>(values);
    both.putAll(other.values);
    return new Operand(kind == other.kind ? kind : Kind.EITHER, both, null);
  }

  /** What stands for the value of this choice that a token spells, or null if it spells none. */
  @Nullable Double spelt(@Nullable Token by) {
    return by == null || values.size() < 2 ? null : values.get(by.text());
  }
}
