package winnow.chart.print;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import winnow.chart.NamedAxis;
import winnow.chart.Plots;
import winnow.chart.Typeface;
import winnow.problem.Names;
import winnow.problem.Settings;

/** Rewords the text of charts, and sets all of it in one type and size. */
final class Lettering {
  private final Settings layout;
  private final Function<Phrase, String> wording;
  private final Set<Phrase> phrases = new LinkedHashSet<>();

  Lettering(Settings layout, Function<Phrase, String> wording) {
    this.layout = layout;
    this.wording = wording;
  }

  /** All that has been met so far. */
  List<Phrase> phrases() {
    return List.copyOf(phrases);
  }

  /** {@code letter} goes before the title, and stays if there is none. */
  void apply(JFreeChart chart, String name, String letter) {
    String title = layout.get(Layout.TITLES) ? word(new Phrase(Phrase.Role.TITLE, name, name)) : "";
    String heading = (letter + " " + title).strip();
    if (!heading.isEmpty()) {
      TextTitle text = new TextTitle(heading, Typeface.of(heading));
      text.setPaint(layout.get(Layout.STYLE).theme.text());
      text.setHorizontalAlignment(HorizontalAlignment.LEFT);
      text.setTextAlignment(HorizontalAlignment.LEFT);
      text.setPadding(1, 2, 1, 2);
      chart.setTitle(text);
    }
    for (ValueAxis axis : Plots.axes(chart)) {
      boolean across = Plots.isAcross(chart, axis);
      setAxis(axis, across ? Phrase.Role.X_AXIS : Phrase.Role.Y_AXIS, name);
    }
    for (TextTitle note : Plots.only(TextTitle.class, chart.getSubtitles())) {
      note.setText(
          layout.get(Layout.NOTES) ? word(new Phrase(Phrase.Role.NOTE, name, note.getText())) : "");
      note.setFont(Typeface.of(note.getText()));
      note.setVisible(!note.getText().isEmpty());
    }
    for (XYPlot plot : Plots.of(chart)) {
      Plots.only(XYTextAnnotation.class, plot.getAnnotations())
          .forEach(label -> label.setFont(Typeface.of(label.getText())));
    }
    setLegend(chart);
  }

  private void setAxis(ValueAxis axis, Phrase.Role role, String chart) {
    String label = word(new Phrase(role, chart, Objects.requireNonNullElse(axis.getLabel(), "")));
    axis.setLabel(label.isEmpty() ? null : label);
    axis.setLabelFont(Typeface.of(label));
    String names = "";
    if (axis instanceof NamedAxis named) {
      named.relabel(name -> word(Phrase.name(name)));
      names = String.join("", named.labels());
    }
    axis.setTickLabelFont(Typeface.of(names));
  }

  private void setLegend(JFreeChart chart) {
    LegendTitle legend = chart.getLegend();
    if (legend == null) {
      return;
    }
    Layout.Legend place = layout.get(Layout.LEGEND);
    List<LegendItem> keys =
        place == Layout.Legend.NONE
            ? List.of()
            : Plots.keys(chart).stream()
                .map(this::reworded)
                .filter(key -> !key.getLabel().isEmpty())
                .toList();
    Plots.setKeys(chart, keys);
    legend.setVisible(!keys.isEmpty());
    legend.setItemFont(
        Typeface.of(keys.stream().map(LegendItem::getLabel).collect(Collectors.joining())));
    legend.setPosition(place == Layout.Legend.RIGHT ? RectangleEdge.RIGHT : RectangleEdge.BOTTOM);
  }

  private LegendItem reworded(LegendItem key) {
    return new LegendItem(
        word(Phrase.name(key.getLabel())),
        null,
        null,
        null,
        key.isShapeVisible(),
        key.getShape(),
        key.isShapeFilled(),
        key.getFillPaint(),
        key.isShapeOutlineVisible(),
        key.getOutlinePaint(),
        key.getOutlineStroke(),
        key.isLineVisible(),
        key.getLine(),
        key.getLineStroke(),
        key.getLinePaint());
  }

  private String word(Phrase phrase) {
    phrases.add(phrase);
    return Names.drawable(wording.apply(phrase)).strip();
  }
}
