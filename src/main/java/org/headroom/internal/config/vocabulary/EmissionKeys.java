package org.headroom.internal.config.vocabulary;

import java.util.ArrayList;
import java.util.List;
import org.headroom.internal.base.keys.Key;
import org.headroom.internal.base.keys.ValueType;

/** The keys of the neighbouring channels, and of the limits on what is sent. */
public final class EmissionKeys {
    static final List<Key> ALL = new ArrayList<>();

    public static final Key SPACING = Key.add(
            ALL,
            "emissions.spacing_hz",
            ValueType.number(1e-3, 1e12),
            "",
            "From the carrier to the centre of the next channel; by default the used band, which leaves no guard band.");
    public static final Key MIN_ACLR = Key.addUnidentified(
            ALL,
            "emissions.min_aclr_db",
            ValueType.number(0, 100),
            "",
            "The least adjacent-channel leakage ratio that a site may have.");
    public static final Key MAX_EVM = Key.addUnidentified(
            ALL,
            "emissions.max_evm_percent",
            ValueType.number(0.01, 1000).or(ValueType.choice("auto")),
            "",
            "The largest error vector magnitude that a site may send; auto takes 3GPP's for the modulation.");

    private EmissionKeys() {}
}
