package org.headroom.internal.presentation.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.List;

/** Colours, markers and strokes. */
final class Palette {
    private static final double MARKER_RADIUS = 2.7;

    static final Color INK = new Color(0x222222);

    /** Okabe and Ito's colour-blind-safe set, without the yellow that vanishes on white, and three of Tol's. */
    private static final int[] COLORS = {
        0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x882255, 0x999933, 0x332288
    };

    /** A marker is a regular polygon, with every other corner drawn in to {@code waist}. {@code turn} is in corners. */
    private record Marker(int corners, double turn, double radius, double waist) {}

    /** One fewer than the colours, so that no pair repeats. */
    private static final List<Marker> MARKERS = List.of(
            new Marker(24, 0, 1, 1),
            new Marker(4, 0.5, 1.25, 1),
            new Marker(3, 0, 1.4, 1),
            new Marker(4, 0, 1.3, 1),
            new Marker(3, 0.5, 1.4, 1),
            new Marker(8, 1, 1.6, 0.4),
            new Marker(8, 0, 1.6, 0.4),
            new Marker(10, 0, 1.5, 0.45),
            new Marker(3, 0.25, 1.4, 1));

    /** Stops of the viridis map, whose brightness rises evenly. */
    private static final int[] RAMP = {
        0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
    };

    private Palette() {}

    static Color color(Figure.Look look) {
        return look.series() < 0 ? INK : new Color(COLORS[look.series() % COLORS.length]);
    }

    static void mark(Graphics2D g, Figure.Look look, double x, double y, double size) {
        Marker marker =
                MARKERS.get(look.marks() == Figure.Marks.DOTS ? 0 : Math.max(0, look.series()) % MARKERS.size());
        Path2D outline = new Path2D.Double();
        for (int corner = 0; corner < marker.corners; corner++) {
            double angle = 2 * Math.PI * (corner + marker.turn) / marker.corners;
            double radius = size * MARKER_RADIUS * marker.radius * (corner % 2 == 0 ? 1 : marker.waist);
            Point2D at = new Point2D.Double(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
            outline.append(new Line2D.Double(at, at), true);
        }
        outline.closePath();
        g.fill(outline);
    }

    /** References are thinner than the curves that they give a measure to. */
    static BasicStroke stroke(Figure.Look look) {
        float[] dashes =
                switch (look.line()) {
                    case DASHED -> new float[] {5, 3};
                    case DOTTED -> new float[] {1.3f, 2.2f};
                    case DASH_DOTTED -> new float[] {7, 2.2f, 1.3f, 2.2f};
                    case NONE, SOLID -> null;
                };
        return new BasicStroke(
                look.series() < 0 ? 0.9f : 1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 10, dashes, 0);
    }

    /** The colour at a position from 0 to 1. */
    static int ramp(double position) {
        double scaled = Math.max(0, Math.min(1, position)) * (RAMP.length - 1);
        int stop = Math.min((int) scaled, RAMP.length - 2);
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = (RAMP[stop] >> shift) & 0xff;
            rgb |= (int) Math.round(from + (scaled - stop) * (((RAMP[stop + 1] >> shift) & 0xff) - from)) << shift;
        }
        return rgb;
    }
}
