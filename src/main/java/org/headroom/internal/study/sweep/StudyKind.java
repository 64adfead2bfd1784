package org.headroom.internal.study.sweep;

/** The kinds of study, by what sets them apart. Their tables and their reports are chosen once, by the same name. */
public enum StudyKind {
    /** One drop at a configured power, whose row shows the ratios of all users pooled. */
    LINK(100, false),
    /** Allocators on drops, whose rows show sum rates. */
    ALLOCATION(1200, true);

    private final int usualSubcarriers;
    private final boolean choosesPowers;

    StudyKind(int usualSubcarriers, boolean choosesPowers) {
        this.usualSubcarriers = usualSubcarriers;
        this.choosesPowers = choosesPowers;
    }

    public int usualSubcarriers() {
        return usualSubcarriers;
    }

    /** Whether allocators decide the powers for each drop, from path losses that must therefore be the true ones. */
    public boolean choosesPowers() {
        return choosesPowers;
    }

    /** Whether the pool's row shows an SDR and an SNDR, which targets and marks then go by. Otherwise it stands for the users' rates. */
    public boolean poolsRatios() {
        return this == LINK;
    }
}
