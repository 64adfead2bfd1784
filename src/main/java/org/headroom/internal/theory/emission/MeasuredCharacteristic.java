package org.headroom.internal.theory.emission;

import java.util.Optional;
import org.headroom.internal.base.numeric.Doubles;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.frontend.DriveResponse;
import org.headroom.internal.signal.model.Consumption;
import org.headroom.internal.theory.prediction.Bussgang;
import org.headroom.internal.theory.prediction.Characteristic;

/** λ, c and η of a front end that has no form, from a {@link DriveLimit}'s responses. Where that has none, they are the amplifier's. */
final class MeasuredCharacteristic extends Characteristic {
    private static final long serialVersionUID = 1;

    private final Characteristic envelope;
    private final DriveLimit limit;

    MeasuredCharacteristic(Characteristic envelope, DriveLimit limit) {
        super(envelope.amplifier(), envelope.grid());
        this.envelope = envelope;
        this.limit = limit;
    }

    private Optional<DriveResponse> at(double backOff) {
        return limit.response(Units.db(backOff));
    }

    private static double all(DriveResponse response) {
        return Math.max(response.distortion(), response.power() - response.lambda());
    }

    @Override
    public Bussgang bussgang(double backOff) {
        return at(backOff)
                .map(response -> new Bussgang(response.lambda(), all(response)))
                .orElseGet(() -> envelope.bussgang(backOff));
    }

    @Override
    public double inBandFraction(double backOff) {
        return at(backOff)
                .map(response -> response.distortion() / all(response))
                .orElseGet(() -> envelope.inBandFraction(backOff));
    }

    /** A filter keeps far more than two thirds in the band. */
    @Override
    public double roughFraction(double backOff) {
        return at(backOff).isPresent() ? inBandFraction(backOff) : envelope.roughFraction(backOff);
    }

    /** The measured distortion, spread as the amplifier's own would be. */
    @Override
    public Doubles distortionBySubBand(double backOff, Doubles shares) {
        Doubles parts = envelope.distortionBySubBand(backOff, shares);
        double even = envelope.distortionBySubBand(backOff, Doubles.of(1)).get(0);
        return at(backOff)
                .map(response ->
                        parts.map(part -> response.distortion() * (even > 0 ? part / even : 1.0 / parts.size())))
                .orElse(parts);
    }

    @Override
    public double consumedW(Consumption consumption, int antennas, double saturationW, double backOff) {
        return at(backOff)
                .map(response -> consumption.watts(
                        antennas,
                        saturationW,
                        1,
                        response.amplitude() / Math.sqrt(backOff),
                        response.power() / backOff))
                .orElseGet(() -> envelope.consumedW(consumption, antennas, saturationW, backOff));
    }
}
