package org.headroom.internal.signal.link;

import java.util.List;
import org.headroom.internal.signal.model.OperatingPoint;
import org.headroom.internal.signal.receiver.Receiver;
import org.headroom.internal.signal.transmitter.Broadcast;
import org.headroom.internal.signal.transmitter.Medium;
import org.headroom.internal.signal.transmitter.Transmitter;

/** The sites that send, and how their signals reach the terminals' receivers. */
interface Deployment {
    /** One site's transmitter, and its channels to the terminals. */
    record Sender(int number, Transmitter transmitter, Medium medium) {}

    /** Sets the sites up for some operating points. Returns what each point puts on the air, for one symbol of the slot after another. */
    List<? extends Broadcast> connect(List<OperatingPoint> points);

    /** Names the receivers of those points: for each symbol, one for all points that agree up to the combiner. */
    void reach(Receiver[] receivers);

    /** The sites that send at any of those points. */
    List<Sender> senders();

    /** Before the first site of a trial. */
    default void start() {}

    /** Adds what a site has just sent to what the receivers hear. Sites come in turn, and share their buffers. */
    void propagate(Sender site);

    /** After the last site. */
    default void finish() {}
}
