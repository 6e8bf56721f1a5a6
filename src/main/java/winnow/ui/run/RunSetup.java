package winnow.ui.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import winnow.catalog.Catalog;
import winnow.problem.InputException;
import winnow.problem.Settings;
import winnow.solver.SolverType;
import winnow.solver.Solvers;
import winnow.study.BuiltinSpec;
import winnow.study.ProblemSpec;
import winnow.study.SolverSpec;
import winnow.study.Study;
import winnow.ui.form.Form;
import winnow.ui.library.ProblemLibrary;
import winnow.ui.task.WorkerSetup;

/** The problem, solvers and settings that the next run will have. */
final class RunSetup {
  private static final String FIRST_PROBLEM = "facility-sizing";

  final ObjectProperty<ProblemLibrary.Item> problem;
  final ObservableList<SolverChoice> solvers = FXCollections.observableArrayList();
  final ObjectProperty<Form> problemForm =
      new SimpleObjectProperty<>(new Form(Settings.defaults(List.of())));

  final Form runForm = new Form(Settings.defaults(Study.PARAMETERS));

  /** What is wrong with the problem's settings taken together; otherwise empty. */
  final StringProperty problemError = new SimpleStringProperty("");

  /** What an opened study says of itself, until the problem or the solvers change. */
  final StringProperty description = new SimpleStringProperty("");

  /** The study that Run would run, if everything is valid. */
  final ObjectProperty<Optional<Study>> study = new SimpleObjectProperty<>(Optional.empty());

  RunSetup(Path folder) {
    problem =
        new SimpleObjectProperty<>(
            ProblemLibrary.Item.of(BuiltinSpec.of(Catalog.named(FIRST_PROBLEM)), folder));
    solvers.add(new SolverChoice(Solvers.all().get(0), this::watch));
    solvers.addListener((InvalidationListener) changed -> check());
    watch(runForm);
    chooseProblem(problem.get());
  }

  /** Chooses a problem, with its own settings and budget. */
  void chooseProblem(ProblemLibrary.Item item) {
    description.set("");
    problem.set(item);
    ProblemSpec spec = item.spec();
    problemForm.set(
        watch(
            new Form(
                spec instanceof BuiltinSpec builtin
                    ? builtin.settings()
                    : Settings.defaults(List.of()))));
    runForm
        .entry(Study.BUDGET)
        .text()
        .set(Integer.toString(Objects.requireNonNullElse(spec.budget(), spec.usualBudget())));
    runForm.entry(Study.PARALLEL).text().set("");
    planForTheCores();
    check();
  }

  /** Takes an edit of the chosen problem, and leaves the budget as it is typed. */
  void follow(ProblemLibrary.Item before, ProblemLibrary.Item after) {
    if (problem.get().isSameAs(before)) {
      problem.set(after);
      check();
    }
  }

  void chooseSolver(SolverChoice choice, SolverType type) {
    description.set("");
    choice.choose(type);
    check();
  }

  /**
   * Adds the next solver in the list that can take the problem, which is usually a relative of the
   * last one.
   */
  void addSolver() {
    List<SolverType> all = Solvers.all();
    SolverType last = solvers.get(solvers.size() - 1).type.get();
    SolverType next =
        IntStream.range(1, all.size())
            .mapToObj(step -> all.get((all.indexOf(last) + step) % all.size()))
            .filter(
                type ->
                    type.objection(problem.get().spec().objectives()).isEmpty()
                        && solvers.stream().noneMatch(choice -> choice.type.get().equals(type)))
            .findFirst()
            .orElse(last);
    solvers.add(new SolverChoice(next, this::watch));
  }

  /** Sets up one problem and some solvers of a study. */
  void load(Study source, ProblemSpec spec, List<SolverSpec> with) {
    chooseProblem(ProblemLibrary.Item.of(spec, source.folder()));
    solvers.setAll(
        with.stream().map(solver -> new SolverChoice(solver.type(), this::watch)).toList());
    IntStream.range(0, with.size())
        .forEach(i -> solvers.get(i).form.get().load(with.get(i).settings()));
    description.set(source.description().strip());
    runForm.load(
        source
            .settings()
            .with(Study.RUNS.name(), "1")
            .with(Study.BUDGET.name(), source.budgets(spec).get(0).toString()));
    planForTheCores();
  }

  /** A program runs once on each core at a time, unless the form already says otherwise. */
  private void planForTheCores() {
    StringProperty slots = runForm.entry(Study.PARALLEL).text();
    if (slots.get().isEmpty() && problem.get().spec().runs().isPresent()) {
      slots.set(Integer.toString(WorkerSetup.cores()));
    }
  }

  private Form watch(Form form) {
    form.settingsProperty().addListener((property, before, now) -> check());
    form.validProperty().addListener((property, before, now) -> check());
    return form;
  }

  private void check() {
    ProblemLibrary.Item item = problem.get();
    ProblemSpec spec = item.spec().withBudget(null);
    if (spec instanceof BuiltinSpec builtin
        && builtin.builtin().parameters().equals(problemForm.get().settings().declared())) {
      spec =
          builtin.with(
              builtin.label().equals(builtin.builtin().id()) ? item.name() : builtin.label(),
              problemForm.get().settings());
    }
    try {
      spec.space();
      problemError.set("");
    } catch (InputException e) {
      problemError.set(e.getMessage());
    }
    List<SolverSpec> chosen = new ArrayList<>();
    for (SolverChoice choice : solvers) {
      SolverType type = choice.type.get();
      choice.error.set(type.objection(spec.objectives()).orElse(""));
      chosen.add(
          new SolverSpec(
              Study.freeLabel(type.name(), chosen.stream().map(SolverSpec::label).toList()),
              type,
              choice.form.get().settings()));
    }
    boolean valid =
        problemError.get().isEmpty()
            && solvers.stream().allMatch(SolverChoice::isValid)
            && Stream.of(problemForm.get(), runForm).allMatch(form -> form.validProperty().get());
    study.set(
        valid
            ? Optional.of(Study.of(runForm.settings(), List.of(spec), chosen, item.folder()))
            : Optional.empty());
  }
}
