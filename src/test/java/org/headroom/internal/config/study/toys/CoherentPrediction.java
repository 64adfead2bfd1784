package org.headroom.internal.config.study.toys;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.model.Powers;
import org.headroom.internal.theory.prediction.Bussgang;
import org.headroom.internal.theory.prediction.Characteristic;
import org.headroom.internal.theory.prediction.Prediction;

/** If all antennas send one signal, the distortion has the array gain too, and the SDR is one amplifier's. */
record CoherentPrediction() implements Prediction {
    @Override
    public String id() {
        return "coherent";
    }

    @Override
    public String label() {
        return "coherent bound";
    }

    @Override
    public List<Powers> predict(LinkSetup link, OperatingPoint point, Characteristic amplifier) {
        Bussgang split = amplifier.bussgang(point.backOff());
        return Collections.nCopies(
                2,
                new Powers(
                        link.antennas() * split.lambda(),
                        0,
                        link.antennas() * split.distortion() * amplifier.inBandFraction(point.backOff()),
                        point.noise().get(0)));
    }

    @Override
    public Optional<String> brokenAssumption(LinkSetup link, OperatingPoint point) {
        return Optional.of("the antennas send different signals")
                .filter(unused -> !(link.channel() instanceof WireChannel));
    }
}
