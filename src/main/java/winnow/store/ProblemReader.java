package winnow.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import winnow.catalog.Builtin;
import winnow.catalog.Catalog;
import winnow.model.DataColumn;
import winnow.model.FormulaModel;
import winnow.model.JarModel;
import winnow.model.Model;
import winnow.model.ProgramModel;
import winnow.model.formula.Formulas;
import winnow.model.program.CommandLines;
import winnow.model.program.Protocol;
import winnow.model.program.Wrapper;
import winnow.problem.Decimals;
import winnow.problem.InputException;
import winnow.problem.Names;
import winnow.problem.Objective;
import winnow.problem.Parameter;
import winnow.problem.Settings;
import winnow.problem.Space;
import winnow.problem.Variable;
import winnow.study.BuiltinSpec;
import winnow.study.CustomSpec;
import winnow.study.ProblemSpec;
import winnow.study.Study;

/** Reads the entries of a study's {@code problems}. */
final class ProblemReader {
  private static final List<String> CUSTOM_KEYS =
      List.of(
          "name",
          "builtin",
          "description",
          "variables",
          "objective",
          "constraints",
          "commonRandomNumbers",
          "budget",
          "formula",
          "data",
          "command",
          "protocol",
          "timeout",
          "isolate",
          "instance",
          "instances",
          "switches",
          "responses",
          "jar",
          "class");
  private static final int MOST_CONSTRAINTS = 500;

  private final Path folder;
  private final boolean checkFiles;
  private final Set<String> labels = new HashSet<>();

  /**
   * With {@code checkFiles}, data files are read and formulas compiled, so that their faults get a
   * line.
   */
  ProblemReader(Path folder, boolean checkFiles) {
    this.folder = folder;
    this.checkFiles = checkFiles;
  }

  List<? extends ProblemSpec> read(Field field) {
    if (!field.isMap()) {
      BuiltinSpec spec = BuiltinSpec.of(field.as(Catalog::named));
      return List.of(
          spec.with(
              Labels.claim(labels, field, "", spec.label(), spec.settings()), spec.settings()));
    }
    Field builtin = field.entries().get("builtin");
    return builtin == null ? List.of(custom(field)) : builtin(field, builtin.as(Catalog::named));
  }

  private List<BuiltinSpec> builtin(Field field, Builtin builtin) {
    Field.Entries entries =
        field.entries(
            Sweeps.keys(
                builtin.parameters(),
                "builtin",
                "name",
                "objective",
                "start",
                "commonRandomNumbers",
                "budget"));
    Objective objective =
        entries.find("objective").map(ProblemReader::objective).orElse(builtin.objective());
    List<Double> start =
        entries
            .find("start")
            .map(
                given ->
                    !given.isList() && given.text().equals("random")
                        ? List.<Double>of()
                        : given.items().stream().map(value -> value.as(Decimals::real)).toList())
            .orElse(null);
    List<BuiltinSpec> specs = new ArrayList<>();
    for (Sweeps.Variant variant : Sweeps.read(entries, builtin.defaults())) {
      String named = entries.find("name").map(name -> name.text() + variant.suffix()).orElse("");
      BuiltinSpec spec =
          new BuiltinSpec(
              Labels.claim(
                  labels, field, named, builtin.id() + variant.suffix(), variant.settings()),
              builtin,
              variant.settings(),
              objective,
              start,
              entries.find("commonRandomNumbers", Parameter::parseFlag).orElse(null),
              entries.find("budget", Study.BUDGET::parse).orElse(null));
      field.check(spec::space);
      specs.add(spec);
    }
    return specs;
  }

