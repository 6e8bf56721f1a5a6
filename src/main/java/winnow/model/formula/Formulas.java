package winnow.model.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import winnow.problem.Constraint;
import winnow.problem.Criterion;
import winnow.problem.Expression;
import winnow.problem.Failure;
import winnow.problem.Limit;
import winnow.problem.MultiOutputSimulator;
import winnow.problem.Objective;
import winnow.problem.RandomStream;
import winnow.problem.Responses;
import winnow.problem.SimulationException;
import winnow.problem.Simulator;
import winnow.problem.Space;

/**
 * Compiles formulas, expressions, constraints and limits. Mistakes are thrown as {@link
 * FormulaException}s.
 */
public final class Formulas {
  /** Only a simulator can draw, so nothing reads this. */
  private static final RandomStream UNUSED = new RandomStream(0);

  private static final double[] NO_OUTPUTS = {};

  private Formulas() {}

  /** A formula over some variables and named columns of data. */
  public static Simulator simulator(String text, Space space, Map<String, double[]> data) {
    Scope scope = new Scope(space, data);
    Compiled compiled = new Parser(Token.split(text), scope, true).formula().compile();
    double[][] tables = scope.tables();
    return (x, random) -> simulate(compiled, x, random, tables, NO_OUTPUTS);
  }

  /** Likewise with some of its lines as outputs, in the order of {@link FormulaOutputs}. */
  public static Simulator simulator(
      String text, Space space, Map<String, double[]> data, List<String> lines) {
    if (lines.isEmpty()) {
      return simulator(text, space, data);
    }
    int count = FormulaOutputs.of(text, lines).names().size();
    Scope scope = new Scope(space, data);
    Compiled compiled =
        new Parser(Token.split(text), scope, true).formula(lines, count > lines.size()).compile();
    double[][] tables = scope.tables();
    return (MultiOutputSimulator)
        (x, random) -> {
          double[] row = new double[count];
          simulate(compiled, x, random, tables, row);
          return row;
        };
  }

  /** An expression over variables and named outputs, such as {@code 22*agents + 40*lost}. */
  public static Expression expression(String text, Space space, List<String> outputs) {
    return expression(Token.split(text), space, outputs);
  }

  /**
   * What one or two objectives, and some limits, make of named outputs.
   *
   * @param main the index of the output that an objective without an expression is taken of
   */
  public static Responses responses(
      List<Objective> objectives, List<Limit> limits, Space space, List<String> outputs, int main) {
    Expression usual = Expression.output(main);
    List<Criterion> criteria =
        objectives.stream()
            .map(
                each ->
                    new Criterion(
                        each,
                        each.expression().isEmpty()
                            ? usual
                            : expression(each.expression(), space, outputs)))
            .toList();
    return new Responses(
        outputs,
        criteria.get(0).expression(),
        limits,
        criteria.size() == 1 ? null : criteria.get(1));
  }

  /**
   * An entry of {@code constraints}: limits such as {@code mean(wait) <= 20}, constraints on the
   * variables, or both, joined by {@code and}. A chain such as {@code 1 <= a <= b} gives several.
   */
  public static Requirements requirements(String text, Space space, List<String> outputs) {
    List<Token> tokens = Token.split(text);
    Optional<Token> statistic = Limits.statisticIn(tokens);
    if (statistic.isEmpty()) {
      return new Requirements(constraints(text, tokens, space, outputs), List.of());
    }
    if (Token.pieces(tokens, "or").size() > 1) {
      throw new FormulaException(
          statistic.get(),
          "Every limit must hold, so \"or\" cannot join them. It can join events, as in"
              + " probability(wait > 60 or lost > 5) <= 0.05.");
    }
    Limits reader = new Limits(text, space, outputs, part -> expression(part, space, outputs));
    List<Constraint> constraints = new ArrayList<>();
    List<Limit> limits = new ArrayList<>();
    for (List<Token> part : Token.pieces(tokens, "and")) {
      if (Limits.statisticIn(part).isPresent()) {
        limits.addAll(reader.read(part));
      } else {
        String written = Token.between(text, part.get(0), part.get(part.size() - 1));
        constraints.addAll(constraints(written, part, space, outputs));
      }
    }
    return new Requirements(constraints, limits);
  }

  /** Whether an entry of {@code constraints} has a statistic in it. Nothing is compiled. */
  public static boolean hasLimit(String text) {
    return Limits.statisticIn(Token.split(text)).isPresent();
  }

  /** Whether a valid formula or constraint has a name in it. */
  public static boolean mentions(String text, String name) {
    return Token.split(text).stream().anyMatch(token -> token.is(name));
  }

  /**
   * The outputs that some objectives, or the limits among some entries of {@code constraints},
   * read.
   *
   * @param main the output that an objective without an expression is taken of
   */
  public static Set<String> outputsRead(
      List<Objective> objectives, List<String> constraints, List<String> outputs, String main) {
    List<String> texts =
        Stream.concat(
                objectives.stream()
                    .map(each -> each.expression().isEmpty() ? main : each.expression()),
                constraints.stream())
            .toList();
    return outputs.stream()
        .filter(name -> texts.stream().anyMatch(text -> mentions(text, name)))
        .collect(Collectors.toUnmodifiableSet());
  }

  private static double simulate(
      Compiled compiled, double[] x, RandomStream random, double[][] tables, double[] row)
      throws SimulationException {
    try {
      return compiled.evaluate(x, random, tables, row);
    } catch (Compiled.BadValue e) {
      throw new SimulationException(Failure.of(String.valueOf(e.getMessage())));
    }
  }

  /** The outputs are not in scope, where they could hide a choice's word, but explain a mistake. */
  private static List<Constraint> constraints(
      String text, List<Token> tokens, Space space, List<String> outputs) {
    try {
      return new Conditions(
              text,
              space,
              side -> {
                Expression value = compile(side, new Scope(space, Map.of()));
                return x -> value.at(x, NO_OUTPUTS);
              })
          .read(tokens);
    } catch (FormulaException e) {
      throw tokens.stream()
          .filter(token -> token.line() == e.line() && token.column() == e.column())
          .filter(token -> outputs.stream().anyMatch(token::is))
          .filter(token -> new Scope(space, Map.of()).find(token.text()) == null)
          .findFirst()
          .map(Formulas::needsStatistic)
          .orElse(e);
    }
  }

  private static FormulaException needsStatistic(Token output) {
    return new FormulaException(
        output,
        ("@ is an output, which differs between replications. Limit a statistic of it, as in"
                + " mean(@) <= 20, quantile(@, 0.9) <= 20 or probability(@ > 20) <= 0.05.")
            .replace("@", output.text()));
  }

  private static Expression expression(List<Token> tokens, Space space, List<String> outputs) {
    if (tokens.size() > 1 && tokens.get(1).is("=")) {
      throw new FormulaException(tokens.get(1), "Write == to compare.");
    }
    return compile(tokens, Scope.ofReplication(space, outputs));
  }

  private static Expression compile(List<Token> tokens, Scope scope) {
    Compiled compiled = new Parser(tokens, scope, false).formula().compile();
    double[][] tables = scope.tables();
    return (x, outputs) -> {
      try {
        return compiled.evaluate(x, UNUSED, tables, outputs);
      } catch (Compiled.BadValue undefinedHere) {
        return Double.NaN;
      }
    };
  }
}
