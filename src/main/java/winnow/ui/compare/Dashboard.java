package winnow.ui.compare;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.StringProperty;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import winnow.analysis.Contest;
import winnow.analysis.ProblemResults;
import winnow.analysis.Verdict;
import winnow.chart.Palette;
import winnow.problem.Names;
import winnow.report.Reports;
import winnow.report.Section;
import winnow.stats.Figures;
import winnow.study.Measure;
import winnow.study.RunResult;
import winnow.study.SolverSpec;
import winnow.study.Study;
import winnow.ui.chart.ChartCard;
import winnow.ui.export.ExportAllDialog;
import winnow.ui.screen.Services;
import winnow.ui.widget.Choosers;
import winnow.ui.widget.Hints;
import winnow.ui.widget.Layouts;
import winnow.ui.widget.Texts;

/** The verdict, with the charts and tables behind it on a few pages. */
final class Dashboard extends StackPane {
  private static final int MOST_SEGMENTS = 4;
  private static final double LEAST_PAGE_HEIGHT = 400;

  private enum Page {
    OVERVIEW("Overview", "Convergence, final scores and the ranking"),
    TESTS("Tests", "A Wilcoxon test for each pair of solvers"),
    PROFILES("Profiles", "The share of runs that are solved as the budget is spent"),
    BUDGET("Budget", "What the replications went on, and how far each search flattered its answer"),
    RUNS("Runs", "Every run. Open one to see its charts.");

    final String label;
    final String help;

    Page(String label, String help) {
      this.label = label;
      this.help = help;
    }
  }

  private final Services services;
  private final CompareViewModel model;
  private final List<ChartCard> cards;
  private final List<TableCard> tables;
  private final ObjectProperty<Page> page = new SimpleObjectProperty<>(Page.OVERVIEW);
  private final Label sentence = Layouts.named("verdict", Texts.text("", "verdict-sentence"));
  private final Label evidence = Texts.muted("");
  private final VBox verdict = Layouts.styled(new VBox(2, sentence, evidence), "verdict");
  private final HBox sections = Layouts.row();
  private final ComboBox<String> reference =
      Layouts.styled(
          Hints.explain(
              Choosers.choice(List.of(), name -> "minus " + name),
              "Reference solver",
              "The solver whose profile is subtracted from the others"),
          "compact");
  private final VBox content = Layouts.column();
  private final ComboBox<Contest.Test> test =
      Layouts.styled(
          Choosers.choice(
              List.of(Contest.Test.values()),
              kind -> kind == Contest.Test.SIGNED_RANK ? "Signed-rank (paired)" : "Rank-sum"),
          "compact");
  private final TextField solvedGap =
      Layouts.styled(Layouts.named("solved-gap", new TextField()), Styles.SMALL);
  private final BooleanProperty canMoveGap = new SimpleBooleanProperty();
  private boolean overall;

