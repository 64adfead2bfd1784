package org.headroom.internal.presentation.plot;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** The figures' font. It travels in the jar, so that figures need no installed font and look the same everywhere. */
final class Typeface {
    private static final String FONT_CONFIG = "sun.awt.fontconfig";
    private static final Font BASE = load();

    private Typeface() {}

    static Font at(float points) {
        return BASE.deriveFont(points);
    }

    static double width(String text, float points) {
        return at(points)
                .getStringBounds(text, new java.awt.font.FontRenderContext(null, true, true))
                .getWidth();
    }

    /** Shortens text that would not fit. */
    static String fit(String text, float points, double room) {
        String shown = text.replaceAll("\\p{Cntrl}", " ");
        for (int end = Math.min(shown.length(), 200); end > 1 && width(shown, points) > room; end--) {
            shown = shown.substring(0, end - 1) + "\u2026";
        }
        return shown;
    }

    /** Text in a PDF, and otherwise outlines, so that an SVG viewer needs no font. {@code align} is 0 for left, 1 for right. */
    static void draw(Graphics2D g, String text, float points, double x, double baseline, double align) {
        g.setColor(Palette.INK);
        if (g instanceof PdfBoxGraphics2D
                && !text.isEmpty()
                && BASE.canDisplayUpTo(text) < 0
                && text.chars().noneMatch(Character::isISOControl)) {
            g.setFont(at(points));
            g.drawString(text, (float) (x - align * width(text, points)), (float) baseline);
            return;
        }
        g.fill(at(points)
                .createGlyphVector(new java.awt.font.FontRenderContext(null, true, true), text)
                .getOutline((float) (x - align * width(text, points)), (float) baseline));
    }

    /** A title, turned by {@code angle} about its middle. One that is too long for its room is first made smaller, and then cut. */
    static void centre(Graphics2D g, String text, float points, double room, double x, double baseline, double angle) {
        if (!text.isEmpty()) {
            float size = (float) Math.max(0.8 * points, Math.min(points, 0.99 * points * room / width(text, points)));
            AffineTransform upright = g.getTransform();
            g.translate(x, baseline);
            g.rotate(angle);
            draw(g, fit(text, size, room), size, 0, 0, 0.5);
            g.setTransform(upright);
        }
    }

    /** Writes all text in this font, of which the document gets the letters that it uses. */
    static PdfBoxGraphics2DFontTextDrawer embeddedIn(PDDocument document) throws IOException {
        try (InputStream in = open()) {
            PDFont embedded = PDType0Font.load(document, in);
            return new PdfBoxGraphics2DFontTextDrawer() {
                @Override
                protected boolean hasDynamicFontMapping() {
                    return true;
                }

                @Override
                protected PDFont mapFont(Font font, IFontTextDrawerEnv env) {
                    return embedded;
                }
            };
        }
    }

    private static InputStream open() {
        return Objects.requireNonNull(
                Typeface.class.getResourceAsStream("/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"));
    }

    private static Font load() {
        try (InputStream in = open()) {
            Path file = temporary(".ttf");
            Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
            if (Boolean.getBoolean("headroom.ownFonts")
                    && System.getProperty(FONT_CONFIG) == null
                    && !System.getProperty("os.name").matches("Windows.*|Mac.*")) {
                replaceSystemFonts(file);
            }
            return Font.createFont(Font.TRUETYPE_FONT, file.toFile());
        } catch (IOException | FontFormatException e) {
            throw new IllegalStateException("The figures' font cannot be loaded: " + e.getMessage(), e);
        }
    }

    /** On Unix, Java refuses to load any font unless fontconfig lists one, or it is given a configuration like this. */
    private static void replaceSystemFonts(Path font) throws IOException {
        StringBuilder config =
                new StringBuilder("version=1\nsequence.allfonts=default\nfilename.Figures=" + font + "\n");
        for (String family : List.of("serif", "sansserif", "monospaced", "dialog", "dialoginput")) {
            for (String style : List.of("plain", "bold", "italic", "bolditalic")) {
                config.append(family).append('.').append(style).append(".default=Figures\n");
            }
        }
        System.setProperty(
                FONT_CONFIG, Files.writeString(temporary(".properties"), config).toString());
    }

    private static Path temporary(String extension) throws IOException {
        Path file = Files.createTempFile("headroom-font", extension);
        file.toFile().deleteOnExit();
        return file;
    }
}
