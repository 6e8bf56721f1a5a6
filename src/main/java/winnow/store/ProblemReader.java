package winnow.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import winnow.catalog.Builtin;
import winnow.catalog.Catalog;
import winnow.model.Model;
import winnow.model.formula.Formulas;
import winnow.problem.Criterion;
import winnow.problem.Decimals;
import winnow.problem.Names;
import winnow.problem.Objective;
import winnow.problem.Parameter;
import winnow.problem.Responses;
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
          "outputs",
          "objective",
          "objectives",
          "constraints",
          "history",
          "commonRandomNumbers",
          "budget",
          "formula",
          "data",
          "command",
          "templates",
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
  private final ModelReader models;
  private final Set<String> labels = new HashSet<>();

  /**
   * With {@code checkFiles}, data files are read and formulas compiled, so that their faults get a
   * line.
   */
  ProblemReader(Path folder, boolean checkFiles) {
    this.folder = folder;
    this.checkFiles = checkFiles;
    models = new ModelReader(folder, checkFiles);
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
    if (!objective.expression().isEmpty()
        && !objective.expression().equals(builtin.objective().expression())) {
      throw entries
          .get("objective")
          .error(
              "A built-in problem decides what its objective is taken of. Leave out \"of\", or"
                  + " write the problem as a formula.");
    }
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
    List<Variable> variables = declared.items().stream().map(VariableReader::read).toList();
    Space space = declared.check(() -> new Space(variables));
    List<Field> constraints = entries.items("constraints");
    if (constraints.size() > MOST_CONSTRAINTS) {
      throw entries
          .get("constraints")
          .error("A problem can have at most " + MOST_CONSTRAINTS + " constraints.");
    }
    Model model = models.read(entries, space);
    checkExpressions(entries, space, model.outputNames());
    CustomSpec spec =
        new CustomSpec(
            Labels.claim(
                labels, field, entries.text("name", ""), "problem", Settings.defaults(List.of())),
            entries.text("description", ""),
            variables,
            objectives(entries),
            constraints.stream().map(Field::text).toList(),
            entries
                .find("commonRandomNumbers", Parameter::parseFlag)
                .orElse(CustomSpec.sharesByDefault(model)),
            model,
            entries.text("history", ""),
            entries.find("budget", Study.BUDGET::parse).orElse(null));
    if (checkFiles && !spec.history().isEmpty()) {
      entries.get("history").check(() -> spec.earlier(folder));
    }
    return spec;
  }

  private static void checkExpressions(Field.Entries entries, Space space, List<String> outputs) {
    int limits = 0;
    for (Field constraint : entries.items("constraints")) {
      limits += constraint.as(text -> Formulas.requirements(text, space, outputs)).limits().size();
      if (limits > Responses.MOST_LIMITS) {
        throw constraint.error("A problem can have at most " + Responses.MOST_LIMITS + " limits.");
      }
    }
    objectiveFields(entries).stream()
        .filter(Field::isMap)
        .flatMap(objective -> Stream.ofNullable(objective.entries().get("of")))
        .filter(of -> !Names.trim(of.text()).isEmpty())
        .forEach(of -> of.verify(() -> Formulas.expression(of.text(), space, outputs)));
  }

  private static List<Field> objectiveFields(Field.Entries entries) {
    if (entries.find("objectives").isEmpty()) {
      return entries.find("objective").stream().toList();
    }
    entries.refuse("Choose one of objective and objectives.", "objective");
    return entries.items("objectives");
  }

  private static List<Objective> objectives(Field.Entries entries) {
    List<Objective> objectives =
        objectiveFields(entries).stream().map(ProblemReader::objective).toList();
    entries
        .find("objectives")
        .ifPresent(field -> field.verify(() -> Criterion.checked(objectives)));
    return objectives.isEmpty() ? List.of(Objective.minimize(Objective.Kind.MEAN)) : objectives;
  }

  private static Objective objective(Field field) {
    if (!field.isMap()) {
      throw field.error("Write it as {minimize: mean} or {maximize: quantile, level: 0.9}.");
    }
    Field.Entries entries = field.entries(List.of("minimize", "maximize", "level", "of", "name"));
    boolean maximize = entries.find("maximize").isPresent();
    if (maximize) {
      entries.refuse("Choose one of minimize and maximize.", "minimize");
    }
    Objective.Kind kind =
        entries
            .get(maximize ? "maximize" : "minimize")
            .as(text -> Names.parse(Objective.Kind.class, "statistic", text));
    Objective objective =
        (maximize ? Objective.maximize(kind) : Objective.minimize(kind))
            .of(entries.text("of", ""))
            .named(entries.text("name", ""));
    return kind == Objective.Kind.QUANTILE || entries.find("level").isPresent()
        ? entries.get("level").as(text -> objective.atLevel(Decimals.real(text)))
        : objective;
  }
}