  private CustomSpec custom(Field field) {
    Field.Entries entries = field.entries(CUSTOM_KEYS);
    Field declared = entries.get("variables");
    List<Variable> variables = declared.items().stream().map(ProblemReader::variable).toList();
    Space space = declared.check(() -> new Space(variables));
    List<Field> constraints = entries.items("constraints");
    if (constraints.size() > MOST_CONSTRAINTS) {
      throw entries
          .get("constraints")
          .error("A problem can have at most " + MOST_CONSTRAINTS + " constraints.");
    }
    constraints.forEach(constraint -> constraint.as(text -> Formulas.constraints(text, space)));
    Model model = model(entries, space);
    return new CustomSpec(
        Labels.claim(
            labels, field, entries.text("name", ""), "problem", Settings.defaults(List.of())),
        entries.text("description", ""),
        variables,
        entries
            .find("objective")
            .map(ProblemReader::objective)
            .orElse(Objective.minimize(Objective.Kind.MEAN)),
        constraints.stream().map(Field::text).toList(),
        entries
            .find("commonRandomNumbers", Parameter::parseFlag)
            .orElse(CustomSpec.sharesByDefault(model)),
        model,
        entries.find("budget", Study.BUDGET::parse).orElse(null));
  }

  private Model model(Field.Entries entries, Space space) {
    List<Field> kinds =
        Stream.of("formula", "command", "jar").flatMap(key -> entries.find(key).stream()).toList();
    if (kinds.size() != 1) {
      throw (kinds.isEmpty() ? entries.owner() : kinds.get(1))
          .error("A problem needs exactly one of builtin, formula, command and jar.");
    }
    Field source = kinds.get(0);
    Map.of(
            "formula",
            List.of("data"),
            "command",
            List.of("protocol", "instance", "instances", "switches", "responses"),
            "jar",
            List.of("class"))
        .forEach(
            (kind, keys) -> {
              if (!kind.equals(source.key())) {
                entries.refuse(
                    "This key belongs with " + kind + ", not with " + source.key() + ".",
                    keys.toArray(String[]::new));
              }
            });
    if (source.key().equals("formula")) {
      entries.refuse("A formula uses no folder. This key belongs with command or jar.", "isolate");
    }
    boolean isolate = entries.find("isolate", ProgramModel.ISOLATE::parse).orElse(false);
    double timeout =
        entries.find("timeout", ProgramModel.TIMEOUT::parse).orElse(ProgramModel.TIMEOUT.usual());
    Model model =
        source.check(
            () ->
                switch (source.key()) {
                  case "formula" ->
                      new FormulaModel(
                          source.text(), entries.find("data").map(this::columns).orElse(List.of()));
                  case "command" -> program(entries, source, timeout, isolate);
                  default ->
                      new JarModel(source.text(), entries.get("class").text(), timeout, isolate);
                });
    if (checkFiles) {
      source.check(() -> model.open(space, folder));
    }
    return model;
  }

  private static ProgramModel program(
      Field.Entries entries, Field command, double timeout, boolean isolate) {
    Protocol protocol =
        entries
            .find("protocol", text -> Names.parse(Protocol.class, "protocol", text))
            .orElse(Protocol.ARGUMENTS);
    if (protocol != Protocol.IRACE) {
      entries.refuse(
          "This key belongs with the irace protocol.", "instance", "instances", "switches");
    }
    if (protocol != Protocol.DAKOTA) {
      entries.refuse("This key belongs with the dakota protocol.", "responses");
    }
    return new ProgramModel(words(command), protocol, timeout, isolate, wrapper(entries));
  }

  private static Wrapper wrapper(Field.Entries entries) {
    Map<String, String> switches = new LinkedHashMap<>();
    entries
        .find("switches")
        .ifPresent(
            given -> given.entries().forEach((name, value) -> switches.put(name, value.text())));
    Optional<Field> several = entries.find("instances");
    if (several.isPresent()) {
      entries.refuse("Choose one of instance and instances.", "instance");
    }
    Optional<Field> given = several.or(() -> entries.find("instance"));
    List<List<String>> instances =
        given
            .map(
                field ->
                    several.isPresent() || field.isList()
                        ? field.items().stream().map(ProblemReader::words).toList()
                        : List.of(List.of(field.text())))
            .orElse(Wrapper.USUAL.instances());
    List<String> responses = entries.items("responses").stream().map(Field::text).toList();
    return given
        .or(() -> entries.find("responses"))
        .orElse(entries.owner())
        .check(() -> new Wrapper(instances, switches, responses));
  }

