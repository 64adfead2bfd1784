package org.headroom.internal.config.points;

import java.util.Set;
import org.headroom.internal.config.vocabulary.ReceiverKeys;
import org.headroom.internal.config.vocabulary.StudyKeys;
import org.headroom.internal.signal.model.Sampling;
import org.headroom.internal.signal.model.Slot;
import org.headroom.internal.signal.ofdm.Grid;
import org.headroom.internal.signal.probes.ErgodicProbe;

/** Reads how many symbols a trial sends, and whether its channel moves meanwhile. */
record SlotReader(Settings settings) {

    int symbols() {
        return settings.count(StudyKeys.SYMBOLS);
    }

    boolean moves() {
        return symbols() > 1 && settings.has(ReceiverKeys.DOPPLER) && settings.number(ReceiverKeys.DOPPLER) > 0;
    }

    Slot read(Grid grid, Set<String> metrics) {
        Slot slot = read(grid);
        return metrics.contains(ErgodicProbe.METRIC)
                ? ErgodicProbe.extend(slot, settings.choice(StudyKeys.SAMPLING, Sampling.class))
                : slot;
    }

    private Slot read(Grid grid) {
        if (!moves()) {
            return new Slot(symbols(), 0, 0, 0);
        }
        double symbolS = (grid.fftSize() + grid.cyclicPrefix()) / grid.sampleRateHz();
        return new Slot(
                symbols(),
                2 * Math.PI * settings.number(ReceiverKeys.DOPPLER) * symbolS,
                PrecoderReader.ageRadians(settings),
                0);
    }
}
