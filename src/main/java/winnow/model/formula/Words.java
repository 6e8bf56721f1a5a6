package winnow.model.formula;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import winnow.problem.Names;

/**
 * The rules for a choice's words in a formula: they are compared, and never computed with. A word
 * that is also a name is read in the one way that makes sense, and refused if both do.
 */
final class Words {
  private final Scope scope;
  private final Code code;

  Words(Scope scope, Code code) {
    this.scope = scope;
    this.code = code;
  }

  /** Makes sure that the value in a register is a number: now, or else when the formula runs. */
  Operand requireNumber(Token at, Operand value, int register) {
    if (value.kind() == Operand.Kind.EITHER) {
      code.set(register, "number(" + code.at(register) + ")");
    } else if (value.kind() == Operand.Kind.WORD) {
      code.set(register, constant(value.token(), at));
    }
    return Operand.NUMBER;
  }

  /** Prepares a register and the next for a test of equality. */
  void match(Token sign, Operand left, Operand right, int register) {
    Double leftWord = right.spelt(left.token());
    Double rightWord = left.spelt(right.token());
    if (rightWord != null) {
      if (isName(right)
          && !isSameName(left.token(), right.token())
          && (left.canEqual(right) || leftWord != null)) {
        throw clash(Objects.requireNonNull(right.token()));
      }
      code.set(register + 1, rightWord.toString());
    } else if (leftWord != null && !(isName(left) && left.canEqual(right))) {
      code.set(register, leftWord.toString());
    } else if (left.isUnlike(right)) {
      requireNumber(sign, left, register);
      requireNumber(sign, right, register + 1);
    }
  }

  /** The value of an {@code if} with these two branches. */
  Operand either(Token at, Operand first, Operand second) {
    refuseClash(first, second);
    refuseClash(second, first);
    if (first.isUnlike(second)) {
      throw new FormulaException(
          at, "One branch of this if is a word and the other a number. Make them alike.");
    }
    return first.or(second);
  }

  private void refuseClash(Operand branch, Operand other) {
    if (other.kind() == Operand.Kind.WORD && isName(branch)) {
      throw clash(Objects.requireNonNull(branch.token()));
    }
  }

  /** Whether a value was read from a name that is a word too. A vector's bare name is the word. */
  private boolean isName(Operand value) {
    Token token = value.token();
    return token != null
        && scope.clashes(token)
        && Objects.requireNonNull(scope.find(token.text())).count() == 0;
  }

  /** A word such as pi or true is the constant where a number is needed. */
  private String constant(@Nullable Token word, Token at) {
    String constant =
        word != null && word.kind() == Token.Kind.NAME && scope.find(word.text()) == null
            ? Scope.CONSTANTS.get(word.text())
            : null;
    if (constant == null) {
      throw new FormulaException(
          at,
          "A choice of words is not a number. Compare it with one of its words, as in if(oven =="
              + " gas, 1, 2), and put quotes round a word that is not a plain name.");
    }
    return constant;
  }

  private static boolean isSameName(@Nullable Token one, @Nullable Token other) {
    return one != null && other != null && one.is(other.text());
  }

  private static FormulaException clash(Token name) {
    return new FormulaException(
        name,
        name.text()
            + " is both a name and a word of a choice. Write "
            + Names.quote(name.text())
            + " for the word, or ("
            + name.text()
            + ") for the value of that name.");
  }
}
