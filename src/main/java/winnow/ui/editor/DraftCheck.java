package winnow.ui.editor;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import winnow.model.FormulaModel;
import winnow.model.HistoryFile;
import winnow.model.Model;
import winnow.model.Output;
import winnow.model.TextFiles;
import winnow.model.formula.FormulaException;
import winnow.model.formula.FormulaOutputs;
import winnow.model.formula.Formulas;
import winnow.model.program.CommandLines;
import winnow.model.program.InputTemplate;
import winnow.model.program.JarModel;
import winnow.model.program.ProgramModel;
import winnow.model.program.Wrapper;
import winnow.problem.Criterion;
import winnow.problem.InputException;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.Responses;
import winnow.problem.Space;
import winnow.problem.Variable;
import winnow.study.CustomSpec;
import winnow.ui.library.ProblemLibrary;

/** Turns a draft into a problem, or into a message for each field that is wrong. */
final class DraftCheck {
  /** The places where a message can appear. Some have rows, each with a message of its own. */
  enum Place {
    NAME,
    VARIABLES,
    OBJECTIVE,
    LIMITS,
    CONSTRAINTS,
    HISTORY,
    MODEL,
    TEMPLATES,
    OUTPUTS,
    FOLDER
  }

  private record Row(Place place, int index) {}

  private final Draft draft;
  private final Map<Object, InputException> errors = new HashMap<>();
  private final Map<Integer, InputTemplate> templates = new HashMap<>();
  private final List<String> modelCautions = new ArrayList<>();
  private Optional<ProblemLibrary.Item> item = Optional.empty();
  private Optional<List<String>> outputNames = Optional.empty();
  private Optional<HistoryFile.Contents> history = Optional.empty();
  private Optional<String> mainOutput = Optional.empty();
  private String startCaution = "";
  private boolean usesFolder;
  private List<String> undeclared = List.of();

  /** Compiles the formula and reads its files, so keep it off the JavaFX thread. */
  DraftCheck(Draft draft) {
    this.draft = draft;
    if (draft.name().isBlank()) {
      errors.put(Place.NAME, new InputException("Give the problem a name."));
    }
    Optional<Space> space = space();
    Optional<Path> folder = attempt(Place.FOLDER, () -> folder(draft.folder()));
    Optional<List<Output>> outputs = attempt(Place.OUTPUTS, this::outputs);
    Optional<Model> model = outputs.flatMap(listed -> attempt(Place.MODEL, () -> model(listed)));
    outputNames = outputs.flatMap(listed -> names(listed, space));
    mainOutput = outputNames.flatMap(names -> model.map(known -> names.get(known.mainOutput())));
    usesFolder =
        folder.isPresent() && model.filter(known -> hasFiles(known, folder.get())).isPresent();
    List<Objective> objectives = objectives();
    if (space.isEmpty()) {
      return;
    }
    if (model.orElse(null) instanceof ProgramModel program) {
      undeclared = program.undeclared(space.get());
    }
    outputNames.ifPresent(names -> checkExpressions(space.get(), names));
    mainOutput.ifPresent(main -> checkDistinct(objectives, main));
    if (folder.isEmpty()) {
      return;
    }
    checkFiles(space.get(), folder.get(), model, objectives);
    if (errors.isEmpty()) {
      CustomSpec spec = spec(space.get(), objectives, model.orElseThrow());
      item = attempt(Place.MODEL, () -> accept(spec, folder.get()));
    }
  }

  /** The problem, if nothing is wrong. */
  Optional<ProblemLibrary.Item> item() {
    return item;
  }

  /** What is allowed, but probably not meant: a start that cannot be compared with, or empty. */
  String startCaution() {
    return startCaution;
  }

  /** Likewise, variables that never reach the model, and what was skipped in its files. */
  String modelCaution() {
    return String.join("\n", modelCautions);
  }

  /** The names that the objective and the limits can use, if they are known. */
  Optional<List<String>> outputNames() {
    return outputNames;
  }

  /** The output that an objective is taken of unless it names another. */
  Optional<String> mainOutput() {
    return mainOutput;
  }

  /** Whether the model would lose a file if the folder were changed. */
  boolean usesFolder() {
    return usesFolder;
  }

  /** The placeholders in the command that are no variables. */
  List<String> undeclared() {
    return undeclared;
  }

  Optional<InputTemplate> template(int index) {
    return Optional.ofNullable(templates.get(index));
  }

