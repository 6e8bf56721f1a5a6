package winnow.chart;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.util.Matrix;
import org.jfree.chart.JFreeChart;
import org.w3c.dom.Element;
import winnow.problem.InputException;
import winnow.problem.Parameter;
import winnow.stats.Figures;

/** Turns charts into PNG, SVG and PDF files. */
public final class ChartFiles {
  private static final double CM_PER_INCH = 2.54;
  private static final double UNITS_PER_INCH = 96;
  private static final float POINTS_PER_UNIT = 0.75f;
  private static final long MOST_PIXELS = 60_000_000;

  /** The kinds of file. */
  public enum Format {
    PNG,
    SVG,
    PDF
  }

  /** A chart's size on paper, in centimetres, and the dots per inch of a PNG. */
  public record Size(double width, double height, int dpi) {
    public static final Parameter<Double> WIDTH =
        Parameter.real(
                "width",
                "Width (cm)",
                5,
                100,
                "The width on paper. 16 cm fills an A4 or letter page.")
            .withDefault(16.0);
    public static final Parameter<Double> HEIGHT =
        Parameter.real("height", "Height (cm)", 4, 100, "The height on paper.").withDefault(10.0);
    public static final Parameter<Integer> DPI =
        Parameter.integer(
                "dpi",
                "Resolution (dpi)",
                50,
                1200,
                "Dots per inch of a PNG. 300 is sharp in print.")
            .withDefault(300);
    public static final Size USUAL = new Size(WIDTH.usual(), HEIGHT.usual(), DPI.usual());

    public Size {
      if (width * height * Math.pow(dpi / CM_PER_INCH, 2) > MOST_PIXELS) {
        throw new InputException(
            "That is over 60 million pixels. Choose a smaller size or resolution.");
      }
    }

    public int pixelWidth() {
      return (int) Math.round(width / CM_PER_INCH * dpi);
    }

    public int pixelHeight() {
      return (int) Math.round(height / CM_PER_INCH * dpi);
    }

    Rectangle2D area() {
      return new Rectangle2D.Double(
          0, 0, width / CM_PER_INCH * UNITS_PER_INCH, height / CM_PER_INCH * UNITS_PER_INCH);
    }
  }

  private ChartFiles() {}

  public static byte[] encode(JFreeChart chart, Format format, Size size) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    switch (format) {
      case PNG -> png(image(chart, size), size.dpi(), out);
      case SVG -> svg(chart, size, out);
      case PDF -> pdf(chart, size.area(), out);
    }
    return out.toByteArray();
  }

  public static BufferedImage image(JFreeChart chart, Size size) {
    BufferedImage image =
        new BufferedImage(size.pixelWidth(), size.pixelHeight(), BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.setPaint(chart.getBackgroundPaint());
    g.fillRect(0, 0, image.getWidth(), image.getHeight());
    g.scale(size.dpi() / UNITS_PER_INCH, size.dpi() / UNITS_PER_INCH);
    chart.draw(g, size.area());
    g.dispose();
    return image;
  }

  /**
   * The resolution goes into the file, so that a word processor places it at the size asked for.
   */
  private static void png(BufferedImage image, int dpi, OutputStream out) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    IIOMetadataNode resolution = new IIOMetadataNode("pHYs");
    String perMetre = Long.toString(Math.round(100 * dpi / CM_PER_INCH));
    resolution.setAttribute("pixelsPerUnitXAxis", perMetre);
    resolution.setAttribute("pixelsPerUnitYAxis", perMetre);
    resolution.setAttribute("unitSpecifier", "meter");
    IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
    root.appendChild(resolution);
    metadata.mergeTree(root.getNodeName(), root);
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.write(new IIOImage(image, null, metadata));
    } finally {
      writer.dispose();
    }
  }

  private static void svg(JFreeChart chart, Size size, OutputStream out) throws IOException {
    try {
      SVGGraphics2D g =
          new SVGGraphics2D(
              SvgImages.context(
                  DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument()),
              true);
      chart.draw(g, size.area());
      Element root = g.getRoot();
      root.setAttribute("width", Figures.exact(size.width()) + "cm");
      root.setAttribute("height", Figures.exact(size.height()) + "cm");
      root.setAttribute("viewBox", "0 0 " + size.area().getWidth() + " " + size.area().getHeight());
      g.stream(root, new OutputStreamWriter(out, StandardCharsets.UTF_8), false, false);
    } catch (ParserConfigurationException e) {
      throw new IOException(e);
    }
  }

  private static void pdf(JFreeChart chart, Rectangle2D area, OutputStream out) throws IOException {
    try (PDDocument document = new PDDocument()) {
      PdfBoxGraphics2D g =
          new PdfBoxGraphics2D(document, (float) area.getWidth(), (float) area.getHeight());
      chart.draw(g, area);
      g.dispose();
      PDPage page =
          new PDPage(
              new PDRectangle(
                  (float) area.getWidth() * POINTS_PER_UNIT,
                  (float) area.getHeight() * POINTS_PER_UNIT));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.transform(Matrix.getScaleInstance(POINTS_PER_UNIT, POINTS_PER_UNIT));
        content.drawForm(g.getXFormObject());
      }
      document.save(out);
    }
  }
}