  Dashboard(Services services, CompareViewModel model, Consumer<RunResult> onRun) {
    this.services = services;
    this.model = model;
    cards =
        IntStream.range(0, 6)
            .mapToObj(i -> Layouts.grow(services.charts().create("chart-" + i)))
            .toList();
    cards.forEach(card -> card.onClick(RunResult.class, onRun));
    cards.forEach(ChartCard::ignoreAdviceOnScale);
    tables =
        IntStream.range(0, 4).mapToObj(i -> new TableCard(services, "table-" + i, onRun)).toList();
    reference.setMaxWidth(220);
    reference.setMinWidth(80);
    reference
        .valueProperty()
        .addListener(
            (property, before, now) -> Optional.ofNullable(now).ifPresent(model.reference::set));
    cards.get(3).addToHeader(reference);
    test.valueProperty().bindBidirectional(model.test);
    tables
        .get(1)
        .addToHeader(
            Hints.explain(
                test,
                "Test",
                "Signed-rank pairs the runs that share a start and seeds. Rank-sum treats them as"
                    + " unrelated."));
    ComboBox<Measure> measure =
        Layouts.styled(
            Layouts.named(
                "measure", Choosers.choice(List.of(Measure.values()), Dashboard::describe)),
            "compact");
    measure.valueProperty().bindBidirectional(model.measure);
    ScrollPane scroll = Layouts.grow(Layouts.scroll(content));
    scroll.setFitToHeight(true);
    content.setMinHeight(LEAST_PAGE_HEIGHT);
    sections.setMinWidth(0);
    VBox full =
        Layouts.styled(
            Layouts.column(
                Layouts.row(Layouts.grow(sections), exportMenu()),
                verdict,
                Layouts.row(
                    Layouts.named(
                        "pages",
                        Choosers.segments(
                            page,
                            List.of(Page.values()),
                            shown -> shown.label,
                            shown -> shown.help)),
                    Layouts.spacer(),
                    solvedGapField(),
                    Texts.caption("Score", measure, Study.MEASURE.help()),
                    measure),
                solvedGapError(),
                scroll),
            "work-area");
    Label invitation =
        Texts.text(
            "Choose problems and solvers, and press Run. Or take a ready comparison from the"
                + " Examples menu.\n\n"
                + "Each solver is run many times, and the verdict says whether one is clearly"
                + " better.",
            "note",
            "invitation");
    invitation.setMaxWidth(420);

    getChildren()
        .addAll(
            Layouts.shownIf(model.shown.map(Optional::isPresent), full),
            Layouts.shownIf(model.shown.map(Optional::isEmpty), new StackPane(invitation)));
    setMinSize(0, 0);
    arrange();
    model.study.addListener((property, before, now) -> now.ifPresent(this::offer));
    model.study.get().ifPresent(this::offer);
    model.shown.addListener((property, before, now) -> now.ifPresent(this::show));
    model.shown.get().ifPresent(this::show);
    page.addListener((property, before, now) -> arrange());
  }

  void exportMain() {
    cards.get(Map.of(Page.PROFILES, 2, Page.BUDGET, 4).getOrDefault(page.get(), 0)).export();
  }

  private Node solvedGapError() {
    StringProperty error = model.solved.entry(Study.SOLVED_GAP).error();
    error.addListener(
        (property, before, now) ->
            solvedGap.pseudoClassStateChanged(Styles.STATE_DANGER, !now.isEmpty()));
    return Layouts.shownIf(error.isNotEmpty(), Layouts.row(Layouts.spacer(), Texts.error(error)));
  }

  private Node solvedGapField() {
    solvedGap.setPrefColumnCount(5);
    solvedGap.textProperty().bindBidirectional(model.solved.entry(Study.SOLVED_GAP).text());
    Label caption =
        Texts.caption(
            Study.SOLVED_GAP.label(),
            solvedGap,
            "A run has solved this problem if its gap to the best value is below this, in the"
                + " problem's own units. Changing it needs no new run.");
    return Layouts.shownIf(canMoveGap, Layouts.row(caption, solvedGap));
  }

  private void offer(Study study) {
    List<String> names = Section.titles(study);
    List<Integer> indexes = IntStream.range(0, names.size()).boxed().toList();
    if (names.size() <= MOST_SEGMENTS && String.join("", names).length() < 56) {
      sections
          .getChildren()
          .setAll(
              Layouts.named(
                  "sections",
                  Choosers.segments(
                      model.section,
                      indexes,
                      names::get,
                      index -> "Show the results on " + names.get(index))));
    } else {
      ComboBox<Integer> box =
          Layouts.named(
              "sections",
              Hints.explain(
                  Choosers.choice(indexes, names::get),
                  "Problem shown",
                  "The problem whose results are shown"));
      box.valueProperty().bindBidirectional(model.section);
      box.setVisibleRowCount(15);
      sections.getChildren().setAll(box);
    }
    String chosen = model.reference.get();
    reference.getItems().setAll(study.solvers().stream().map(SolverSpec::label).toList());
    reference.setValue(chosen);
  }

