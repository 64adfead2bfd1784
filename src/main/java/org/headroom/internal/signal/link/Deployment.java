package org.headroom.internal.signal.link;

import java.util.List;
import org.headroom.internal.signal.chain.Emitter;
import org.headroom.internal.signal.chain.Medium;
import org.headroom.internal.signal.chain.Receiver;
import org.headroom.internal.signal.chain.Superposition;
import org.headroom.internal.signal.chain.Transmitter;
import org.headroom.internal.signal.model.OperatingPoint;

/** The sites that send, and how their signals reach the users' receivers. */
interface Deployment {
    /** One site's transmitter, and its channels to the users. */
    record Sender(int number, Transmitter transmitter, Medium medium) {}

    /**
     * Sets the sites up for some operating points. Returns what each point's receivers listen to, for one symbol of the slot after another.
     */
    List<Emitter> connect(List<OperatingPoint> points);

    /** The sites that send at any of those points. */
    List<Sender> senders();

    /** How the sites' signals add up at each of the emitters that {@link #connect} gave; none for a lone site. */
    List<Superposition> sums();

    /** Adds what a site has just sent to what the receivers hear. Sites come in turn, and share their buffers. */
    void propagate(Sender site, Receiver[] receivers);
}
