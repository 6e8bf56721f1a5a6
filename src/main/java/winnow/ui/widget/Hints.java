package winnow.ui.widget;

import javafx.scene.control.Control;
import javafx.scene.control.Tooltip;
import javafx.scene.input.MouseEvent;
import javafx.util.Duration;

/** Tooltips and accessible names, which every control has. */
public final class Hints {
  /** Said of every system but macOS. */
  public static final String ALT_OPENS_MENUS = " Alt and an underlined letter opens a menu.";

  private Hints() {}

  public static <T extends Control> T explain(T control, String name, String help) {
    control.setAccessibleText(name);
    control.setAccessibleHelp(withOwnKeys(help));
    return hint(control, help);
  }

  /** A text with its keys as this system names them. */
  public static String withOwnKeys(String text) {
    return withKeysOf(System.getProperty("os.name", ""), text);
  }

  /** On macOS, JavaFX takes Cmd for Ctrl, and the keyboard calls Alt Option. */
  static String withKeysOf(String system, String text) {
    return system.startsWith("Mac")
        ? text.replace("Ctrl+", "Cmd+")
            .replace("Alt-drag", "Option-drag")
            .replace(ALT_OPENS_MENUS, "")
        : text;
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
    Tooltip tooltip = new Tooltip(withOwnKeys(text));
    tooltip.setWrapText(true);
    tooltip.setMaxWidth(380);
    tooltip.setShowDelay(Duration.millis(500));
    tooltip.setShowDuration(Duration.INDEFINITE);
    return tooltip;
  }
}
