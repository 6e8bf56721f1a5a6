package winnow.model.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import winnow.problem.Constraint;
import winnow.problem.Failure;
import winnow.problem.RandomStream;
import winnow.problem.SimulationException;
import winnow.problem.Simulator;
import winnow.problem.Space;
import winnow.problem.Variable;

/** Compiles formulas and constraints. Mistakes are thrown as {@link FormulaException}s. */
public final class Formulas {
  /** Constraints cannot draw, so nothing reads this. */
  private static final RandomStream UNUSED = new RandomStream(0);

  private Formulas() {}

  /** A formula over some variables and named columns of data. */
  public static Simulator simulator(String text, Space space, Map<String, double[]> data) {
    Scope scope = new Scope(space, data);
    Compiled compiled = new Parser(Token.split(text), scope, true).formula().compile();
    double[][] tables = scope.tables();
    return (x, random) -> {
      try {
        return compiled.evaluate(x, random, tables);
      } catch (Compiled.BadValue e) {
        throw new SimulationException(Failure.of(String.valueOf(e.getMessage())));
      }
    };
  }

  /** A condition such as {@code a + b <= 5}; a chain such as {@code 1 <= a <= b} gives several. */
  public static List<Constraint> constraints(String text, Space space) {
    List<Token> tokens = Token.split(text);
    List<Integer> cuts = new ArrayList<>(List.of(-1));
    boolean logical = false;
    for (int i = 0, depth = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      depth += token.depthChange();
      if (depth == 0 && (token.is("=") || Parser.COMPARISONS.stream().anyMatch(token::is))) {
        cuts.add(i);
      }
      logical |= depth == 0 && Stream.of("and", "or", "not", "!=").anyMatch(token::is);
    }
    boolean onChoices =
        space.variables().stream()
                .filter(variable -> variable.type() == Variable.Type.CHOICE)
                .anyMatch(variable -> tokens.get(0).is(variable.name()))
            && tokens.stream().anyMatch(token -> token.is("=="));
    if (logical || onChoices) {
      return List.of(Constraint.atLeast(text, function(tokens, space), 1));
    }
    if (cuts.size() == 1) {
      function(tokens, space);
      throw new FormulaException(
          tokens.get(tokens.size() - 1), "A constraint needs a comparison, as in a + b <= 10.");
    }
    cuts.add(tokens.size() - 1);
    List<ToDoubleFunction<double[]>> sides = new ArrayList<>();
    for (int i = 1; i < cuts.size(); i++) {
      Token end = tokens.get(cuts.get(i));
      List<Token> side = new ArrayList<>(tokens.subList(cuts.get(i - 1) + 1, cuts.get(i)));
      if (side.isEmpty()) {
        throw new FormulaException(end, "A comparison needs something on each side.");
      }
      side.add(new Token(Token.Kind.END, "", end.line(), end.column()));
      sides.add(function(side, space));
    }
    return IntStream.range(1, sides.size())
        .mapToObj(
            i -> compare(text, sides.get(i - 1), tokens.get(cuts.get(i)).text(), sides.get(i)))
        .toList();
  }

  private static Constraint compare(
      String text, ToDoubleFunction<double[]> left, String sign, ToDoubleFunction<double[]> right) {
    return switch (sign) {
      case "<=" -> new Constraint(text, left, right, Constraint.Relation.AT_MOST);
      case ">=" -> new Constraint(text, right, left, Constraint.Relation.AT_MOST);
      case "<" -> new Constraint(text, left, right, Constraint.Relation.BELOW);
      case ">" -> new Constraint(text, right, left, Constraint.Relation.BELOW);
      default -> new Constraint(text, left, right, Constraint.Relation.EQUAL);
    };
  }

  private static ToDoubleFunction<double[]> function(List<Token> tokens, Space space) {
    Scope scope = new Scope(space, Map.of());
    Compiled compiled = new Parser(tokens, scope, false).formula().compile();
    double[][] tables = scope.tables();
    return x -> {
      try {
        return compiled.evaluate(x, UNUSED, tables);
      } catch (Compiled.BadValue undefinedHere) {
        return Double.NaN;
      }
    };
  }
}
