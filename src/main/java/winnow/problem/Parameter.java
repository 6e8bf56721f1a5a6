package winnow.problem;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import winnow.stats.Figures;

/**
 * One setting of a solver, problem or study. Forms, study files, listings and the manual's tables
 * all come from this declaration.
 *
 * @param name the key in a study file; a dot nests it
 * @param label the caption in a form
 * @param help one or two sentences on what it does
 * @param domain the values that it takes
 * @param fallback the default as text, or empty when the default depends on the problem
 * @param unset the word for an empty default
 * @param <T> the type of its values
 */
public record Parameter<T>(
    String name, String label, String help, Domain<T> domain, String fallback, String unset) {
  private Parameter(String name, String label, String help, Domain<T> domain, String fallback) {
    this(name, label, help, domain, fallback, "auto");
  }

  /** The kind of control and of YAML value that a parameter needs. */
  public enum Type {
    INTEGER,
    REAL,
    CHOICE,
    FLAG
  }

  /**
   * The values that a parameter takes.
   *
   * @param parser reads typed text, or throws an {@link InputException}
   * @param <T> the type of the values
   */
  public record Domain<T>(
      Type type, double min, double max, List<String> choices, Function<String, T> parser) {
    /** Such as "1 to 100" or "mean, fuzzy, median". */
    public String describe() {
      return choices.isEmpty()
          ? Figures.exact(min) + " to " + Figures.exact(max)
          : String.join(", ", choices);
    }
  }

  public static Parameter<Integer> integer(
      String name, String label, int min, int max, String help) {
    Function<String, Integer> parser =
        text -> (int) inRange((double) Decimals.whole(text), min, max);
    return new Parameter<>(
        name, label, help, new Domain<>(Type.INTEGER, min, max, List.of(), parser), "");
  }

  public static Parameter<Double> real(
      String name, String label, double min, double max, String help) {
    Function<String, Double> parser = text -> inRange(Decimals.real(text), min, max);
    return new Parameter<>(
        name, label, help, new Domain<>(Type.REAL, min, max, List.of(), parser), "");
  }

  public static <E extends Enum<E>> Parameter<E> choice(
      String name, String label, E fallback, String help) {
    Class<E> type = fallback.getDeclaringClass();
    List<String> choices = Stream.of(type.getEnumConstants()).map(Names::of).toList();
    Domain<E> domain =
        new Domain<>(Type.CHOICE, 0, 0, choices, text -> Names.parse(type, "value", text));
    return new Parameter<>(name, label, help, domain, Names.of(fallback));
  }

  public static Parameter<Boolean> flag(String name, String label, boolean fallback, String help) {
    Domain<Boolean> domain =
        new Domain<>(Type.FLAG, 0, 0, List.of("true", "false"), Parameter::parseFlag);
    return new Parameter<>(name, label, help, domain, Boolean.toString(fallback));
  }

  /** Reads true or false, also spelt yes or no, on or off. */
  public static boolean parseFlag(String text) {
    return switch (Names.trim(text).toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw new InputException(Names.quote(text) + " is neither true nor false.");
    };
  }

  public Parameter<T> withDefault(T value) {
    return new Parameter<>(name, label, help, domain, format(value));
  }

  /** This parameter, which does nothing unless it is set. */
  public Parameter<T> optional() {
    return new Parameter<>(name, label, help, domain, "", "none");
  }

  /** The default, which must not depend on the problem. */
  public T usual() {
    return parse(fallback);
  }

  /** The default in words. */
  public String describeDefault() {
    return fallback.isEmpty() ? unset : fallback;
  }

  public T parse(String text) {
    return domain.parser().apply(text);
  }

  /** The one spelling of a value that files and labels use. */
  public String canonical(String text) {
    return format(parse(text));
  }

  private String format(T value) {
    if (value instanceof Enum<?> constant) {
      return Names.of(constant);
    }
    return value instanceof Double number ? Figures.exact(number) : value.toString();
  }

  private static double inRange(double value, double min, double max) {
    if (!(value >= min && value <= max)) {
      throw new InputException(
          "Must be from "
              + Figures.exact(min)
              + " to "
              + Figures.exact(max)
              + ", not "
              + Figures.exact(value)
              + ".");
    }
    return value;
  }
}
