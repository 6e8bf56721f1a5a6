package winnow.chart;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import org.jfree.chart.entity.EntityCollection;
import org.jfree.chart.entity.XYItemEntity;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;

/** Draws {@link Marks}, and words a tooltip only when the pointer asks for it. */
final class MarksRenderer extends XYLineAndShapeRenderer {
  private static final long serialVersionUID = 1;

  MarksRenderer(boolean lines, boolean shapes) {
    super(lines, shapes);
  }

  @Override
  protected void addEntity(
      EntityCollection entities,
      @Nullable Shape hotspot,
      XYDataset dataset,
      int series,
      int item,
      double x,
      double y) {
    if (getItemCreateEntity(series, item) && dataset instanceof Marks marks) {
      double radius = getDefaultEntityRadius();
      Shape area =
          hotspot != null
              ? hotspot
              : new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
      entities.add(
          new XYItemEntity(area, marks, series, item, null, null) {
            private static final long serialVersionUID = 1;

            @Override
            public @Nullable String getToolTipText() {
              return marks.tooltip(item);
            }
          });
    }
  }
}
