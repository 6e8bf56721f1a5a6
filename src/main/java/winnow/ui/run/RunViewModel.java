package winnow.ui.run;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;
import winnow.chart.Palette;
import winnow.sampling.RunControl;
import winnow.store.ResultsFile;
import winnow.study.Frame;
import winnow.study.ProblemSpec;
import winnow.study.RunKey;
import winnow.study.RunResult;
import winnow.study.SolverSpec;
import winnow.study.Study;
import winnow.study.StudyRunner;
import winnow.study.Workers;
import winnow.ui.common.Activity;
import winnow.ui.common.App;

/** What the Run screen shows and does. */
public final class RunViewModel {
  private static final double WATCH_SECONDS = 5;
  private static final int MOST_ENTRIES = 40;
  private static final int MOST_OVERLAID = 3;

  /** How fast a built-in run goes. The result is the same. */
  public enum Pace {
    WATCH,
    FULL_SPEED
  }

  final RunSetup setup;
  final Activity activity;
  final ObjectProperty<Pace> pace = new SimpleObjectProperty<>(Pace.WATCH);
  final ObservableList<RunEntry> history = FXCollections.observableArrayList();
  final ObjectProperty<Optional<RunEntry>> current = new SimpleObjectProperty<>(Optional.empty());

  /** The frame that the charts show. */
  final IntegerProperty position = new SimpleIntegerProperty();

  final IntegerProperty frameCount = new SimpleIntegerProperty();

  /** Goes up whenever anything that is drawn has changed. */
  final IntegerProperty revision = new SimpleIntegerProperty();

  final BooleanBinding canStart;
  final BooleanBinding canSave;

  private final App app;
  private volatile boolean watching = true;
  private @Nullable RunEntry running;
  private boolean changePending;
  private int entries;

  RunViewModel(App app) {
    this.app = app;
    setup = new RunSetup(app.home().folder());
    activity = new Activity(app);
    canStart =
        Bindings.createBooleanBinding(
            () -> setup.study.get().isPresent() && !activity.isBusy(),
            setup.study,
            activity.busyProperty());
    canSave =
        Bindings.createBooleanBinding(
            () ->
                !activity.isBusy()
                    && current
                        .get()
                        .filter(entry -> entry.standsAlone() && entry.result() != null)
                        .isPresent(),
            revision,
            activity.busyProperty());
    pace.addListener((property, before, now) -> watching = now == Pace.WATCH);
    position.addListener((property, before, now) -> changed());
    // Another problem calls for a clean slate, not the charts of the last one.
    setup.study.addListener(
        (property, before, now) ->
            now.ifPresent(
                study -> {
                  ProblemSpec spec = study.problems().get(0);
                  if (!activity.isBusy()
                      && !current
                          .get()
                          .filter(entry -> isSame(entry.problem(), spec))
                          .isPresent()) {
                    select(
                        history.stream()
                            .filter(entry -> isSame(entry.problem(), spec))
                            .findFirst());
                  }
                }));
  }

  public RunSetup setup() {
    return setup;
  }

  public Optional<RunEntry> current() {
    return current.get();
  }

  public void setPace(Pace chosen) {
    pace.set(chosen);
  }

  /** Starts a new run as set up. */
  public void start() {
    setup
        .study
        .get()
        .filter(study -> !activity.isBusy() && app.mayRun(study.problems(), study.folder()))
        .ifPresent(study -> execute(add(study, study.keys().get(0)), study));
  }

  /** Shows one run of some results, replaying it for its charts. */
  public void inspect(ResultsFile results, RunResult result) {
    inspect(results, result.key(), () -> {});
  }

  /** Shows a file that holds one run. It is closed once that is done. */
  void open(ResultsFile results, Runnable then) {
    app.problems().addAll(results.study());
    inspect(
            results,
            results.study().keys().get(0),
            () -> {
              results.close();
              then.run();
            })
        .storeIn(results.path());
  }

