package winnow.chart;

import java.awt.Font;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;
import winnow.problem.Names;

/**
 * A chart that can be drawn again in any theme and at any size.
 *
 * @param title such as "Convergence"
 * @param subject what it is about, for the title of an export
 * @param log what a logarithmic scale does for it
 */
public record Figure(String title, String subject, Log log, Drawing drawing) {
  /** Whether a chart can have a logarithmic scale, and whether it reads better with one. */
  public enum Log {
    IMPOSSIBLE,
    POSSIBLE,
    ADVISED
  }

  /** Builds a chart. */
  @FunctionalInterface
  public interface Drawing {
    JFreeChart draw(Theme theme, boolean log);
  }

  /** A chart with nothing but a message. */
  public static Figure empty(String title, String message) {
    return new Figure(
        title, "", Log.IMPOSSIBLE, (theme, log) -> new Sketch(theme).message(message));
  }

  /** Whether it has nothing but a message. */
  public boolean isEmpty() {
    return subject.isEmpty();
  }

  public JFreeChart draw(Theme theme, boolean useLog) {
    return drawing.draw(theme, useLog && log != Log.IMPOSSIBLE);
  }

  public String fullTitle() {
    return isEmpty() ? title : title + ": " + subject;
  }

  /** The chart as it is exported, under its title. */
  public JFreeChart drawTitled(Theme theme, boolean useLog) {
    JFreeChart chart = draw(theme, useLog);
    TextTitle heading =
        new TextTitle(Names.drawable(fullTitle()), Sketch.FONT.deriveFont(Font.BOLD, 13f));
    heading.setPaint(theme.text());
    heading.setHorizontalAlignment(HorizontalAlignment.LEFT);
    heading.setTextAlignment(HorizontalAlignment.LEFT);
    heading.setPadding(4, 8, 6, 8);
    chart.setTitle(heading);
    chart.setPadding(new RectangleInsets(6, 6, 6, 6));
    return chart;
  }
}