  private void show(CompareViewModel.Shown shown) {
    Section section = shown.section();
    sentence.setText(section.verdict().sentence());
    evidence.setText(
        (shown.comparison().isComplete() ? "" : "Provisional, until every run has ended. ")
            + section.verdict().evidence());
    for (Verdict.Kind kind : Verdict.Kind.values()) {
      verdict.pseudoClassStateChanged(
          PseudoClass.getPseudoClass(Names.of(kind)), kind == section.verdict().kind());
    }
    for (int i = 0; i < section.figures().size(); i++) {
      cards.get(i).show(section.figures().get(i));
    }
    Palette palette = new Palette(shown.comparison().study().solvers());
    for (int i = 0; i < section.tables().size(); i++) {
      tables.get(i).show(section.title(), section.tables().get(i), palette);
    }
    Optional<ProblemResults> problem =
        shown.comparison().problems().stream()
            .filter(each -> !section.isOverall() && each.spec().label().equals(section.title()))
            .filter(each -> !each.spec().isTradeOff())
            .findFirst();
    canMoveGap.set(problem.isPresent());
    solvedGap.setPromptText(
        problem
            .map(each -> each.solvedRule().gap())
            .filter(Double::isFinite)
            .map(Figures::exact)
            .orElse("none"));
    boolean wasOverall = overall;
    overall = section.isOverall();
    test.setDisable(overall);
    if (wasOverall != overall) {
      arrange();
    }
  }

  private void arrange() {
    content
        .getChildren()
        .setAll(
            switch (page.get()) {
              case OVERVIEW ->
                  List.of(pair(cards.get(0), cards.get(1)), tables.get(overall ? 3 : 0).compact());
              case TESTS -> List.of(tables.get(overall ? 0 : 3).compact(), tables.get(1).tall());
              case PROFILES -> List.of(pair(cards.get(2), cards.get(3)));
              case BUDGET -> List.of(overall ? cards.get(4) : pair(cards.get(4), cards.get(5)));
              case RUNS -> List.of(tables.get(2).tall());
            });
  }

  private MenuButton exportMenu() {
    MenuButton menu =
        Layouts.rigid(
            Layouts.named(
                "export-menu",
                Hints.explain(
                    new MenuButton("Export", new FontIcon(Feather.SHARE)),
                    "Export",
                    "Export the whole comparison")));
    Map<String, Consumer<Reports>> exports = new LinkedHashMap<>();
    exports.put("All charts and tables…", reports -> new ExportAllDialog(services).export(reports));
    exports.put(
        "HTML report…",
        reports ->
            target("html")
                .ifPresent(file -> services.tasks().export(file, () -> reports.writeHtml(file))));
    exports.put(
        "IOHanalyzer archive…",
        reports ->
            target("zip")
                .ifPresent(file -> services.tasks().export(file, () -> reports.writeIoh(file))));
    exports.forEach(
        (text, export) -> {
          MenuItem item = new MenuItem(text);
          item.setOnAction(event -> model.reports().ifPresent(export));
          menu.getItems().add(item);
        });
    return Layouts.styled(menu, Styles.SMALL);
  }

  private Optional<Path> target(String extension) {
    return services
        .files()
        .chooseTarget(
            "Export the comparison", model.study.get().map(Study::name).orElse(""), extension);
  }

  private static HBox pair(Node left, Node right) {
    HBox row = Layouts.grow(new HBox(8, left, right));
    row.setMinHeight(250);
    return row;
  }

  private static String describe(Measure measure) {
    return switch (measure) {
      case VALUE -> "Value";
      case GAP -> "Gap to the best";
      case LOG -> "ln(1 + gap)";
      case RELATIVE -> "Relative gap";
    };
  }
}
