package winnow.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winnow.model.HistoryFile;
import winnow.model.Model;
import winnow.model.formula.Formulas;
import winnow.model.formula.Requirements;
import winnow.model.program.ProgramModel;
import winnow.problem.Constraint;
import winnow.problem.Criterion;
import winnow.problem.Limit;
import winnow.problem.Names;
import winnow.problem.Objective;
import winnow.problem.Problem;
import winnow.problem.Responses;
import winnow.problem.Space;
import winnow.problem.Truth;
import winnow.problem.Variable;

/**
 * The user's own problem.
 *
 * @param constraints constraints on the variables and limits on the outputs, in the formula
 *     language
 * @param history a file of replications from elsewhere, or empty
 */
public record CustomSpec(
    String label,
    String description,
    List<Variable> variables,
    List<Objective> objectives,
    List<String> constraints,
    boolean commonRandomNumbers,
    Model model,
    String history,
    @Nullable Integer budget)
    implements ProblemSpec {
  private static final int USUAL_BUDGET = 10_000;

  /** What fits along the axis of a chart. */
  private static final int LONGEST_OUTPUT = 28;

  public CustomSpec {
    variables = List.copyOf(variables);
    objectives = Criterion.checked(objectives);
    constraints = List.copyOf(constraints);
  }

  /**
   * Whether points share random numbers unless the user says otherwise: wherever the model is given
   * a seed.
   */
  public static boolean sharesByDefault(Model model) {
    return !(model instanceof ProgramModel program) || program.protocol().passesSeed();
  }

  @Override
  public CustomSpec withBudget(@Nullable Integer other) {
    return with(label, other);
  }

  @Override
  public CustomSpec withLabel(String other) {
    return with(other, budget);
  }

  private CustomSpec with(String otherLabel, @Nullable Integer otherBudget) {
    return new CustomSpec(
        otherLabel,
        description,
        variables,
        objectives,
        constraints,
        commonRandomNumbers,
        model,
        history,
        otherBudget);
  }

  @Override
  public List<String> subjects() {
    return objectives.stream().map(this::subject).toList();
  }

  private String subject(Objective objective) {
    String given = objective.name().isEmpty() ? objective.expression() : objective.name();
    if (!given.isEmpty()) {
      return Names.shorten(given.replaceAll("\\s+", " "), LONGEST_OUTPUT);
    }
    String name = model.outputNames().get(model.mainOutput());
    return objective.kind() == Objective.Kind.PROBABILITY && name.equals(Responses.UNNAMED)
        ? "a pass"
        : name;
  }

  @Override
  public int usualBudget() {
    return USUAL_BUDGET;
  }

  @Override
  public Space space() {
    return new Space(variables);
  }

  @Override
  public Responses responses() {
    Space space = space();
    List<String> names = model.outputNames();
    return responses(
        requirements(constraints.stream().filter(Formulas::hasLimit), space, names), space, names);
  }

  @Override
  public List<Constraint> conditions() {
    return conditions(requirements(constraints.stream(), space(), model.outputNames()));
  }

  private static List<Constraint> conditions(List<Requirements> required) {
    return required.stream().flatMap(each -> each.constraints().stream()).toList();
  }

  @Override
  public Truth truth() {
    return Truth.UNKNOWN;
  }

  @Override
  public List<String> files() {
    return withHistory(model.files());
  }

  @Override
  public List<String> filesIn(Path folder) {
    return withHistory(model.filesIn(folder));
  }

  private List<String> withHistory(List<String> files) {
    return history.isEmpty() ? files : Stream.concat(files.stream(), Stream.of(history)).toList();
  }

  @Override
  public Optional<String> runs() {
    return model.runs();
  }

  @Override
  public Optional<String> idleVariables(Path folder) {
    List<String> idle =
        model.unread(space(), folder).stream()
            .filter(variable -> variable.min() < variable.max())
            .map(Variable::name)
            .filter(
                name ->
                    objectives.stream()
                        .noneMatch(each -> Formulas.mentions(each.expression(), name)))
            .filter(name -> constraints.stream().noneMatch(text -> Formulas.mentions(text, name)))
            .toList();
    if (idle.isEmpty()) {
      return Optional.empty();
    }
    String names = Names.shorten(String.join(", ", idle), 100);
    return Optional.of(
        model instanceof ProgramModel program
            ? (program.templates().isEmpty()
                    ? "The command does not pass "
                    : "Neither the command nor a template passes ")
                + names
                + " to the program. Add {"
                + idle.get(0)
                + "} where its value belongs."
            : "The formula does not use "
                + names
                + ", so the answer for "
                + (idle.size() == 1 ? "it" : "them")
                + " will mean nothing.");
  }

  /** What the user should know of how its files were read, such as the cells that were skipped. */
  public List<String> notes(Path folder) {
    return Stream.concat(model.notes(space(), folder).stream(), earlier(folder).notes().stream())
        .toList();
  }

  /** Reads its history. */
  public HistoryFile.Contents earlier(Path folder) {
    List<String> names = model.outputNames();
    return history.isEmpty()
        ? new HistoryFile.Contents(List.of(), List.of())
        : HistoryFile.read(
            folder,
            history,
            space(),
            names,
            Formulas.outputsRead(objectives, constraints, names, names.get(model.mainOutput())));
  }

  @Override
  public Problem build(Path folder) {
    Space space = space();
    List<String> names = model.outputNames();
    List<Requirements> required = requirements(constraints.stream(), space, names);
    Responses responses = responses(required, space, names);
    return new Problem(
        space,
        objective(),
        conditions(required),
        model.open(space, folder),
        commonRandomNumbers,
        runs().isPresent(),
        Truth.UNKNOWN,
        responses,
        earlier(folder).replications());
  }

  private static List<Requirements> requirements(
      Stream<String> texts, Space space, List<String> outputs) {
    return texts.map(text -> Formulas.requirements(text, space, outputs)).toList();
  }

  private Responses responses(List<Requirements> required, Space space, List<String> names) {
    List<Limit> limits = required.stream().flatMap(each -> each.limits().stream()).toList();
    return Formulas.responses(objectives, limits, space, names, model.mainOutput());
  }
}
