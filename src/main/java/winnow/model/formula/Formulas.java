package winnow.model.formula;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import winnow.problem.Constraint;
import winnow.problem.Failure;
import winnow.problem.RandomStream;
import winnow.problem.SimulationException;
import winnow.problem.Simulator;
import winnow.problem.Space;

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
    return new Conditions(text, space, tokens -> function(tokens, space)).read();
  }

  /** Whether a valid formula or constraint has a name in it. */
  public static boolean mentions(String text, String name) {
    return Token.split(text).stream().anyMatch(token -> token.is(name));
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