  /** Goes on with the current run, after a stop, a failure or a kill. */
  void resume() {
    current.get().ifPresent(entry -> goOn(entry, entry.study()));
  }

  void continueWithMore() {
    current
        .get()
        .ifPresent(
            entry ->
                app.prompts()
                    .askMoreBudget(entry.budget())
                    .ifPresent(more -> goOn(entry, entry.study().withMoreBudget(more))));
  }

  /** Measures the answer of a run that ended before its validation. */
  void validate() {
    current
        .get()
        .filter(this::mayUse)
        .ifPresent(
            entry -> {
              RunResult result = Objects.requireNonNull(entry.result());
              activity.start(
                  engine ->
                      entry.withLedger(
                          ledger ->
                              engine.use(
                                  entry.study(),
                                  ledger,
                                  (runner, control) -> entry.finish(runner.validate(result)))),
                  () -> {},
                  this::changed);
            });
  }

  void saveResults() {
    current
        .get()
        .ifPresent(
            entry ->
                app.chooseTarget("Save the results", entry.study().name(), "winnow")
                    .ifPresent(
                        file ->
                            app.inBackground(
                                () -> {
                                  entry.saveAs(file, app.home());
                                  return file;
                                },
                                saved -> {
                                  app.preferences().addRecent(saved);
                                  app.notice("Saved the results as " + saved);
                                  changed();
                                })));
  }

  void select(Optional<RunEntry> entry) {
    current.set(entry);
    frameCount.set(entry.map(shown -> shown.frames().size()).orElse(0));
    position.set(frameCount.get() - 1);
    changed();
  }

  /** The share of the budget that was spent at the moment on show. */
  double shareShown() {
    return current
        .get()
        .filter(entry -> position.get() >= 0 && position.get() < entry.frames().size())
        .map(
            entry ->
                (double) entry.frames().get(position.get()).moment().used()
                    / (double) entry.budget())
        .orElse(0.0);
  }

  /** Goes to the last moment by which no more than a share of the budget was spent. */
  void showShare(double share) {
    current
        .get()
        .ifPresent(
            entry ->
                position.set(
                    (int)
                        Math.max(
                            0,
                            entry.frames().stream()
                                    .limit(frameCount.get())
                                    .filter(
                                        frame ->
                                            (double) frame.moment().used()
                                                <= share * (double) entry.budget())
                                    .count()
                                - 1)));
  }

  void clearHistory() {
    history.removeIf(entry -> entry != running);
    select(history.stream().findFirst());
  }

  boolean isRunning(RunEntry entry) {
    return entry == running;
  }

  /** The other runs to draw behind one. */
  List<RunEntry> overlaysOf(RunEntry entry) {
    return history.stream()
        .filter(
            other ->
                other != entry
                    && other.overlaidProperty().get()
                    && isSame(other.problem(), entry.problem()))
        .toList();
  }

  /** Earlier runs keep their colours as later ones are added. */
  Color colorOf(RunEntry entry) {
    List<SolverSpec> solvers =
        new ArrayList<>(
            history.stream()
                .filter(other -> isSame(other.problem(), entry.problem()))
                .map(other -> other.solver().labelled(other.label()))
                .toList());
    Collections.reverse(solvers);
    return new Palette(solvers).color(entry.label());
  }

  private RunEntry inspect(ResultsFile results, RunKey key, Runnable then) {
    Study study = results.study();
    RunEntry entry = add(study, key);
    RunResult result = results.latest(study, key);
    entry.finish(result);
    if (!activity.isBusy()) {
      setup.load(study, entry.problem(), entry.solver());
    }
    app.inBackground(
        () -> {
          try (Workers workers = Workers.local(1);
              StudyRunner runner = new StudyRunner(study, results, workers, new RunControl())) {
            return result == null ? List.<Frame>of() : runner.frames(result);
          }
        },
        frames -> {
          entry.frames().addAll(frames);
          select(Optional.of(entry));
          then.run();
        },
        error -> {
          app.notice("The run's candidates cannot be shown. " + error.getMessage());
          then.run();
        });
    return entry;
  }

