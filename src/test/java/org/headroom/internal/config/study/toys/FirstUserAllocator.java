package org.headroom.internal.config.study.toys;

import java.util.List;
import org.headroom.api.Allocation;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.Kind;
import org.headroom.internal.base.keys.ValueType;
import org.headroom.internal.study.store.Decision;
import org.headroom.internal.study.sweep.Drop;
import org.headroom.internal.study.sweep.Policy;

/** The first user gets a set share, and the second the rest. */
record FirstUserAllocator(double share) implements Policy {
    private static final Key SHARE = new Key("toy_share", ValueType.number(0, 1), "0.5", "The first user's.");

    static final Kind<Context, Policy> KIND = Kind.of(
            "first",
            "first",
            List.of(SHARE),
            study -> new FirstUserAllocator(study.choices().number(SHARE)));

    @Override
    public Decision decide(Drop drop, Kernels kernels) {
        return Decision.of(Allocation.of(drop.point().fullPowerW() / 4, new double[] {share, 1 - share}));
    }
}
