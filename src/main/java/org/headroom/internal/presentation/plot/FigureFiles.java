package org.headroom.internal.presentation.plot;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.util.Matrix;
import org.headroom.internal.base.io.Contents;
import org.headroom.internal.base.io.TextFiles;
import org.headroom.internal.files.folder.OutputFolder;

/** Writes a figure as PNG, SVG and PDF, with its data as CSV.  */
public final class FigureFiles {
    /** What follows a figure's name in that of its data. */
    public static final String DATA = ".figure.csv";

    private static final List<String> ENDINGS = List.of(".png", ".svg", ".pdf", DATA);

    /** From units to points; text then comes out at 7 to 8 points. */
    private static final float PRINT_SCALE = (float) (72 / Sheet.UNITS_PER_INCH);

    private static final double PIXELS_PER_UNIT = 2.5;

    private final Figure figure;
    private final Sheet sheet;
    private final int width;
    private final int height;

    private FigureFiles(Figure figure) {
        this.figure = figure;
        sheet = new Sheet(figure);
        width = sheet.width();
        height = sheet.height();
    }

    /** Draws on all cores. Returns why each figure failed that did, by its name; the others are written. */
    public static Map<String, Throwable> write(List<Figure> figures, OutputFolder folder) {
        Map<String, Throwable> failures = new ConcurrentHashMap<>();
        figures.parallelStream().forEach(figure -> {
            try {
                FigureFiles files = new FigureFiles(figure);
                ENDINGS.parallelStream().forEach(ending -> files.write(ending, folder, failures));
            } catch (RuntimeException | LinkageError | InternalError e) {
                failures.putIfAbsent(figure.name(), e);
            }
        });
        return new TreeMap<>(failures);
    }

    private void write(String ending, OutputFolder folder, Map<String, Throwable> failures) {
        try {
            folder.write(figure.name() + ending, contents(ending));
        } catch (IOException | RuntimeException | LinkageError | InternalError e) {
            failures.putIfAbsent(figure.name(), e);
        }
    }

    /** Throws if any figure failed. */
    public static void require(Map<String, Throwable> failures) throws IOException {
        for (Map.Entry<String, Throwable> failure : failures.entrySet()) {
            throw new IOException(
                    "The figure " + failure.getKey() + " could not be drawn (" + reason(failure.getValue()) + ").",
                    failure.getValue());
        }
    }

    public static String reason(Throwable failure) {
        return failure instanceof IOException io
                ? TextFiles.describe(io)
                : String.valueOf(Objects.requireNonNullElse(failure.getCause(), failure));
    }

    private Contents contents(String ending) {
        return switch (ending) {
            case ".png" -> this::png;
            case ".svg" -> this::svg;
            case ".pdf" -> this::pdf;
            default -> Contents.of(new FigureData(figure).csv());
        };
    }

    private void png(OutputStream out) throws IOException {
        BufferedImage image = new BufferedImage(
                (int) (width * PIXELS_PER_UNIT), (int) (height * PIXELS_PER_UNIT), BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        g.scale(PIXELS_PER_UNIT, PIXELS_PER_UNIT);
        sheet.paint(g);
        g.dispose();
        // Left to itself, ImageIO would go through a temporary file.
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }

    private void svg(OutputStream out) throws IOException {
        VectorGraphics2D g = new VectorGraphics2D();
        sheet.paint(g);
        ByteArrayOutputStream raw = new ByteArrayOutputStream();
        new SVGProcessor()
                .getDocument(g.getCommands(), new PageSize(width, height))
                .writeTo(raw);
        // The library writes every digit of a double, which triples the file.
        out.write(raw.toString(StandardCharsets.UTF_8)
                .replaceAll("(\\d\\.\\d{4})\\d+", "$1")
                .getBytes(StandardCharsets.UTF_8));
    }

    private void pdf(OutputStream out) throws IOException {
        try (PDDocument document = new PDDocument()) {
            PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, width, height);
            g.setFontTextDrawer(Typeface.embeddedIn(document));
            sheet.paint(g);
            g.dispose();
            PDPage page = new PDPage(new PDRectangle(width * PRINT_SCALE, height * PRINT_SCALE));
            document.addPage(page);
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.transform(Matrix.getScaleInstance(PRINT_SCALE, PRINT_SCALE));
                content.drawForm(g.getXFormObject());
            }
            document.save(out);
        }
    }
}
