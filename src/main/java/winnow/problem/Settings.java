package winnow.problem;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checked values for a list of declared parameters. Immutable. */
public final class Settings {
  private final List<Parameter<?>> declared;
  private final Map<String, String> given;

  private Settings(List<Parameter<?>> declared, Map<String, String> given) {
    this.declared = declared;
    this.given = Collections.unmodifiableMap(given);
  }

  public static Settings defaults(List<Parameter<?>> declared) {
    return new Settings(List.copyOf(declared), Map.of());
  }

  /**
   * A copy with one value set.
   *
   * @throws InputException if the name is not declared or the value is not allowed
   */
  public Settings with(String name, String text) {
    Map<String, String> copy = new LinkedHashMap<>(given);
    copy.put(name, named(name).canonical(text));
    return new Settings(declared, copy);
  }

  public List<Parameter<?>> declared() {
    return declared;
  }

  /** The values that were set, by name. */
  public Map<String, String> given() {
    return given;
  }

  /** The value or default as text; empty when the default depends on the problem. */
  public String text(String name) {
    return given.getOrDefault(name, named(name).fallback());
  }

  /** The value of a parameter that has a fixed default. */
  public <T> T get(Parameter<T> parameter) {
    return find(parameter).orElseThrow();
  }

  /** The value, unless it is left to a default that depends on the problem. */
  public <T> Optional<T> find(Parameter<T> parameter) {
    String text = text(parameter.name());
    return text.isEmpty() ? Optional.empty() : Optional.of(parameter.parse(text));
  }

  private Parameter<?> named(String name) {
    for (Parameter<?> parameter : declared) {
      if (parameter.name().equals(name)) {
        return parameter;
      }
    }
    throw new InputException(
        Names.unknown("parameter", name, declared.stream().map(Parameter::name).toList()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings that && given.equals(that.given);
  }

  @Override
  public int hashCode() {
    return given.hashCode();
  }

  @Override
  public String toString() {
    return given.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + entry.getValue())
        .collect(Collectors.joining(", "));
  }
}
