package winnow.model.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import winnow.problem.Names;

/**
 * Reads a formula by recursive descent and writes its {@link Code}.
 *
 * <p>Each rule leaves its value in the register that it is given, and returns whether that value is
 * a word of a choice rather than a number.
 */
final class Parser {
  private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

  private static final int DEEPEST = 100;
  private static final Set<String> MATH =
      Set.of("sin", "cos", "tan", "exp", "log", "sqrt", "abs", "floor");
  private static final Map<String, String> DRAWS =
      Map.of(
          "normal",
          "mean, sd",
          "uniform",
          "a, b",
          "exponential",
          "mean",
          "lognormal",
          "mu, sigma",
          "triangular",
          "a, mode, b",
          "poisson",
          "mean",
          "bernoulli",
          "p",
          "studentT",
          "df",
          "draw",
          "data");
  private static final List<String> FUNCTIONS =
      Stream.of(MATH, DRAWS.keySet(), Set.of("round", "min", "max", "if", "sum", "product"))
          .flatMap(Set::stream)
          .sorted()
          .toList();

  private final List<Token> tokens;
  private final Scope scope;
  private final boolean drawsAllowed;
  private final Code code = new Code();
  private int next;
  private int depth;

  Parser(List<Token> tokens, Scope scope, boolean drawsAllowed) {
    this.tokens = tokens;
    this.scope = scope;
    this.drawsAllowed = drawsAllowed;
  }

  /** Lines of {@code name = expression}, then the result. */
  Code formula() {
    while (peek().kind() == Token.Kind.NAME && tokens.get(next + 1).is("=")) {
      assignment();
    }
    if (peek().kind() == Token.Kind.END) {
      throw new FormulaException(peek(), "The formula needs a last line that gives its result.");
    }
    number(0);
    if (peek().kind() == Token.Kind.LINE_END) {
      throw new FormulaException(
          tokens.get(next + 1),
          "Nothing can follow the result. Give the line before this one a name, as in a = …");
    }
    endOfLine();
    return code;
  }

  private void assignment() {
    Token name = take();
    Scope.Entry before = scope.find(name.text());
    if (before != null && !before.local()) {
      throw new FormulaException(
          name, name.text() + " is a variable, which only the search can set.");
    }
    take();
    boolean words = disjunction(0);
    String local = code.freshName();
    code.add("double " + local + " = t0;");
    scope.define(name.text(), new Scope.Entry(local, 0, words, true));
    endOfLine();
  }

  private void endOfLine() {
    if (peek().kind() == Token.Kind.LINE_END) {
      take();
    } else if (peek().kind() != Token.Kind.END) {
      String hint =
          switch (peek().text()) {
            case "," -> " Write decimals with a point.";
            case "=" -> " Write == to compare.";
            case ")", "]" -> " It closes no bracket.";
            default -> " Is a sign such as * missing?";
          };
      throw new FormulaException(peek(), peek().describe() + " is not expected here." + hint);
    }
  }

  private void number(int register) {
    numeric(peek(), disjunction(register));
  }

  private boolean disjunction(int register) {
    return logical(register, "or", "== 0", this::conjunction);
  }

  private boolean conjunction(int register) {
    return logical(register, "and", "!= 0", this::negation);
  }

  private boolean logical(int register, String word, String undecided, IntPredicate operand) {
    boolean words = operand.test(register);
    while (peek().is(word)) {
      Token sign = take();
      code.add("if (" + code.at(register) + undecided + ") {");
      numeric(sign, operand.test(register) || words);
      code.add("}");
      code.set(register, code.at(register) + " != 0 ? 1.0 : 0.0");
    }
    return words;
  }

  private boolean negation(int register) {
    if (!peek().is("not")) {
      return comparison(register);
    }
    numeric(take(), nested(() -> negation(register)));
    code.set(register, code.at(register) + " == 0 ? 1.0 : 0.0");
    return false;
  }

