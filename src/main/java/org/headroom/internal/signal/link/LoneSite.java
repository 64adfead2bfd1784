package org.headroom.internal.signal.link;

import java.util.Arrays;
import java.util.List;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.receiver.Receiver;
import org.headroom.internal.signal.transmitter.Emitter;

/** One array. Its receivers hear its front ends as they are, so nothing has to be added up. */
final class LoneSite implements Deployment {
    private final List<Sender> only;
    private final boolean keepsWaveform;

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
    public void reach(Receiver[] receivers) {
        emitters = Arrays.stream(receivers)
                .map(receiver -> receiver.broadcast().sites().get(0))
                .toArray(Emitter[]::new);
        heard = Arrays.stream(receivers).map(Receiver::errors).toArray(double[][]::new);
    }

    @Override
    public void propagate(Sender site) {
        site.medium().propagate(emitters, heard);
    }
}
