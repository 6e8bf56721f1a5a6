package winnow.ui.common;

import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.Window;
import javafx.util.Duration;

/** Keeps a window that has just opened on the screen, and at the size that it asked for. */
public final class WindowSizes {
  private static final Duration SETTLING = Duration.millis(120);
  private static final int CHECKS = 4;
  private static final double COLLAPSE = 40;

  private WindowSizes() {}

  /**
   * Call when the window has been shown. Under some X11 window managers JavaFX collapses it a
   * moment later.
   */
  public static void hold(Window window) {
    Scene scene = window.getScene();
    double width = scene.getWidth();
    double height = scene.getHeight();
    Timeline checks =
        new Timeline(
            new KeyFrame(
                SETTLING,
                event -> {
                  Rectangle2D screen =
                      Screen.getScreensForRectangle(window.getX(), window.getY(), 1, 1).stream()
                          .findFirst()
                          .orElse(Screen.getPrimary())
                          .getVisualBounds();
                  double wantedWidth =
                      Math.min(screen.getWidth(), width + window.getWidth() - scene.getWidth());
                  double wantedHeight =
                      Math.min(screen.getHeight(), height + window.getHeight() - scene.getHeight());
                  boolean collapsed =
                      window.getWidth() < wantedWidth - COLLAPSE
                          || window.getHeight() < wantedHeight - COLLAPSE;
                  boolean tooLarge =
                      window.getWidth() > screen.getWidth()
                          || window.getHeight() > screen.getHeight();
                  if ((collapsed || tooLarge)
                      && !(window instanceof Stage stage && stage.isMaximized())) {
                    window.setWidth(wantedWidth);
                    window.setHeight(wantedHeight);
                    window.setX(
                        Math.max(
                            screen.getMinX(),
                            Math.min(window.getX(), screen.getMaxX() - wantedWidth)));
                    window.setY(
                        Math.max(
                            screen.getMinY(),
                            Math.min(window.getY(), screen.getMaxY() - wantedHeight)));
                  }
                }));
    checks.setCycleCount(CHECKS);
    checks.play();
  }
}
