package winnow.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYAnnotation;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.Range;
import winnow.problem.Names;

/** Builds a themed chart layer by layer, later layers on top. */
final class Sketch {
  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
  static final Stroke THIN = new BasicStroke(1);
  static final Stroke SOLID = new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  static final Stroke DASHED =
      new BasicStroke(1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0);
  static final Stroke DOTTED =
      new BasicStroke(1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {2, 3}, 0);

  private final Theme theme;
  private final XYPlot plot = new XYPlot();
  private final LegendItemCollection legend = new LegendItemCollection();
  private int layers;
  private int rangeAxis;

  Sketch(Theme theme) {
    this.theme = theme;
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setBackgroundPaint(theme.background());
    plot.setOutlineVisible(false);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setInsets(new RectangleInsets(6, 2, 2, 14));
    plot.setDomainGridlinePaint(theme.grid());
    plot.setRangeGridlinePaint(theme.grid());
    plot.setDomainGridlineStroke(THIN);
    plot.setRangeGridlineStroke(THIN);
    plot.setDomainPannable(true);
    plot.setRangePannable(true);
  }

  Sketch(Theme theme, ValueAxis x, ValueAxis y) {
    this(theme);
    plot.setDomainAxis(style(x));
    plot.setRangeAxis(style(y));
  }

  static Shape circle(double radius) {
    return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
  }

  static Shape diamond(float radius) {
    return ShapeUtils.createDiamond(radius);
  }

  static Shape cross(float radius) {
    return ShapeUtils.createDiagonalCross(radius, 0.8f);
  }

  static Shape ring(double radius) {
    return new BasicStroke(1.8f).createStrokedShape(circle(radius));
  }

  XYPlot plot() {
    return plot;
  }

  /** Later layers are read against an axis on the right. */
  void useRightAxis(ValueAxis axis) {
    rangeAxis = 1;
    plot.setRangeAxis(1, style(axis));
  }

  void line(Marks marks, Color color, Stroke stroke) {
    XYLineAndShapeRenderer renderer = new MarksRenderer(true, false);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setSeriesStroke(0, stroke);
    renderer.setDefaultEntityRadius(6);
    add(marks, renderer, color);
  }

  /** A line that keeps each value until the next. */
  void steps(
      String name,
      double[] x,
      double[] y,
      Color color,
      Stroke stroke,
      IntFunction<String> tooltips) {
    int[] known = IntStream.range(0, x.length).filter(i -> !Double.isNaN(y[i])).toArray();
    int corners = Math.max(0, 2 * known.length - 1);
    line(
        new Marks(
            name,
            IntStream.range(0, corners).mapToDouble(i -> x[known[(i + 1) / 2]]).toArray(),
            IntStream.range(0, corners).mapToDouble(i -> y[known[i / 2]]).toArray(),
            i -> tooltips.apply(known[i / 2]),
            List.of()),
        color,
        stroke);
  }

  void dots(Marks marks, Color color, Shape shape) {
    XYLineAndShapeRenderer renderer = new MarksRenderer(false, true);
    renderer.setSeriesShape(0, shape);
    renderer.setUseOutlinePaint(true);
    renderer.setSeriesOutlinePaint(0, Theme.faded(theme.background(), 0.7));
    renderer.setSeriesOutlineStroke(0, new BasicStroke(0.6f));
    add(marks, renderer, color);
  }

  /** Fills between two curves, where both are known. */
  void area(double[] x, double[] low, double[] high, Color color) {
    int[] known =
        IntStream.range(0, x.length).filter(i -> !Double.isNaN(low[i] + high[i])).toArray();
    double[] outline = new double[4 * known.length];
    for (int i = 0; i < known.length; i++) {
      int back = outline.length - 2 * i - 2;
      outline[2 * i] = x[known[i]];
      outline[2 * i + 1] = high[known[i]];
      outline[back] = x[known[i]];
      outline[back + 1] = low[known[i]];
    }
    if (known.length > 1) {
      behind(new XYPolygonAnnotation(outline, null, null, color));
    }
  }

  void box(double x0, double y0, double x1, double y1, Color fill, String tooltip) {
    // XYBoxAnnotation draws nothing on an inverted axis.
    XYPolygonAnnotation box =
        new XYPolygonAnnotation(new double[] {x0, y0, x1, y0, x1, y1, x0, y1}, null, null, fill);
    box.setToolTipText(tooltip);
    behind(box);
  }

  /** Separate straight strokes, each given as x0, y0, x1, y1. */
  void segments(List<double[]> segments, Color color, Stroke stroke) {
    double[] x =
        segments.stream()
            .flatMapToDouble(ends -> DoubleStream.of(ends[0], ends[2], Double.NaN))
            .toArray();
    double[] y =
        segments.stream()
            .flatMapToDouble(ends -> DoubleStream.of(ends[1], ends[3], Double.NaN))
            .toArray();
    XYLineAndShapeRenderer renderer = new MarksRenderer(true, false);
    renderer.setSeriesStroke(0, stroke);
    renderer.setDefaultCreateEntities(false);
    renderer.setDataBoundsIncludesVisibleSeriesOnly(false);
    add(new Marks("", x, y, i -> "", List.of()), renderer, color);
  }