  Optional<HistoryFile.Contents> history() {
    return history;
  }

  /** Empty if there is none. */
  String error(Place place) {
    return message(place);
  }

  /** The message for one of a place's rows; empty if there is none. */
  String error(Place place, int row) {
    return message(new Row(place, row));
  }

  Optional<FormulaException> formulaError() {
    return errors.get(Place.MODEL) instanceof FormulaException mistake
        ? Optional.of(mistake)
        : Optional.empty();
  }

  private String message(Object place) {
    return Optional.ofNullable(errors.get(place)).map(InputException::getMessage).orElse("");
  }

  private <T> Optional<T> attempt(Object place, Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (InputException e) {
      errors.put(place, e);
      return Optional.empty();
    }
  }

  private static boolean hasFiles(Model model, Path folder) {
    return model.files().stream()
        .anyMatch(name -> !new File(name).isAbsolute() && new File(folder.toFile(), name).isFile());
  }

  private Optional<Space> space() {
    List<Variable> variables = new ArrayList<>();
    for (int row = 0; row < draft.variables().size(); row++) {
      attempt(new Row(Place.VARIABLES, row), draft.variables().get(row)::parse)
          .ifPresent(variables::add);
    }
    return variables.size() < draft.variables().size()
        ? Optional.empty()
        : attempt(Place.VARIABLES, () -> new Space(variables));
  }

  private List<Output> outputs() {
    Draft.Source source = draft.source();
    return source.way() == Draft.Way.FORMULA
        ? source.lines().stream().map(Output::named).toList()
        : source.outputs().stream().map(Draft.OutputRow::parse).toList();
  }

  private Optional<List<String>> names(List<Output> outputs, Optional<Space> space) {
    List<String> listed = outputs.stream().map(Output::name).toList();
    String formula = draft.source().formula();
    boolean isFormula = draft.source().way() == Draft.Way.FORMULA;
    if (isFormula && attempt(Place.MODEL, () -> FormulaOutputs.lineNames(formula)).isEmpty()) {
      return Optional.empty();
    }
    return attempt(
        Place.OUTPUTS,
        () -> {
          space.ifPresent(known -> Output.checkNames(listed, known));
          if (isFormula) {
            return FormulaOutputs.of(formula, listed).names();
          }
          return listed.isEmpty() ? List.of(Responses.UNNAMED) : listed;
        });
  }

  private void checkExpressions(Space space, List<String> names) {
    for (int row = 0; row < draft.objectives().size(); row++) {
      String of = draft.objectives().get(row).of();
      if (!of.isBlank()) {
        attempt(
            new Row(Place.OBJECTIVE, row),
            () -> placed("", () -> Formulas.expression(of, space, names)));
      }
    }
    if (draft.limits().size() > Responses.MOST_LIMITS) {
      errors.put(
          Place.LIMITS,
          new InputException("A problem can have at most " + Responses.MOST_LIMITS + " limits."));
    }
    for (int row = 0; row < draft.limits().size(); row++) {
      LimitDraft limit = draft.limits().get(row);
      attempt(
          new Row(Place.LIMITS, row),
          () -> placed("", () -> Formulas.requirements(limit.text(), space, names)));
    }
    List<String> lines = draft.constraints().lines().toList();
    for (int i = 0; i < lines.size() && !errors.containsKey(Place.CONSTRAINTS); i++) {
      String line = lines.get(i);
      String place = "Line " + (i + 1);
      if (!line.isBlank()) {
        attempt(
            Place.CONSTRAINTS,
            () -> placed(place, () -> Formulas.requirements(line, space, names)));
      }
    }
  }

  private void checkDistinct(List<Objective> objectives, String main) {
    long distinct =
        objectives.stream()
            .map(each -> each.named("").of(each.expression().isEmpty() ? main : each.expression()))
            .distinct()
            .count();
    if (distinct < objectives.size()) {
      errors.put(
          Place.OBJECTIVE,
          new InputException(
              "The two objectives are the same. Give the second another output, expression or"
                  + " statistic."));
    }
  }

  /** Puts a mistake on the line of a field where it is, or on none for a field of one line. */
  private static <T> T placed(String line, Supplier<T> step) {
    try {
      return step.get();
    } catch (FormulaException e) {
      throw new InputException(
          (line.isEmpty() ? "" : line + ", column " + e.column() + ": ") + e.mistake(), e);
    }
  }

