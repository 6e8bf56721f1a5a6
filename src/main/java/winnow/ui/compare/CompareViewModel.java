package winnow.ui.compare;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import winnow.analysis.Comparison;
import winnow.analysis.Contest;
import winnow.problem.Settings;
import winnow.report.Reports;
import winnow.report.Section;
import winnow.stats.Figures;
import winnow.store.ResultsFile;
import winnow.study.Measure;
import winnow.study.ProblemSpec;
import winnow.study.RunKey;
import winnow.study.Study;
import winnow.ui.dialog.Messages;
import winnow.ui.dialog.Prompts;
import winnow.ui.form.Form;
import winnow.ui.library.ResultsKeeper;
import winnow.ui.library.Trust;
import winnow.ui.task.Activity;
import winnow.ui.task.Latest;
import winnow.ui.task.Tasks;

/**
 * What the Compare screen shows and does. Results always go to a file, at first in Winnow's own
 * folder.
 */
public final class CompareViewModel {
  private static final long REFRESH_NANOS = TimeUnit.MILLISECONDS.toNanos(600);

  /**
   * With no more problems than this, the dashboard opens on the first rather than on their ranks.
   */
  private static final int FEW_PROBLEMS = 3;

  /** The dashboard's contents. */
  public record Shown(Comparison comparison, Section section) {}

  final CompareSetup setup;
  final Activity activity;
  final ObjectProperty<Optional<Study>> study = new SimpleObjectProperty<>(Optional.empty());
  final ObjectProperty<Optional<Shown>> shown = new SimpleObjectProperty<>(Optional.empty());
  final ObjectProperty<Integer> section = new SimpleObjectProperty<>(0);
  final ObjectProperty<Measure> measure = new SimpleObjectProperty<>(Measure.VALUE);
  final ObjectProperty<Contest.Test> test = new SimpleObjectProperty<>(Contest.Test.SIGNED_RANK);

  /** The solved gap of the problem on show, if the user has moved it there. */
  final Form solved = new Form(Settings.defaults(List.of(Study.SOLVED_GAP)));

  final StringProperty reference = new SimpleStringProperty("");
  final ObjectProperty<Plan> plan = new SimpleObjectProperty<>(Plan.FIRST);
  final StringProperty title = new SimpleStringProperty("");
  final BooleanBinding canStart;
  final BooleanBinding canSave;

  private final Tasks tasks;
  private final Messages messages;
  private final Trust trust;
  private final ResultsKeeper keeper;
  private final Latest planning;
  private final AtomicBoolean dirty = new AtomicBoolean();
  private final Map<String, Double> solvedGaps = new HashMap<>();
  private @Nullable ResultsFile file;
  private boolean unsaved;
  private boolean computing;
  private long computedAt;

  CompareViewModel(
      CompareSetup setup,
      Activity activity,
      Tasks tasks,
      Messages messages,
      Trust trust,
      ResultsKeeper keeper) {
    this.setup = setup;
    this.activity = activity;
    this.tasks = tasks;
    this.messages = messages;
    this.trust = trust;
    this.keeper = keeper;
    planning = new Latest(tasks, messages::showError);
    canStart =
        Bindings.createBooleanBinding(
            () ->
                setup.study.get().isPresent()
                    && !activity.isBusy()
                    && plan.get().step() != Plan.Step.NOTHING,
            setup.study,
            activity.busyProperty(),
            plan);
    canSave =
        Bindings.createBooleanBinding(
            () -> study.get().isPresent() && !activity.isBusy(), study, activity.busyProperty());
    Stream.<ObservableValue<?>>of(section, measure, test, reference)
        .forEach(option -> option.addListener((property, before, now) -> refresh()));
    setup.study.addListener((property, before, now) -> plan());
    section.addListener((property, before, now) -> showSolvedGap());
    solved
        .settingsProperty()
        .addListener((property, before, now) -> moveSolvedGap(now.find(Study.SOLVED_GAP)));
  }