  /** A list of words, or a line of them. */
  private static List<String> words(Field field) {
    return field.isList()
        ? field.items().stream().map(Field::text).toList()
        : field.as(CommandLines::split);
  }

  private List<DataColumn> columns(Field data) {
    List<DataColumn> columns = new ArrayList<>();
    data.entries()
        .forEach(
            (name, field) -> {
              Field.Entries entries = field.entries(List.of("file", "sheet", "column", "decimal"));
              DataColumn column =
                  new DataColumn(
                      name,
                      entries.get("file").text(),
                      entries.text("sheet", ""),
                      entries.text("column", name),
                      entries
                          .find(
                              "decimal",
                              text ->
                                  Names.parse(DataColumn.DecimalMark.class, "decimal mark", text))
                          .orElse(DataColumn.DecimalMark.AUTO));
              if (checkFiles) {
                field.check(() -> column.read(folder));
              }
              columns.add(column);
            });
    return columns;
  }

  private static Variable variable(Field field) {
    Field.Entries entries =
        field.entries(List.of("name", "type", "min", "max", "scale", "values", "count", "start"));
    String name = entries.get("name").text();
    Variable.Type type =
        entries
            .find("type", text -> Names.parse(Variable.Type.class, "type", text))
            .orElse(entries.find("values").isPresent() ? Variable.Type.CHOICE : Variable.Type.REAL);
    Variable variable;
    if (type == Variable.Type.CHOICE) {
      entries.refuse("A choice has values, not bounds.", "min", "max");
      variable =
          field.check(
              () ->
                  Variable.choice(
                      name, entries.get("values").items().stream().map(Field::text).toList()));
    } else {
      entries.refuse("Only a choice has values.", "values");
      double min = entries.get("min").as(Decimals::real);
      double max = entries.get("max").as(Decimals::real);
      variable =
          (min > max ? entries.get("min") : field)
              .check(
                  () ->
                      type == Variable.Type.REAL
                          ? Variable.real(name, min, max)
                          : Variable.integer(name, min, max));
    }
    Variable scaled = entries.find("scale", text -> scale(variable, text)).orElse(variable);
    Variable sized =
        entries
            .find(
                "count",
                text ->
                    scaled.vector(
                        (int) Math.max(0, Math.min(Integer.MAX_VALUE, Decimals.whole(text)))))
            .orElse(scaled);
    return entries
        .find("start")
        .map(
            start ->
                start.check(
                    () ->
                        sized.startingAt(
                            start.items().stream()
                                .mapToDouble(value -> sized.parse(value.text()))
                                .toArray())))
        .orElse(sized);
  }

  private static Variable scale(Variable variable, String scale) {
    if (!scale.equalsIgnoreCase("log") && !scale.equalsIgnoreCase("linear")) {
      throw new InputException(Names.unknown("scale", scale, List.of("linear", "log")));
    }
    return scale.equalsIgnoreCase("log") ? variable.logScale() : variable;
  }

  private static Objective objective(Field field) {
    if (!field.isMap()) {
      throw field.error("Write it as {minimize: mean} or {maximize: quantile, level: 0.9}.");
    }
    Field.Entries entries = field.entries(List.of("minimize", "maximize", "level"));
    boolean maximize = entries.find("maximize").isPresent();
    if (maximize) {
      entries.refuse("Choose one of minimize and maximize.", "minimize");
    }
    Objective.Kind kind =
        entries
            .get(maximize ? "maximize" : "minimize")
            .as(text -> Names.parse(Objective.Kind.class, "statistic", text));
    Objective objective = maximize ? Objective.maximize(kind) : Objective.minimize(kind);
    return kind == Objective.Kind.QUANTILE || entries.find("level").isPresent()
        ? entries.get("level").as(text -> objective.atLevel(Decimals.real(text)))
        : objective;
  }
}
