package org.headroom.internal.presentation.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;

/** Looks at what a figure really paints. */
public final class Ink {
    private static final int SCALE = 4;
    private static final int MARGIN = 80;

    private Ink() {}

    /** On a transparent page that is larger than the figure. */
    static BufferedImage of(Sheet sheet) {
        BufferedImage page = new BufferedImage(
                SCALE * (sheet.width() + 2 * MARGIN),
                SCALE * (sheet.height() + 2 * MARGIN),
                BufferedImage.TYPE_INT_ARGB);
        Graphics2D g = page.createGraphics();
        g.scale(SCALE, SCALE);
        g.translate(MARGIN, MARGIN);
        sheet.paint(g);
        return page;
    }

    /** How many pixels are painted beyond the figure's edges. */
    public static long outside(Figure figure) {
        BufferedImage page = of(new Sheet(figure));
        Graphics2D g = page.createGraphics();
        g.setBackground(new Color(0, true));
        g.clearRect(
                SCALE * MARGIN,
                SCALE * MARGIN,
                page.getWidth() - 2 * SCALE * MARGIN,
                page.getHeight() - 2 * SCALE * MARGIN);
        return Arrays.stream(page.getRGB(0, 0, page.getWidth(), page.getHeight(), null, 0, page.getWidth()))
                .filter(pixel -> pixel != 0)
                .count();
    }

    /** The centre of the coloured pixels near a place, in the figure's units. */
    static Point2D centreOfColour(BufferedImage page, double x, double y) {
        double[] sums = new double[3];
        for (int across = (int) (SCALE * (x + MARGIN - 12)); across < SCALE * (x + MARGIN + 12); across++) {
            for (int down = (int) (SCALE * (y + MARGIN - 12)); down < SCALE * (y + MARGIN + 12); down++) {
                Color pixel = new Color(page.getRGB(across, down));
                if (Math.abs(pixel.getRed() - pixel.getBlue()) + Math.abs(pixel.getGreen() - pixel.getBlue()) > 60) {
                    sums[0] += across + 0.5;
                    sums[1] += down + 0.5;
                    sums[2]++;
                }
            }
        }
        return new Point2D.Double(sums[0] / sums[2] / SCALE - MARGIN, sums[1] / sums[2] / SCALE - MARGIN);
    }
}
