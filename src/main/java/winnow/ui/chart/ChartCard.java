package winnow.ui.chart;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableMap;
import javafx.embed.swing.SwingFXUtils;
import javafx.scene.AccessibleRole;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.entity.XYItemEntity;
import org.jfree.chart.fx.ChartViewer;
import org.jfree.chart.fx.interaction.ChartMouseEventFX;
import org.jfree.chart.fx.interaction.ChartMouseListenerFX;
import org.jfree.data.Range;
import org.kordamp.ikonli.feather.Feather;
import winnow.chart.ChartFiles;
import winnow.chart.Figure;
import winnow.chart.Marks;
import winnow.chart.Panel;
import winnow.chart.Plots;
import winnow.chart.print.Plate;
import winnow.ui.widget.Buttons;
import winnow.ui.widget.Hints;
import winnow.ui.widget.Layouts;
import winnow.ui.widget.Texts;

/** A chart in a card, with zoom that survives updates, tooltips, a log switch, copy and export. */
public final class ChartCard extends VBox {
  private final ChartCards shared;
  private final Label title = Texts.line("", "card-title");
  private final HBox extras = Layouts.row();
  private final ToggleButton log =
      Layouts.styled(Layouts.rigid(new ToggleButton("log")), Styles.FLAT, "tool");
  private final Button copy = Buttons.tool(Feather.COPY, "Copy the chart as a picture", this::copy);
  private final ChartViewer viewer = new ChartViewer(null, false);
  private final ObservableMap<Integer, Range> zoom = FXCollections.observableHashMap();
  private final BooleanProperty empty = new SimpleBooleanProperty(true);
  private final Runnable catchUp = this::redrawIfStale;
  private Figure figure = Figure.empty("", "");
  private Consumer<Object> onClick = target -> {};
  private boolean logChosen;
  private boolean advised = true;
  private boolean stale;
  private boolean bare;
  private Runnable onDrawn = () -> {};

  ChartCard(ChartCards shared, String id) {
    this.shared = shared;
    setId(id);
    getStyleClass().addAll("card", "chart-card");
    Hints.explain(
            log,
            "Logarithmic scale",
            "Logarithmic scale. Where the optimum is known, it shows the gap to it.")
        .setOnAction(
            event -> {
              logChosen = true;
              resetZoom();
            });

    Button export =
        Layouts.named(
            id + "-export",
            Buttons.tool(Feather.DOWNLOAD, "Export the chart or its data", this::export));
    Stream.of(copy, export).forEach(button -> button.disableProperty().bind(empty));
    HBox header =
        Layouts.row(
            Layouts.grow(Layouts.rigid(title)),
            extras,
            Layouts.shownIf(
                Bindings.isNotEmpty(zoom),
                Buttons.tool(Feather.ZOOM_OUT, "Reset the zoom", this::resetZoom)),
            log,
            copy,
            export);
    header.setSpacing(2);
    extras.setSpacing(4);
    log.managedProperty().bind(log.visibleProperty());
    viewer.setMinSize(0, 0);
    viewer.setPrefSize(100, 100);
    viewer.setAccessibleRole(AccessibleRole.IMAGE_VIEW);
    // The wheel belongs to the page that the chart is on.
    viewer.getCanvas().setOnScroll(null);
    viewer.addChartMouseListener(new Clicks());
    getChildren().addAll(header, Layouts.grow(viewer));
    setMinSize(0, 0);
    setPrefSize(100, 100);
    shared.appearance.darkProperty().addListener((property, before, now) -> redraw());
    sceneProperty().addListener(changed -> shared.redraws.request(catchUp));
    visibleProperty().addListener(changed -> shared.redraws.request(catchUp));
  }

  /**
   * Makes it one of several small charts: under a name of its own, and without a frame, a legend or
   * upright labels. Exports keep those.
   */
  public void strip(Node name) {
    bare = true;
    getStyleClass().setAll("small-multiple");
    HBox header = (HBox) getChildren().get(0);
    header.getChildren().removeIf(node -> node == log || node == copy);
    header.getChildren().set(0, name);
  }

