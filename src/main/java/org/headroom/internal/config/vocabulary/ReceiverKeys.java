package org.headroom.internal.config.vocabulary;

import static org.headroom.internal.base.keys.ValueType.choice;
import static org.headroom.internal.base.keys.ValueType.count;
import static org.headroom.internal.base.keys.ValueType.number;
import static org.headroom.internal.base.keys.ValueType.numbers;

import java.util.ArrayList;
import java.util.List;
import org.headroom.internal.base.keys.Key;

/** The keys of what the transmitter knows of the channel, and of the receivers. */
public final class ReceiverKeys {
    static final List<Key> ALL = new ArrayList<>();

    public static final Key CSI_ERROR = Key.add(
            ALL,
            "csi_error",
            numbers(0, 1),
            "0",
            "The share of the channel's power that the transmitter does not know.");
    public static final Key PILOTS = Key.add(
            ALL, "csi_error.pilots", count(1, 1_000_000_000), "", "The pilot length from which the CSI error follows.");
    public static final Key UPLINK_POWER =
            Key.add(ALL, "csi_error.uplink_power_dbm", number(-100, 150), "23", "The users' pilot power.");
    public static final Key DOPPLER = Key.add(
            ALL,
            "csi_error.doppler_hz",
            number(0, 1e5),
            "",
            "The highest Doppler shift, by which the estimate ages and the channel moves on within a slot.");
    public static final Key DELAY =
            Key.add(ALL, "csi_error.delay_ms", number(0, 1e3), "", "The time from the estimate to the transmission.");
    public static final Key KNOWN_CHANNEL = Key.add(
            ALL,
            "receiver.channel",
            choice("known", "mean", "fitted"),
            "known",
            "Whether a receiver knows its effective channel, or only its mean.");
    public static final Key RECEIVER_GAIN = Key.add(
            ALL,
            "receiver.gain",
            choice("fixed", "per-symbol", "per-subcarrier"),
            "fixed",
            "Which changes of the amplifiers' gain the receiver follows.");
    public static final Key CANCELLATION = Key.add(
            ALL,
            "receiver.cancellation",
            choice("none", "cnc", "mcnc"),
            "none",
            "How one user's receiver rebuilds the distortion from its decisions.");
    public static final Key ITERATIONS =
            Key.add(ALL, "receiver.iterations", count(0, 100), "3", "How often it subtracts it.");

    private ReceiverKeys() {}
}
