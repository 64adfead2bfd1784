package org.headroom.internal.presentation.report;

import java.util.stream.Stream;

/** How each kind of study is reported. The constants have the names of those kinds. */
enum Presenter {
    LINK("", "ibo_db") {
        @Override
        Digest digest(RunView view) {
            return new LinkDigest(view).digest();
        }

        @Override
        Stream<PlannedFigure> figures(RunView view) {
            return Stream.concat(new SweepFigures(view).link(), NetworkFigures.of(view));
        }

        @Override
        boolean leadsWithMetrics() {
            return true;
        }
    },
    ALLOCATION("allocator", "allocator") {
        @Override
        Digest digest(RunView view) {
            return new AllocationDigest(view).digest();
        }

        @Override
        Stream<PlannedFigure> figures(RunView view) {
            return Stream.concat(new AllocationFigures(view).all(), NetworkFigures.of(view));
        }

        @Override
        boolean leadsWithMetrics() {
            return false;
        }
    };

    private final String ownKey;
    private final String usualAbscissa;

    Presenter(String ownKey, String usualAbscissa) {
        this.ownKey = ownKey;
        this.usualAbscissa = usualAbscissa;
    }

    abstract Digest digest(RunView view);

    abstract Stream<PlannedFigure> figures(RunView view);

    /** Whether a study with metrics is about those, and not about an objective. */
    abstract boolean leadsWithMetrics();

    /** The columns that tell a point's rows apart. */
    Stream<String> ownKeys() {
        return Stream.of(ownKey).filter(key -> !key.isEmpty());
    }

    /** The horizontal axis if nothing is swept. */
    String usualAbscissa() {
        return usualAbscissa;
    }
}