  private boolean comparison(int register) {
    boolean words = terms(register);
    if (!isComparison(peek())) {
      return words;
    }
    Token sign = take();
    boolean otherWords = terms(register + 1);
    boolean equality = sign.is("==") || sign.is("!=");
    numeric(sign, equality ? words != otherWords : (words || otherWords));
    if (isComparison(peek())) {
      throw new FormulaException(peek(), "Join two comparisons with \"and\".");
    }
    code.set(register, code.at(register) + sign.text() + code.at(register + 1) + " ? 1.0 : 0.0");
    return false;
  }

  private boolean terms(int register) {
    return arithmetic(register, "+", "-", this::factors);
  }

  private boolean factors(int register) {
    return arithmetic(register, "*", "/", this::signed);
  }

  private boolean arithmetic(int register, String one, String other, IntPredicate operand) {
    boolean words = operand.test(register);
    while (peek().is(one) || peek().is(other)) {
      Token sign = take();
      if (sign.is("*") && peek().is("*")) {
        throw new FormulaException(sign, "Write ^ for a power.");
      }
      numeric(sign, operand.test(register + 1) || words);
      code.set(register, code.at(register) + " " + sign.text() + " " + code.at(register + 1));
    }
    return words;
  }

  private boolean signed(int register) {
    if (peek().is("-") || peek().is("+")) {
      Token sign = take();
      numeric(sign, nested(() -> signed(register)));
      code.set(register, sign.text() + code.at(register));
      return false;
    }
    boolean words = nested(() -> primary(register));
    if (peek().is("^")) {
      numeric(take(), nested(() -> signed(register + 1)) || words);
      code.set(register, "Math.pow(" + code.at(register) + ", " + code.at(register + 1) + ")");
    }
    return words;
  }

  private boolean primary(int register) {
    Token token = take();
    if (token.kind() == Token.Kind.NUMBER) {
      double value = Double.parseDouble(token.text());
      if (Double.isInfinite(value)) {
        throw new FormulaException(token, "This number is too large.");
      }
      code.set(register, Double.toString(value < Double.MIN_NORMAL ? 0 : value));
      return false;
    }
    if (token.is("(")) {
      boolean words = disjunction(register);
      expect(")", "");
      return words;
    }
    if (token.kind() != Token.Kind.NAME && token.kind() != Token.Kind.TEXT) {
      throw new FormulaException(
          token, "A number or a name is needed before " + token.describe() + ".");
    }
    boolean called = token.kind() == Token.Kind.NAME && peek().is("(");
    return called ? call(token, register) : named(token, register);
  }

  private boolean named(Token name, int register) {
    Scope.Entry entry = scope.resolve(name);
    if (entry.count() == 0) {
      if (peek().is("[")) {
        throw new FormulaException(peek(), name.text() + " is not a vector.");
      }
      code.set(register, entry.read());
      return entry.words();
    }
    expect("[", name.text() + " is a vector; write " + name.text() + "[1] for its first element.");
    Token index = peek();
    if (index.kind() == Token.Kind.NUMBER && tokens.get(next + 1).is("]")) {
      double value = Double.parseDouble(index.text());
      if (value < 1 || value > entry.count() || value != Math.rint(value)) {
        throw new FormulaException(
            index, "The elements of " + name.text() + " are numbered 1 to " + entry.count() + ".");
      }
    }
    number(register);
    expect("]", "");
    code.set(
        register,
        entry.read().replace("%s", "element(" + code.at(register) + ", " + entry.count() + ")"));
    return entry.words();
  }

