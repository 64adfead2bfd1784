package org.headroom.internal.signal.link;

import java.util.Arrays;
import java.util.List;
import org.headroom.internal.signal.chain.Emitter;
import org.headroom.internal.signal.chain.Receiver;
import org.headroom.internal.signal.chain.Superposition;
import org.headroom.internal.signal.model.OperatingPoint;

/** One array. Its receivers hear its front ends as they are, so nothing has to be added up. */
final class LoneSite implements Deployment {
    private final List<Sender> only;
    private final boolean keepsWaveform;
    private Receiver[] listeners = {};
    private Emitter[] emitters = {};
    private double[][] heard = {};

    LoneSite(Sender site, boolean keepsWaveform) {
        only = List.of(site);
        this.keepsWaveform = keepsWaveform;
    }

    @Override
    public List<Emitter> connect(List<OperatingPoint> points) {
        Sender site = only.get(0);
        site.transmitter().connect(points, site.medium(), keepsWaveform);
        return site.transmitter().emitters();
    }

    @Override
    public List<Sender> senders() {
        return only;
    }

    @Override
    public List<Superposition> sums() {
        return List.of();
    }

    @Override
    public void propagate(Sender site, Receiver[] receivers) {
        if (!Arrays.equals(receivers, listeners)) {
            listeners = receivers;
            emitters = Arrays.stream(receivers).map(Receiver::emitter).toArray(Emitter[]::new);
            heard = Arrays.stream(receivers).map(Receiver::errors).toArray(double[][]::new);
        }
        site.medium().propagate(emitters, heard);
    }
}
