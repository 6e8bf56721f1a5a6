package winnow.ui.compare;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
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
import winnow.report.Reports;
import winnow.report.Section;
import winnow.store.ResultsFile;
import winnow.study.Measure;
import winnow.study.RunKey;
import winnow.study.Study;
import winnow.ui.common.Activity;
import winnow.ui.common.App;
import winnow.ui.common.Prompts;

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
  final StringProperty reference = new SimpleStringProperty("");
  final ObjectProperty<Plan> plan = new SimpleObjectProperty<>(Plan.FIRST);
  final StringProperty title = new SimpleStringProperty("");
  final BooleanBinding canStart;
  final BooleanBinding canSave;

  private final App app;
  private final AtomicBoolean dirty = new AtomicBoolean();
  private @Nullable ResultsFile file;
  private boolean computing;
  private long computedAt;

  CompareViewModel(App app) {
    this.app = app;
    setup = new CompareSetup(app.home().folder());
    activity = new Activity(app);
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
    app.problems().onEdit((before, after) -> app.attempt(() -> setup.follow(before, after)));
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
    plan();
    if (!plan.get().equals(promised)) {
      // A file was changed after the plan was shown.
      app.notice(plan.get().explanation());
      return;
    }
    setup
        .study
        .get()
        .filter(wanted -> canStart.get() && app.mayRun(wanted.problems(), wanted.folder()))
        .ifPresent(wanted -> app.attempt(() -> start(wanted, promised.step())));
  }

  /**
   * Lets go of the results on show, after asking if they are not saved. False if the user would
   * rather not.
   */
  public boolean release() {
    if (!mayRelease()) {
      return false;
    }
    Optional.ofNullable(file).ifPresent(this::dispose);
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
    app.problems().addAll(results.study());
    setup.load(results.study());
    plan();
  }

  /** Asks where, and saves. False if the user cancelled or it failed. */
  boolean save() {
    ResultsFile results = Objects.requireNonNull(file);
    boolean saved = app.saveResults(results.study(), path -> app.home().saveAs(results, path));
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
      run(app.home().createUnsaved(wanted), () -> {});
      return;
    }
    Prompts.Changed answer =
        step == Plan.Step.RUN || step == Plan.Step.AGAIN
            ? Prompts.Changed.START_AGAIN
            : app.settleChanges(old);
    if (answer == Prompts.Changed.GO_ON) {
      old.extend(wanted);
      run(old, () -> {});
    } else if (answer == Prompts.Changed.START_AGAIN && mayRelease()) {
      Map<RunKey, RunKey> carried = old.runsRepeatedBy(wanted);
      // A program can depend on files that Winnow does not see.
      carried
          .keySet()
          .removeIf(key -> step == Plan.Step.AGAIN && wanted.problem(key.problem()).usesFolder());
      ResultsFile fresh = app.home().createUnsaved(wanted);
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
      app.notice("A comparison is under way. Stop it or let it finish first.");
      return false;
    }
    ResultsFile old = file;
    if (old == null
        || !app.home().isUnsaved(old.path())
        || (old.results().isEmpty() && old.study().programs().isEmpty())) {
      return true;
    }
    Prompts.Unsaved answer = app.prompts().askUnsaved(old.study().name());
    return answer == Prompts.Unsaved.DISCARD || (answer == Prompts.Unsaved.SAVE && save());
  }

  private void dispose(ResultsFile results) {
    results.close();
    if (app.home().isUnsaved(results.path())) {
      app.home().discard(results.path());
    }
  }

  private void take(ResultsFile results) {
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
    }
    study.set(Optional.of(taken));
    file = results;
    markIfUnsaved(results);
    refresh();
  }

  /** So that results without a name are offered after a crash, also if they are finished. */
  private void markIfUnsaved(ResultsFile results) {
    if (app.home().isUnsaved(results.path())) {
      app.home().noteRunning(results.path(), true);
    }
  }

  private void plan() {
    ResultsFile results = file;
    Study wanted = setup.study.get().orElse(null);
    title.set(
        results == null
            ? ""
            : app.home().isUnsaved(results.path())
                ? results.study().name() + " (not saved)"
                : String.valueOf(results.path().getFileName()));
    plan.set(
        results == null || wanted == null || activity.isBusy()
            ? Plan.FIRST
            : Plan.of(wanted, results));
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
    app.inBackground(
        () -> {
          Comparison comparison =
              new Comparison(current, results.results(current), chosenMeasure, chosenTest);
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
          app.showError(error);
        });
  }
}