  private void moveSolvedGap(Optional<Double> gap) {
    shownProblem()
        .ifPresent(label -> solvedGaps.compute(label, (same, before) -> gap.orElse(null)));
    refresh();
  }

  private void showSolvedGap() {
    solved
        .entry(Study.SOLVED_GAP)
        .text()
        .set(shownProblem().map(solvedGaps::get).map(Figures::exact).orElse(""));
  }

  private Optional<String> shownProblem() {
    return study
        .get()
        .flatMap(taken -> Section.problemAt(taken, section.get()))
        .map(ProblemSpec::label);
  }

  public Optional<Shown> shown() {
    return shown.get();
  }

  public boolean holds(Path path) {
    return file != null && file.path().equals(path.toAbsolutePath().normalize());
  }

  /**
   * Runs what is set up. No finished run on show is made again, unless its files may have changed.
   */
  void start() {
    Plan promised = plan.get();
    boolean told = !planning.busy.get();
    planning.cancel();
    plan.set(tasks.await(planner()));
    if (told && !plan.get().equals(promised)) {
      // A file was changed after the plan was shown.
      messages.notice(plan.get().explanation());
      return;
    }
    setup
        .study
        .get()
        .filter(wanted -> canStart.get() && trust.mayRun(wanted.problems(), wanted.folder()))
        .ifPresent(wanted -> messages.attempt(() -> start(wanted, plan.get().step())));
  }

  /**
   * Lets go of the results on show, after asking if they are not saved. False if the user would
   * rather not.
   */
  public boolean release() {
    if (!mayRelease()) {
      return false;
    }
    Optional.ofNullable(file).ifPresent(results -> tasks.complete(() -> dispose(results)));
    file = null;
    study.set(Optional.empty());
    shown.set(Optional.empty());
    plan();
    return true;
  }

  public void close() {
    Optional.ofNullable(file).ifPresent(ResultsFile::close);
    file = null;
  }

  void open(ResultsFile results) {
    take(results);

    setup.load(results.study());
    plan();
  }

  /** Asks where, and saves. False if the user cancelled or it failed. */
  boolean save() {
    ResultsFile results = Objects.requireNonNull(file);
    boolean saved = keeper.save(results.study(), path -> keeper.home().saveAs(results, path));
    unsaved &= !saved;
    plan();
    return saved;
  }

  Optional<ResultsFile> file() {
    return Optional.ofNullable(file);
  }

  Optional<Reports> reports() {
    return shown.get().map(now -> new Reports(now.comparison(), reference.get()));
  }

  private void start(Study wanted, Plan.Step step) {
    ResultsFile old = file;
    if (old == null) {
      run(tasks.await(() -> keeper.home().createUnsaved(wanted)), () -> {});
      return;
    }
    Prompts.Changed answer =
        step == Plan.Step.RUN || step == Plan.Step.AGAIN
            ? Prompts.Changed.START_AGAIN
            : keeper.settleChanges(old);
    if (answer == Prompts.Changed.GO_ON) {
      tasks.complete(() -> old.extend(wanted));
      run(old, () -> {});
    } else if (answer == Prompts.Changed.START_AGAIN && mayRelease()) {
      Map<RunKey, RunKey> carried = tasks.await(() -> old.runsRepeatedBy(wanted));
      // A program can depend on files that Winnow does not see.
      carried
          .keySet()
          .removeIf(key -> step == Plan.Step.AGAIN && wanted.problem(key.problem()).usesFolder());
      ResultsFile fresh = tasks.await(() -> keeper.home().createUnsaved(wanted));
      shown.set(Optional.empty());
      run(
          fresh,
          () -> {
            try (old) {
              fresh.takeOver(old, carried);
            }
            dispose(old);
          });
    }
  }