  private void checkFiles(
      Space space, Path folder, Optional<Model> model, List<Objective> objectives) {
    List<String> files =
        draft.source().way() == Draft.Way.PROGRAM ? draft.source().templates() : List.of();
    for (int row = 0; row < files.size(); row++) {
      int index = row;
      attempt(
              new Row(Place.TEMPLATES, row),
              () -> new InputTemplate(files.get(index), space, folder))
          .ifPresent(template -> templates.put(index, template));
    }
    if (templates.size() == files.size() && !errors.containsKey(Place.OUTPUTS)) {
      model.ifPresent(known -> attempt(Place.MODEL, () -> known.open(space, folder)));
    }
    if (!draft.history().isBlank()) {
      history =
          outputNames.flatMap(
              names ->
                  attempt(
                      Place.HISTORY,
                      () ->
                          HistoryFile.read(
                              folder,
                              draft.history().strip(),
                              space,
                              names,
                              needed(names, objectives))));
    }
  }

  /** While the draft has mistakes, it is not known which outputs will be read. */
  private Set<String> needed(List<String> names, List<Objective> objectives) {
    return errors.isEmpty() && mainOutput.isPresent()
        ? Formulas.outputsRead(objectives, constraints(), names, mainOutput.get())
        : Set.of();
  }

  private CustomSpec spec(Space space, List<Objective> objectives, Model model) {
    CustomSpec original = draft.original();
    return new CustomSpec(
        draft.name().strip(),
        original == null ? "" : original.description(),
        space.variables(),
        objectives,
        constraints(),
        draft.commonRandomNumbers(),
        model,
        draft.history().strip(),
        original == null ? null : original.budget());
  }

  /** As they were written while nothing in them has changed, so that it stays the same problem. */
  private List<String> constraints() {
    CustomSpec original = draft.original();
    if (original != null) {
      Draft opened = Draft.of(original, Path.of(""));
      if (opened.limits().equals(draft.limits())
          && opened.constraints().equals(draft.constraints())) {
        return original.constraints();
      }
    }
    return Stream.concat(
            draft.constraints().lines().map(String::strip).filter(line -> !line.isEmpty()),
            draft.limits().stream().map(LimitDraft::text))
        .toList();
  }

  private ProblemLibrary.Item accept(CustomSpec spec, Path folder) {
    try (Problem problem = spec.build(folder)) {
      startCaution = problem.startFlaw().orElse("");
    }
    spec.idleVariables(folder).ifPresent(modelCautions::add);
    modelCautions.addAll(spec.model().notes(spec.space(), folder));
    return ProblemLibrary.Item.of(spec, folder);
  }

  private List<Objective> objectives() {
    List<Objective> objectives = new ArrayList<>();
    for (int row = 0; row < draft.objectives().size(); row++) {
      attempt(new Row(Place.OBJECTIVE, row), draft.objectives().get(row)::parse)
          .ifPresent(objectives::add);
    }
    if (objectives.size() == draft.objectives().size()) {
      attempt(Place.OBJECTIVE, () -> Criterion.checked(objectives));
    }
    return objectives;
  }

  private static Path folder(String written) {
    Path folder = TextFiles.resolve(Path.of(""), written.strip());
    if (!Files.isDirectory(folder)) {
      throw new InputException("There is no folder " + folder + ".");
    }
    return folder;
  }

  private Model model(List<Output> outputs) {
    Draft.Source source = draft.source();
    if (source.way() == Draft.Way.FORMULA) {
      return new FormulaModel(source.formula(), source.data(), outputs);
    }
    double timeout;
    try {
      timeout = ProgramModel.TIMEOUT.parse(source.timeout());
    } catch (InputException e) {
      throw new InputException("Time-out: " + e.getMessage(), e);
    }
    if (source.way() == Draft.Way.JAVA_CLASS) {
      return new JarModel(
          source.jar().strip(), source.className().strip(), timeout, source.isolate(), outputs);
    }
    List<String> command = CommandLines.split(source.command());
    Wrapper wrapper =
        draft.original() != null
                && draft.original().model() instanceof ProgramModel before
                && before.protocol() == source.protocol()
            ? before.wrapper()
            : Wrapper.USUAL;
    return new ProgramModel(
        command,
        source.protocol(),
        timeout,
        source.isolate(),
        wrapper,
        outputs,
        source.templates());
  }
}
