package winnow.ui.common;

import atlantafx.base.theme.Styles;
import java.util.Locale;
import java.util.Map;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Bounds;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.control.Tooltip;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;

/**
 * Small builders, so that every control gets the same spacing, a tooltip and an accessible name.
 */
public final class Ui {
  private static final double GAP = 8;

  private Ui() {}

  public static <T extends Node> T styled(T node, String... classes) {
    node.getStyleClass().addAll(classes);
    return node;
  }

  public static <T extends Node> T named(String id, T node) {
    node.setId(id);
    return node;
  }

  /** Lets a node take the spare room in its row or column. */
  public static <T extends Region> T grow(T node) {
    HBox.setHgrow(node, Priority.ALWAYS);
    VBox.setVgrow(node, Priority.ALWAYS);
    node.setMaxWidth(Double.MAX_VALUE);
    return node;
  }

  /** Keeps a node from being squeezed below its natural width. */
  public static <T extends Region> T rigid(T node) {
    node.setMinWidth(Region.USE_PREF_SIZE);
    return node;
  }

  /** Shows a node, and gives it room, only while a condition holds. */
  public static <T extends Node> T shownIf(ObservableValue<Boolean> condition, T node) {
    node.visibleProperty().bind(condition);
    node.managedProperty().bind(condition);
    return node;
  }

  public static HBox row(Node... children) {
    HBox row = new HBox(GAP, children);
    row.setAlignment(Pos.CENTER_LEFT);
    return row;
  }

  public static VBox column(Node... children) {
    return new VBox(GAP, children);
  }

  public static Region spacer() {
    return grow(new Region());
  }

  /** Scrolls up and down when its content does not fit. */
  public static ScrollPane scroll(Node content) {
    ScrollPane scroll = new ScrollPane(content);
    scroll.setFitToWidth(true);
    scroll.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
    // Tabbing to a control that is out of sight brings it into view.
    scroll
        .sceneProperty()
        .flatMap(Scene::focusOwnerProperty)
        .addListener(
            (property, before, focused) -> {
              double hidden =
                  content.getLayoutBounds().getHeight() - scroll.getViewportBounds().getHeight();
              if (focused != null && content.isFocusWithin() && hidden > 0) {
                Bounds place =
                    content.sceneToLocal(focused.localToScene(focused.getLayoutBounds()));
                double top =
                    Math.min(
                        place.getMinY() - GAP,
                        Math.max(
                            scroll.getVvalue() * hidden,
                            place.getMaxY() + GAP - scroll.getViewportBounds().getHeight()));
                scroll.setVvalue(top / hidden);
              }
            });
    return scroll;
  }

  /** Text that wraps, and takes no room while it is empty. */
  public static Label text(String text, String... classes) {
    Label label = styled(new Label(text), classes);
    label.setWrapText(true);
    label.setMinHeight(Region.USE_PREF_SIZE);
    return shownIf(label.textProperty().map(shown -> !shown.isEmpty()).orElse(false), label);
  }

  public static Label muted(String text) {
    return text(text, "note");
  }

  public static Label error(ObservableValue<String> message) {
    return bound(text("", "note", "error"), message);
  }

  public static Label warning(ObservableValue<String> message) {
    return bound(text("", "note", "warning"), message);
  }

  public static Label bound(Label label, ObservableValue<String> text) {
    label.textProperty().bind(text);
    return label;
  }

  /** Sets a label's text, in the colour of an error if it is one. */
  public static void say(Label label, String text, boolean error) {
    label.setText(text);
    label.getStyleClass().remove("error");
    if (error) {
      label.getStyleClass().add("error");
    }
  }

  /** One line of text, cut short if need be. */
  public static Label line(String text, String... classes) {
    Label label = styled(new Label(text), classes);
    label.setMinWidth(0);
    return label;
  }

  public static Label heading(String text) {
    return rigid(styled(new Label(text.toUpperCase(Locale.ROOT)), "heading"));
  }

  /** The caption of a control, which names and explains it too. */
  public static Label caption(String text, Control control, String help) {
    Label label = rigid(new Label(text));
    label.setLabelFor(explain(control, text, help));
    hint(label, help);
    return label;
  }

  public static <T extends Control> T explain(T control, String name, String help) {
    control.setAccessibleText(name);
    control.setAccessibleHelp(help);
    return hint(control, help);
  }

  /**
   * Gives a control a tooltip. That is a window of its own, and so is made only when the pointer
   * comes.
   */
  public static <T extends Control> T hint(T control, String text) {
    control.addEventHandler(
        MouseEvent.MOUSE_ENTERED,
        event -> {
          if (control.getTooltip() == null) {
            control.setTooltip(tooltip(text));
          }
        });
    return control;
  }

  static Tooltip tooltip(String text) {
    Tooltip tooltip = new Tooltip(text);
    tooltip.setWrapText(true);
    tooltip.setMaxWidth(380);
    tooltip.setShowDelay(Duration.millis(500));
    tooltip.setShowDuration(Duration.INDEFINITE);
    return tooltip;
  }

  public static Button button(String text, Ikon icon, String help, Runnable action) {
    Button button = rigid(explain(new Button(text, new FontIcon(icon)), text, help));
    button.setMnemonicParsing(false);
    button.setOnAction(event -> action.run());
    return button;
  }

  /** A quiet button with text. */
  public static Button link(String text, Ikon icon, String help, Runnable action) {
    return styled(button(text, icon, help, action), Styles.FLAT, "tool");
  }

  /** A quiet button with an icon alone. */
  public static Button tool(Ikon icon, String name, Runnable action) {
    Button button = link("", icon, name, action);
    button.setAccessibleText(name);
    return button;
  }

  /** A text area that the Tab key leaves. */
  public static TextArea code(String text) {
    TextArea area = styled(new TextArea(text), "code");
    area.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.TAB && !event.isControlDown()) {
            event.consume();
            area.fireEvent(
                new KeyEvent(
                    KeyEvent.KEY_PRESSED,
                    "",
                    "",
                    KeyCode.TAB,
                    event.isShiftDown(),
                    true,
                    false,
                    false));
          }
        });
    return area;
  }

  public static TextArea readOnly(String text, String name) {
    TextArea area = code(text);
    area.setEditable(false);
    area.setWrapText(true);
    area.setAccessibleText(name);
    return area;
  }

  /** A dot in a solver's colour. */
  public static Node swatch(java.awt.Color color) {
    return new javafx.scene.shape.Circle(
        5, javafx.scene.paint.Color.rgb(color.getRed(), color.getGreen(), color.getBlue()));
  }

  public static Timeline every(double millis, Runnable action) {
    Timeline timeline = new Timeline(new KeyFrame(Duration.millis(millis), event -> action.run()));
    timeline.setCycleCount(Animation.INDEFINITE);
    return timeline;
  }

  public static void copy(String text) {
    Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
  }
}
