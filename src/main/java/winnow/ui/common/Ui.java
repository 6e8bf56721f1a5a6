package winnow.ui.common;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.application.Platform;
import javafx.beans.property.Property;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.geometry.Bounds;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListCell;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TableCell;
import javafx.scene.control.TextArea;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.control.Tooltip;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import javafx.util.StringConverter;
import org.controlsfx.control.SearchableComboBox;
import org.jspecify.annotations.Nullable;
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
    label.setTooltip(tooltip(help));
    return label;
  }

  public static <T extends Control> T explain(T control, String name, String help) {
    control.setAccessibleText(name);
    control.setAccessibleHelp(help);
    control.setTooltip(tooltip(help));
    return control;
  }

  public static Tooltip tooltip(String text) {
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
    return explain(link("", icon, name, action), name, name);
  }

  /** Joined buttons of which exactly one is chosen. */
  public static <T> HBox segments(
      Property<T> chosen, List<T> options, Function<T, String> names, Function<T, String> help) {
    HBox box = styled(new HBox(), "segments");
    ToggleGroup group = new ToggleGroup();
    for (T option : options) {
      ToggleButton button =
          explain(new ToggleButton(names.apply(option)), names.apply(option), help.apply(option));
      button.setMnemonicParsing(false);
      button.setUserData(option);
      button.setToggleGroup(group);
      box.getChildren().add(button);
    }
    Runnable show =
        () ->
            group
                .getToggles()
                .forEach(
                    toggle -> toggle.setSelected(toggle.getUserData().equals(chosen.getValue())));
    show.run();
    chosen.addListener((property, before, now) -> show.run());
    group
        .selectedToggleProperty()
        .addListener(
            (property, before, now) -> {
              if (now == null) {
                Platform.runLater(show);
              } else {
                chosen.setValue(options.get(group.getToggles().indexOf(now)));
              }
            });
    box.setMaxHeight(Region.USE_PREF_SIZE);
    return rigid(box);
  }

  public static <T> ComboBox<T> choice(List<T> options, Function<T, String> names) {
    ComboBox<T> box = new ComboBox<>(FXCollections.observableArrayList(options));
    box.setConverter(converter(names));
    box.getSelectionModel().selectFirst();
    return box;
  }

  /**
   * A list to search by typing, with two lines for each entry. {@code onPick} is told the user's
   * choice.
   */
  public static <T> ComboBox<T> picker(
      ObservableList<T> items,
      Function<T, String> names,
      Function<T, String> details,
      Consumer<T> onPick) {
    SearchableComboBox<T> box = new SearchableComboBox<>(items);
    box.setConverter(converter(item -> names.apply(item) + " " + details.apply(item)));
    box.setCellFactory(
        list ->
            listCell(
                item -> new VBox(line(names.apply(item)), line(details.apply(item), "note")),
                "two-lines"));
    box.setButtonCell(
        new ListCell<>() {
          @Override
          protected void updateItem(@Nullable T item, boolean empty) {
            super.updateItem(item, empty);
            setText(item == null ? box.getPromptText() : names.apply(item));
          }
        });
    box.setVisibleRowCount(9);
    // The skin's inner box would build a cell for every item, only to find its own width.
    box.skinProperty()
        .addListener(
            changed ->
                box.getChildrenUnmodifiable()
                    .forEach(inner -> inner.getProperties().put("comboBoxRowsToMeasureWidth", 3)));
    // The box would open on any key at all, a shortcut included.
    box.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (!box.isShowing()
              && (event.getCode().isModifierKey()
                  || event.getCode().isFunctionKey()
                  || event.isShortcutDown()
                  || event.isAltDown())) {
            event.consume();
            box.getParent().fireEvent(event.copyFor(box.getParent(), box.getParent()));
          }
        });
    // The value changes with every letter typed, so it counts only once the list has closed.
    List<T> before = new ArrayList<>();
    box.showingProperty()
        .addListener(
            (property, was, showing) -> {
              if (showing) {
                before.clear();
                Optional.ofNullable(box.getValue()).ifPresent(before::add);
              } else {
                Platform.runLater(
                    () -> {
                      T value = box.getValue();
                      if (value == null) {
                        before.forEach(box::setValue);
                      } else if (!before.contains(value)) {
                        onPick.accept(value);
                      }
                    });
              }
            });
    box.setMinWidth(0);
    box.setPrefWidth(100);
    return grow(box);
  }

  /** A list cell that keeps to its list's width. */
  public static <T> ListCell<T> listCell(Function<T, Node> content, String... classes) {
    ListCell<T> cell =
        new ListCell<>() {
          @Override
          protected void updateItem(@Nullable T item, boolean empty) {
            super.updateItem(item, empty);
            setGraphic(item == null || empty ? null : content.apply(item));
            setAccessibleText(
                item == null || empty
                    ? ""
                    : getGraphic().lookupAll(".label").stream()
                        .map(label -> ((Labeled) label).getText())
                        .collect(Collectors.joining(", ")));
          }
        };
    cell.setPrefWidth(0);
    return styled(cell, classes);
  }

  /** A table cell whose tooltip shows text that is too long for it. */
  public static <S, T> TableCell<S, T> tableCell(Function<T, String> text) {
    return new TableCell<>() {
      @Override
      protected void updateItem(@Nullable T item, boolean empty) {
        super.updateItem(item, empty);
        setText(item == null || empty ? "" : text.apply(item));
        setTooltip(getText().length() > 20 ? tooltip(getText()) : null);
      }
    };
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

  private static <T> StringConverter<T> converter(Function<T, String> names) {
    return new StringConverter<>() {
      @Override
      public String toString(@Nullable T item) {
        return item == null ? "" : names.apply(item);
      }

      @Override
      public T fromString(String text) {
        throw new UnsupportedOperationException("The box is not editable");
      }
    };
  }
}