  /** {@code first} runs on the job's thread, before any run. */
  private void run(ResultsFile results, Runnable first) {
    take(results);
    activity.start(
        engine -> {
          first.run();
          dirty.set(true);
          engine.use(
              results.study(),
              results,
              (runner, control) -> runner.runAll(result -> dirty.set(true)));
        },
        () -> {
          if (dirty.get() && System.nanoTime() - computedAt > REFRESH_NANOS) {
            refresh();
          }
        },
        () -> {
          markIfUnsaved(results);
          plan();
          refresh();
        });
    plan();
  }

  private boolean mayRelease() {
    if (activity.isBusy()) {
      messages.notice("A comparison is under way. Stop it or let it finish first.");
      return false;
    }
    ResultsFile old = file;
    if (old == null || !unsaved || (old.results().isEmpty() && old.study().programs().isEmpty())) {
      return true;
    }
    return keeper.mayDrop(old.study().name(), this::save);
  }

  private void dispose(ResultsFile results) {
    results.close();
    if (keeper.home().isUnsaved(results.path())) {
      keeper.home().discard(results.path());
    }
  }

  private void take(ResultsFile results) {
    unsaved = tasks.await(() -> keeper.home().isUnsaved(results.path()));
    boolean fresh = results != file;
    file = null;
    Study taken = results.study();
    if (fresh
        || study.get().filter(before -> before.problems().equals(taken.problems())).isEmpty()) {
      section.set(taken.problems().size() > 1 && taken.problems().size() <= FEW_PROBLEMS ? 1 : 0);
    }
    if (fresh) {
      measure.set(taken.settings().get(Study.MEASURE));
      reference.set(taken.solvers().get(0).label());
      solvedGaps.clear();
    }
    study.set(Optional.of(taken));
    showSolvedGap();
    file = results;
    markIfUnsaved(results);
    refresh();
  }

  /** So that results without a name are offered after a crash, also if they are finished. */
  private void markIfUnsaved(ResultsFile results) {
    if (unsaved) {
      Path path = results.path();
      tasks.enqueue(() -> keeper.home().noteRunning(path, true));
    }
  }

  private void plan() {
    ResultsFile results = file;
    title.set(
        results == null
            ? ""
            : unsaved
                ? results.study().name() + " (not saved)"
                : String.valueOf(results.path().getFileName()));
    if (results == null) {
      planning.cancel();
      plan.set(Plan.FIRST);
    } else {
      planning.run(planner()::get, plan::set);
    }
  }

  /** What works out the plan for things as they are now. It hashes the study's files. */
  private Supplier<Plan> planner() {
    ResultsFile results = file;
    Study wanted = setup.study.get().orElse(null);
    return results == null || wanted == null || activity.isBusy()
        ? () -> Plan.FIRST
        : () -> Plan.of(wanted, results);
  }

  /**
   * Works out the dashboard in the background, one at a time, and again if it went stale meanwhile.
   */
  private void refresh() {
    ResultsFile results = file;
    dirty.set(true);
    if (results == null || computing) {
      return;
    }
    computing = true;
    dirty.set(false);
    Study current = results.study();
    int index = Math.min(section.get(), Section.count(current) - 1);
    Measure chosenMeasure = measure.get();
    Contest.Test chosenTest = test.get();
    String chosenReference = reference.get();
    Map<String, Double> chosenGaps = Map.copyOf(solvedGaps);
    tasks.run(
        () -> {
          Comparison comparison =
              new Comparison(
                  current, results.results(current), chosenMeasure, chosenTest, chosenGaps);
          return new Shown(comparison, Section.of(comparison, index, chosenReference));
        },
        computed -> {
          computing = false;
          computedAt = System.nanoTime();
          if (results == file) {
            shown.set(Optional.of(computed));
          }
          if (dirty.get() && !activity.isBusy()) {
            refresh();
          }
        },
        error -> {
          computing = false;
          messages.showError(error);
        });
  }
}