  /** Adds something under every line and dot. */
  void behind(XYAnnotation annotation) {
    if (layers == 0) {
      segments(List.of(), theme.grid(), THIN);
    }
    plot.getRenderer(0).addAnnotation(annotation, Layer.BACKGROUND);
  }

  /** Shades a stretch of the horizontal axis. */
  void shadeAcross(double from, double to, Color color) {
    plot.addDomainMarker(stretch(from, to, color), Layer.BACKGROUND);
  }

  /** Shades a stretch of the vertical axis. */
  void shadeUp(double from, double to, Color color) {
    plot.addRangeMarker(stretch(from, to, color), Layer.BACKGROUND);
  }

  private static IntervalMarker stretch(double from, double to, Color color) {
    return new IntervalMarker(from, to, Theme.faded(color, 0.13), THIN, null, null, 1);
  }

  ValueMarker marker(double value) {
    return new ValueMarker(value, theme.muted(), DOTTED);
  }

  void keyLine(String label, Color color, Stroke stroke) {
    legend.add(
        new LegendItem(
            Axes.shorten(label), null, null, null, new Line2D.Double(-8, 0, 8, 0), stroke, color));
  }

  void keyShape(String label, Color color, Shape shape) {
    legend.add(new LegendItem(Names.drawable(label), null, null, null, shape, color));
  }

  void keyBlock(String label, Color color) {
    keyShape(label, color, new Rectangle2D.Double(-4, -4, 8, 8));
  }

  /** The key of a shaded stretch: stronger than that, as it is so small. */
  void keyShade(String label, Color color) {
    keyBlock(label, Theme.faded(color, 0.35));
  }

  JFreeChart message(String text) {
    plot.setNoDataMessage(text);
    plot.setNoDataMessageFont(FONT.deriveFont(12f));
    plot.setNoDataMessagePaint(theme.muted());
    return finish("");
  }

  /** Some sketches side by side, against the vertical axis of the first, with all their keys. */
  static JFreeChart sideBySide(List<Sketch> parts, String note) {
    Sketch first = parts.get(0);
    CombinedRangeXYPlot row = new CombinedRangeXYPlot(first.plot.getRangeAxis());
    Range range = row.getRangeAxis().getRange();
    row.setInsets(first.plot.getInsets());
    LegendItemCollection keys = new LegendItemCollection();
    Set<String> labels = new HashSet<>();
    for (Sketch part : parts) {
      row.add(part.plot);
      IntStream.range(0, part.legend.getItemCount())
          .mapToObj(part.legend::get)
          .filter(key -> labels.add(key.getLabel()))
          .forEach(keys::add);
    }
    row.getRangeAxis().setRange(range);
    row.setGap(22);
    return first.finish(row, keys, note);
  }

  /** The chart, with a note under it unless that is empty. */
  JFreeChart finish(String note) {
    return finish(plot, legend, note);
  }

  private JFreeChart finish(XYPlot whole, LegendItemCollection keys, String note) {
    whole.setFixedLegendItems(keys);
    JFreeChart chart = new JFreeChart(null, FONT, whole, false);
    chart.setBackgroundPaint(theme.background());
    chart.setTextAntiAlias(true);
    chart
        .getRenderingHints()
        .put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    if (!note.isEmpty()) {
      TextTitle small = new TextTitle(Names.drawable(note), FONT.deriveFont(10f));
      small.setPaint(theme.muted());
      small.setPosition(RectangleEdge.BOTTOM);
      chart.addSubtitle(small);
    }
    if (keys.getItemCount() > 0) {
      LegendTitle key = new LegendTitle(whole);
      // On a JavaFX canvas a font is lost after clipping unless it differs from the one before.
      key.setItemFont(FONT.deriveFont(10.99f));
      key.setItemPaint(theme.text());
      key.setItemLabelPadding(new RectangleInsets(1, 2, 1, 8));
      key.setPosition(RectangleEdge.BOTTOM);
      chart.addSubtitle(key);
    }
    return chart;
  }

  private void add(Marks marks, XYLineAndShapeRenderer renderer, Color color) {
    renderer.setSeriesPaint(0, color);

    plot.setDataset(layers, marks);
    plot.setRenderer(layers, renderer);
    plot.mapDatasetToRangeAxis(layers++, rangeAxis);
  }

  private ValueAxis style(ValueAxis axis) {
    axis.setLabel(axis.getLabel() == null ? null : Names.drawable(axis.getLabel()));
    axis.setLabelFont(FONT);
    axis.setLabelPaint(theme.text());
    axis.setLabelInsets(new RectangleInsets(2, 2, 2, 2));
    axis.setTickLabelFont(FONT.deriveFont(10.5f));
    axis.setTickLabelPaint(theme.muted());
    axis.setAxisLinePaint(Theme.faded(theme.muted(), 0.6));
    axis.setTickMarkPaint(Theme.faded(theme.muted(), 0.6));
    return axis;
  }
}