  /** Leaves the scale to the user: it is linear until they choose otherwise, and then stays so. */
  public void ignoreAdviceOnScale() {
    advised = false;
  }

  /** Sets what follows each drawing, which may come a while after {@link #show}. */
  public void onDrawn(Runnable action) {
    onDrawn = action;
  }

  /** Puts controls in the card's header. */
  public void addToHeader(Node... controls) {
    extras.getChildren().addAll(controls);
  }

  /** Sets what a click does on a dot that stands for something of one type. */
  public <T> void onClick(Class<T> type, Consumer<T> action) {
    onClick =
        target -> Optional.of(target).filter(type::isInstance).map(type::cast).ifPresent(action);
  }

  /** Shows a figure. The zoom and the choice of scale stay while it is about the same thing. */
  public void show(Figure next) {
    if (!next.fullTitle().equals(figure.fullTitle())) {
      zoom.clear();
      logChosen = false;
    }
    figure = next;
    title.setText(next.title());
    viewer.setAccessibleText("Chart. " + next.fullTitle());
    empty.set(next.isEmpty());
    log.setVisible(next.log() != Figure.Log.IMPOSSIBLE);
    if (advised && !logChosen && zoom.isEmpty()) {
      log.setSelected(next.log() == Figure.Log.ADVISED);
    }
    stale = true;
    shared.redraws.request(catchUp);
  }

  /** The chart on show. */
  public JFreeChart chart() {
    redrawIfStale();
    return viewer.getChart();
  }

  /** The chart as it is now. */
  public Panel panel() {
    return new Panel(figure, log.isSelected(), zoom);
  }

  /** Whether it shows a chart, and not only a message. */
  public boolean hasChart() {
    return !empty.get();
  }

  public void export() {
    if (empty.get()) {
      shared.messages.notice("There is no chart to export yet. Press Run first.");
    } else {
      shared.export.accept(this);
    }
  }

  private void copy() {
    Panel panel = panel();
    shared.tasks.run(
        () -> {
          Plate plate = Plate.of(panel);
          return SwingFXUtils.toFXImage(ChartFiles.image(plate, plate.size()), null);
        },
        image -> {
          Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.IMAGE, image));
          shared.messages.notice("Copied the chart. Paste it into a document.");
        });
  }

  private void resetZoom() {
    zoom.clear();
    redraw();
  }

  private void redrawIfStale() {
    if (stale) {
      redraw();
    }
  }

  private void redraw() {
    stale = getScene() == null || !isVisible();
    if (stale) {
      return;
    }
    JFreeChart chart = panel().draw(shared.appearance.chartTheme());
    List<ValueAxis> axes = Plots.axes(chart);
    // Before the listeners, which would take a change of label for a zoom.
    if (bare) {
      chart.clearSubtitles();
      axes.stream().skip(1).forEach(axis -> axis.setLabel(null));
    }
    axes.forEach(
        axis ->
            axis.addChangeListener(
                event -> {
                  // Dragging backwards asks for the automatic range, which here means no zoom.
                  if (axis.isAutoRange()) {
                    Platform.runLater(this::resetZoom);
                  } else {
                    zoom.put(axes.indexOf(axis), axis.getRange());
                  }
                }));

    viewer.setChart(chart);
    onDrawn.run();
  }

  private final class Clicks implements ChartMouseListenerFX {
    @Override
    public void chartMouseClicked(ChartMouseEventFX event) {
      if (event.getTrigger().getClickCount() == 2) {
        resetZoom();
      } else if (event.getTrigger().isStillSincePress()) {
        target(event).ifPresent(onClick);
      }
    }

    @Override
    public void chartMouseMoved(ChartMouseEventFX event) {
      viewer.setCursor(target(event).isPresent() ? Cursor.HAND : Cursor.DEFAULT);
    }

    private Optional<Object> target(ChartMouseEventFX event) {
      return event.getEntity() instanceof XYItemEntity item
              && item.getDataset() instanceof Marks marks
          ? marks.target(item.getItem())
          : Optional.empty();
    }
  }
}
