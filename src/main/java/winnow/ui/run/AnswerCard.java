package winnow.ui.run;

import static winnow.ui.run.AnswerParts.headline;
import static winnow.ui.run.AnswerParts.settings;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import winnow.analysis.AnswerSummary;
import winnow.analysis.Table;
import winnow.gate.Snapshot;
import winnow.report.TableFormats;
import winnow.stats.Figures;
import winnow.study.Frame;
import winnow.study.PrintedPoint;
import winnow.study.RunResult;
import winnow.ui.screen.Services;
import winnow.ui.widget.Buttons;
import winnow.ui.widget.Layouts;
import winnow.ui.widget.Texts;

/** The answer, how far to trust it, and what can be done next. */
final class AnswerCard extends VBox {

  private final Services services;
  private final RunViewModel model;
  private final VBox body = Layouts.styled(new VBox(6), "answer-body");
  private final FlowPane actions = new FlowPane(4, 4);
  private final Button copy =
      Buttons.tool(Feather.COPY, "Copy the answer, with every digit", this::copy);
  private @Nullable RunResult shown;
  private @Nullable AnswerSummary summary;
  private int shownPoint;
  private boolean wasBusy;

  AnswerCard(Services services, RunViewModel model) {
    super(4);
    this.services = services;
    this.model = model;
    setId("answer");
    getStyleClass().add("card");
    ScrollPane scroll = Layouts.scroll(body);
    scroll.setMinHeight(60);
    scroll.prefViewportHeightProperty().bind(body.heightProperty().add(2));
    getChildren()
        .addAll(
            Layouts.row(
                Texts.bound(
                    Texts.line("", "card-title"),
                    model.history.revision.map(
                        revision ->
                            model
                                .current()
                                .filter(entry -> entry.group.isSideBySide())
                                .map(entry -> entry.key().solver())
                                .orElse("Answer"))),
                Layouts.spacer(),
                FrontStepper.of(model.history),
                copy),
            scroll,
            actions);
    actions.disableProperty().bind(model.activity.busyProperty());
    model.history.revision.addListener((property, before, now) -> update());
    update();
  }

  private void update() {
    RunEntry entry = model.current().orElse(null);
    RunResult result = entry == null ? null : entry.result();
    if (result != null
        && result.equals(shown)
        && !model.activity.isBusy()
        && !wasBusy
        && shownPoint == model.history.frontPoint.get()) {
      return;
    }
    shownPoint = model.history.frontPoint.get();
    wasBusy = model.activity.isBusy();
    shown = result;
    copy.setDisable(result == null || !result.hasAnswer());
    actions.getChildren().clear();
    if (entry == null) {
      body.getChildren()
          .setAll(
              Texts.muted(
                  "The best settings appear here, measured on fresh replications so that luck in"
                      + " the search cannot flatter them."));
    } else if (result == null) {
      showUnfinished(entry);
    } else {
      body.getChildren()
          .setAll(
              Texts.text(
                  result.message(),
                  result.status().isFailure() || result.breaksALimit() ? "error" : "warning"));
      body.getChildren()
          .addAll(
              AnswerParts.of(
                  summaryOf(entry, result),
                  result.front().isEmpty() ? -1 : model.history.chosenPoint(result)));
      offerActions(entry, result);
    }
  }

  /** Making one compiles the constraints, which is too slow for every frame of another run. */
  private AnswerSummary summaryOf(RunEntry entry, RunResult result) {
    if (summary == null || !summary.result().equals(result)) {
      summary = new AnswerSummary(entry.problem(), result);
    }
    return summary;
  }

  private void showUnfinished(RunEntry entry) {
    List<Frame> frames = entry.frames();
    if (!model.history.isRunning(entry)) {
      body.getChildren().setAll(Texts.text("This run has not finished.", "warning"));
      addAction(
          "Resume", Feather.PLAY, "Go on from the replications that are stored", model::resume);
    } else if (frames.isEmpty() || frames.get(frames.size() - 1).snapshot().used() == 0) {
      body.getChildren().setAll(Texts.muted("Waiting for the first replications."));
    } else {
      Snapshot now = frames.get(frames.size() - 1).snapshot();
      double moved =
          Figures.spread(
              frames.stream().mapToDouble(frame -> frame.snapshot().estimate()).toArray());
      boolean isFront = !now.front().isEmpty();
      body.getChildren()
          .setAll(
              Layouts.styled(
                  headline(
                      isFront
                          ? Figures.count(now.front().size(), "point")
                          : Figures.significant(now.estimate(), 5, moved)),
                  "provisional"),
              Texts.muted(
                  isFront
                      ? "The front is not validated yet. Its best compromise so far:"
                      : "The search's own estimate so far. It is not validated yet."),
              settings(PrintedPoint.of(entry.space(), List.of(), now.answer(), null)));
      if (now.failures() > 0) {
        String latest =
            now.latestFailures().get(now.latestFailures().size() - 1).failure().reason();
        body.getChildren()
            .add(
                0,
                Texts.text(
                    Figures.count(now.failures(), "failure") + " so far. The latest: " + latest,
                    "warning"));
      }
    }
  }

  private void offerActions(RunEntry entry, RunResult result) {
    if (!result.examples().isEmpty()) {
      long failed =
          result.failures() + (result.validation() == null ? 0 : result.validation().failures());
      addAction(
          failed == 0 ? "Failures" : Figures.count(failed, "failure"),
          Feather.ALERT_TRIANGLE,
          "See the command, folder and error output of failed replications",
          () -> services.prompts().showFailures(entry.space(), result.examples()));
    }
    if (result.hasAnswer() && !result.status().isFailure()) {
      addAction(
          "Explain",
          Feather.BAR_CHART_2,
          "See what matters, how much room there is, and what would happen if",
          model::explain);
    }
    if (!entry.group.standsAlone()) {
      return;
    }
    if (result.awaitsValidation()) {
      addAction(
          "Validate", Feather.CHECK, "Measure this answer on fresh replications", model::validate);
    }
    if (!entry.group.isFinished()) {
      addAction("Resume", Feather.PLAY, "Go on from where the run ended", model::resume);
    } else if (result.status() != RunResult.Status.INFEASIBLE) {
      addAction(
          "More budget…",
          Feather.FAST_FORWARD,
          "Continue from this answer with more replications",
          () -> services.prompts().askMoreBudget(entry.budget()).ifPresent(model::continueWith));
    }
  }

  private void addAction(String text, Ikon icon, String help, Runnable action) {
    actions
        .getChildren()
        .add(Layouts.styled(Buttons.button(text, icon, help, action), Styles.SMALL));
  }

  private void copy() {
    RunEntry entry = model.current().orElse(null);
    RunResult result = entry == null ? null : entry.result();
    if (entry == null || result == null) {
      return;
    }
    AnswerSummary answer = summaryOf(entry, result);
    Optional<Table> front = answer.frontTable();
    if (front.isPresent()) {
      services.messages().copy(TableFormats.tsv(front.get()), "Copied the front, as a table.");
      return;
    }
    String rows =
        Stream.concat(
                entry.space().axes().stream()
                    .map(
                        axis ->
                            axis.label()
                                + "\t"
                                + TableFormats.cell(axis.variable(), result.x()[axis.index()])),
                answer.point().values().stream()
                    .map(
                        value ->
                            value.name()
                                + "\t"
                                + TableFormats.inert(Figures.interval(value.interval()))))
            .collect(Collectors.joining("\n", "", "\n"));
    services.messages().copy(rows, "Copied the answer.");
  }
}