  private void goOn(RunEntry entry, Study study) {
    if (mayUse(entry)) {
      execute(entry, study);
    }
  }

  /** Asks about programs that have not run before, and about files that have changed. */
  private boolean mayUse(RunEntry entry) {
    boolean[] allowed = {
      !activity.isBusy() && app.mayRun(entry.study().problems(), entry.study().folder())
    };
    if (allowed[0] && entry.file().isPresent()) {
      allowed[0] = false;
      app.attempt(
          () ->
              entry.withLedger(
                  ledger ->
                      allowed[0] =
                          ledger instanceof ResultsFile file
                              && app.prompts().settleChanges(file, file.changedFiles())));
    }
    return allowed[0];
  }

  private void execute(RunEntry entry, Study study) {
    RunResult before = entry.result();
    entry.reopen(study);
    running = entry;
    // A costly simulator is slow enough to watch, and waiting would eat into a time limit.
    boolean paced = study.programs().isEmpty() && study.settings().find(Study.TIME_LIMIT).isEmpty();
    activity.start(
        engine -> {
          if (entry.file().isEmpty() && !study.programs().isEmpty()) {
            try (ResultsFile unsaved = app.home().createUnsaved(study)) {
              entry.storeIn(unsaved.path());
            }
          }
          entry.withLedger(
              ledger ->
                  engine.use(
                      study,
                      ledger,
                      (runner, control) ->
                          entry.finish(runner.run(entry.key(), watcher(entry, control, paced)))));
        },
        () -> follow(entry),
        () -> {
          running = null;
          if (entry.result() == null) {
            entry.finish(before);
          }
          entry.file().ifPresent(app.preferences()::addRecent);
          follow(entry);
          changed();
        });
    select(Optional.of(entry));
  }

  /**
   * Collects frames, and holds the run back so that it can be watched. Runs on the run's thread.
   */
  private Consumer<Frame> watcher(RunEntry entry, RunControl control, boolean paced) {
    double began = control.clock();
    List<Integer> budgets = entry.study().budgets(entry.problem());
    return frame -> {
      entry.frames().add(frame);
      double due =
          began
              + WATCH_SECONDS * (double) frame.snapshot().used() / budgets.get(budgets.size() - 1);
      while (paced && watching && control.proceed() && control.clock() < due) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
      }
    };
  }

  /** Keeps up with a run, unless the user has gone back in time or to another run. */
  private void follow(RunEntry entry) {
    if (current.get().filter(shown -> shown == entry).isPresent()) {
      boolean atEnd = position.get() >= frameCount.get() - 1;
      frameCount.set(entry.frames().size());
      if (atEnd) {
        position.set(frameCount.get() - 1);
      }
    }
  }

  private RunEntry add(Study study, RunKey key) {
    RunEntry entry = new RunEntry(++entries, study, key);
    entry.overlaidProperty().addListener((property, before, now) -> changed());
    history.stream()
        .filter(other -> isSame(other.problem(), entry.problem()) && other.overlaidProperty().get())
        .skip(MOST_OVERLAID)
        .toList()
        .forEach(old -> old.overlaidProperty().set(false));
    history.add(0, entry);
    if (history.size() > MOST_ENTRIES) {
      history.remove(MOST_ENTRIES, history.size());
    }
    select(Optional.of(entry));
    return entry;
  }

  /** Several changes in one step are drawn once. */
  private void changed() {
    if (!changePending) {
      changePending = true;
      Platform.runLater(
          () -> {
            changePending = false;
            revision.set(revision.get() + 1);
          });
    }
  }

  /** Whether two problems differ in no more than name and budget. */
  private static boolean isSame(ProblemSpec a, ProblemSpec b) {
    return a.withBudget(null).withLabel("").equals(b.withBudget(null).withLabel(""));
  }
}
