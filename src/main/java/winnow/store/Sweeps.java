package winnow.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import winnow.problem.Parameter;
import winnow.problem.Settings;

/** Reads declared parameters from a mapping. A list of values gives one variant for each. */
final class Sweeps {
  private static final int MOST_VARIANTS = 1000;

  /**
   * One combination of values.
   *
   * @param suffix names the swept values, such as " dimension=4"
   */
  record Variant(Settings settings, String suffix) {}

  private Sweeps() {}

  /** The keys that some parameters add to a mapping, after its own. */
  static List<String> keys(List<Parameter<?>> parameters, String... own) {
    return Stream.concat(
            Stream.of(own),
            parameters.stream().map(parameter -> parameter.name().split("\\.", 2)[0]))
        .distinct()
        .toList();
  }

  static List<Variant> read(Field.Entries entries, Settings defaults) {
    List<Variant> variants = List.of(new Variant(defaults, ""));
    for (Parameter<?> parameter : defaults.declared()) {
      List<Field> values = find(entries, parameter, defaults).map(Field::items).orElse(List.of());
      if (values.isEmpty()) {
        continue;
      }
      if ((long) variants.size() * values.size() > MOST_VARIANTS) {
        throw values.get(0).error("A sweep can have at most " + MOST_VARIANTS + " combinations.");
      }
      List<Variant> grown = new ArrayList<>();
      for (Variant variant : variants) {
        for (Field value : values) {
          Settings settings = value.as(text -> variant.settings().with(parameter.name(), text));
          grown.add(
              new Variant(
                  settings,
                  variant.suffix()
                      + (values.size() == 1
                          ? ""
                          : " " + parameter.name() + "=" + settings.text(parameter.name()))));
        }
      }
      variants = grown;
    }
    return variants;
  }

  /** A dotted name is nested. A bare value, as in "noise: none", is the group's first parameter. */
  private static Optional<Field> find(Field.Entries entries, Parameter<?> parameter, Settings all) {
    String[] path = parameter.name().split("\\.", 2);
    Optional<Field> outer = entries.find(path[0]);
    if (path.length == 1 || outer.isEmpty()) {
      return outer;
    }
    List<String> inner =
        all.declared().stream()
            .map(Parameter::name)
            .filter(name -> name.startsWith(path[0] + "."))
            .map(name -> name.substring(path[0].length() + 1))
            .toList();
    return outer.get().isMap()
        ? outer.get().entries(inner).find(path[1])
        : outer.filter(bare -> inner.get(0).equals(path[1]));
  }
}
