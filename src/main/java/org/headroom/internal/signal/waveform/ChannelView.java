package org.headroom.internal.signal.waveform;

import org.headroom.internal.base.kernels.ComplexView;

/** One site's channels on the current subcarrier, with a row for each receive antenna. */
public interface ChannelView {
    /** As the site knows it. */
    ComplexView estimate();

    /** As one of the slot's symbols meets it. */
    ComplexView channel(int symbol);
}