  private boolean call(Token function, int register) {
    String name = function.text();
    if (!FUNCTIONS.contains(name)) {
      throw new FormulaException(function, Names.unknown("function", name, FUNCTIONS));
    }
    if (DRAWS.containsKey(name) && !drawsAllowed) {
      throw new FormulaException(function, "A constraint cannot be random.");
    }
    String usage =
        "Write "
            + name
            + "("
            + switch (name) {
              case "if" -> "condition, a, b";
              case "sum", "product" -> "i, first, last, term";
              case "min", "max" -> "a, b, …";
              default -> DRAWS.getOrDefault(name, "a");
            }
            + ").";
    take();
    boolean words = false;
    switch (name) {
      case "if" -> words = conditional(function, register, usage);
      case "sum", "product" -> loop(name.equals("sum"), register, usage);
      case "min", "max" -> extreme(name, register, usage);
      case "draw" -> code.set(register, "draw(random, " + scope.column(take()) + ")");
      default -> fixedCall(name, register, usage);
    }
    expect(")", usage);
    return words;
  }

  private void fixedCall(String name, int register, String usage) {
    List<String> arguments =
        new ArrayList<>(DRAWS.containsKey(name) ? List.of("random") : List.of());
    long count = DRAWS.getOrDefault(name, "").chars().filter(c -> c == ',').count() + 1;
    for (int i = 0; i < count; i++) {
      if (i > 0) {
        expect(",", usage);
      }
      number(register + i);
      arguments.add(code.at(register + i));
    }
    code.set(
        register,
        (MATH.contains(name) ? "Math." : "") + name + "(" + String.join(", ", arguments) + ")");
  }

  private void extreme(String name, int register, String usage) {
    number(register);
    do {
      expect(",", usage);
      number(register + 1);
      code.set(
          register, "Math." + name + "(" + code.at(register) + ", " + code.at(register + 1) + ")");
    } while (peek().is(","));
  }

  private boolean conditional(Token function, int register, String usage) {
    number(register);
    expect(",", usage);
    code.add("if (" + code.at(register) + " != 0) {");
    boolean words = disjunction(register);
    expect(",", usage);
    code.add("} else {");
    numeric(function, disjunction(register) != words);
    code.add("}");
    return words;
  }

  private void loop(boolean adding, int register, String usage) {
    Token counter = take();
    if (counter.kind() != Token.Kind.NAME || scope.find(counter.text()) != null) {
      throw new FormulaException(
          counter, "The counter needs a name that is not yet in use. " + usage);
    }
    String index = code.freshName();
    String last = code.freshName();
    code.add("{");
    for (String limit : List.of(index, last)) {
      expect(",", usage);
      number(register);
      code.add("int " + limit + " = bound(" + code.at(register) + ");");
    }
    expect(",", usage);
    code.add("terms = terms(terms, " + index + ", " + last + ");");
    code.set(register, adding ? "0" : "1");
    code.add("for (; " + index + " <= " + last + "; " + index + "++) {");
    scope.define(counter.text(), new Scope.Entry(index, 0, false, false));
    number(register + 1);
    scope.forget(counter.text());
    code.add(code.at(register) + (adding ? " += " : " *= ") + code.at(register + 1) + "; } }");
  }

  private boolean nested(BooleanSupplier rule) {
    if (++depth > DEEPEST) {
      throw new FormulaException(peek(), "A formula can nest at most " + DEEPEST + " levels deep.");
    }
    boolean words = rule.getAsBoolean();
    depth--;
    return words;
  }

  private static void numeric(Token at, boolean words) {
    if (words) {
      throw new FormulaException(
          at,
          "A choice of words is not a number. Compare it with one of its words, as in if(oven =="
              + " gas, 1, 2).");
    }
  }

  private static boolean isComparison(Token token) {
    return token.kind() == Token.Kind.SIGN && COMPARISONS.contains(token.text());
  }

  private void expect(String sign, String hint) {
    if (!peek().is(sign)) {
      throw new FormulaException(
          peek(),
          ("A " + Names.quote(sign) + " is needed before " + peek().describe() + ". " + hint)
              .strip());
    }
    take();
  }

  private Token peek() {
    return tokens.get(next);
  }

  private Token take() {
    Token token = peek();
    next += token.kind() == Token.Kind.END ? 0 : 1;
    return token;
  }
}
