package winnow.model.formula;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winnow.problem.Decimals;
import winnow.problem.Names;
import winnow.problem.Space;
import winnow.problem.Variable;

/**
 * The names that a formula can use, and the Java that reads each. No user's text gets into that
 * Java.
 */
final class Scope {
  /**
   * Something with a name.
   *
   * @param read the Java for its value; for a vector, with %s in place of the index
   * @param count the length of a vector, otherwise 0
   * @param words whether its value is one of a choice's words, and so no number
   * @param local whether the formula defined it, and so may redefine it
   */
  record Entry(String read, int count, boolean words, boolean local) {}

  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final List<String> words = new ArrayList<>();
  private final List<double[]> tables = new ArrayList<>();

  Scope(Space space, Map<String, double[]> data) {
    data.forEach((name, values) -> columns.put(name, table(values)));
    int offset = 0;
    for (Variable variable : space.variables()) {
      String read = "x[" + offset + (variable.isVector() ? " + %s]" : "]");
      boolean choice = variable.type() == Variable.Type.CHOICE;
      boolean textual = choice && !variable.values().stream().allMatch(Scope::isNumber);
      if (choice) {
        double[] values =
            variable.values().stream()
                .mapToDouble(value -> textual ? wordNumber(value) : Decimals.real(value))
                .toArray();
        read = "tables[" + table(values) + "][(int) " + read + "]";
      }
      entries.put(
          variable.name(),
          new Entry(read, variable.isVector() ? variable.size() : 0, textual, false));
      offset += variable.size();
    }
  }

  double[][] tables() {
    return tables.toArray(double[][]::new);
  }

  @Nullable Entry find(String name) {
    return entries.get(name);
  }

  void define(String name, Entry entry) {
    entries.put(name, entry);
  }

  void forget(String name) {
    entries.remove(name);
  }

  /** A name, a constant or a word of a choice. */
  Entry resolve(Token token) {
    String name = token.text();
    Entry entry = token.kind() == Token.Kind.TEXT ? null : entries.get(name);
    if (entry != null) {
      return entry;
    }
    if (words.contains(name)) {
      return new Entry(Integer.toString(words.indexOf(name)), 0, true, false);
    }
    if (token.kind() == Token.Kind.TEXT) {
      throw new FormulaException(token, Names.unknown("choice", name, words));
    }
    if (columns.containsKey(name)) {
      throw new FormulaException(token, name + " is a data column. Write draw(" + name + ").");
    }
    String constant = Map.of("pi", "Math.PI", "true", "1", "false", "0").get(name);
    if (constant == null) {
      throw new FormulaException(
          token,
          Names.unknown(
              "name", name, Stream.concat(entries.keySet().stream(), words.stream()).toList()));
    }
    return new Entry(constant, 0, false, false);
  }

  String column(Token token) {
    Integer table = columns.get(token.text());
    if (table == null) {
      throw new FormulaException(
          token, Names.unknown("data column", token.text(), columns.keySet()));
    }
    return "tables[" + table + "]";
  }

  private int table(double[] values) {
    tables.add(values);
    return tables.size() - 1;
  }

  private int wordNumber(String word) {
    if (!words.contains(word)) {
      words.add(word);
    }
    return words.indexOf(word);
  }

  private static boolean isNumber(String value) {
    return value.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?");
  }
}
