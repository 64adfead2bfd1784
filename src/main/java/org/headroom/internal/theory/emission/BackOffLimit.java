package org.headroom.internal.theory.emission;

import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.signal.frontend.DriveResponse;
import org.headroom.internal.signal.model.EmissionLimits;
import org.headroom.internal.theory.prediction.Characteristic;
import org.headroom.internal.theory.prediction.SignalShape;

/** Keeps the limits by the back-off alone. More back-off is taken never to emit more. */
public final class BackOffLimit implements DriveLimit {
    private static final long serialVersionUID = 1;
    private static final double PRECISION_DB = 1e-4;

    /** A chain's rates are modelled on its responses at every dB, up to so far above the least back-off. */
    private static final double MODELLED_DB = 12;

    private static final int STEPS_PER_DB = 20;

    private final EmissionModel model;
    private final EmissionLimits limits;

    // For an even spectrum: the least back-off of the amplifier's form, and that of the whole chain.
    private final double onFormDb;
    private final double leastDb;

    private final Characteristic measured;

    public BackOffLimit(EmissionModel model, EmissionLimits limits) {
        this.model = model;
        this.limits = limits;
        onFormDb = onForm(SignalShape.EVEN, 6);
        leastDb = model.hasForm() ? onFormDb : onBench();
        measured = new MeasuredCharacteristic(model.envelope(), this);
    }

    private double onForm(SignalShape shape, double guessDb) {
        return Crossing.of(iboDb -> limits.marginDb(model.onForm(iboDb, shape)), guessDb, PRECISION_DB);
    }

    private double onBench() {
        DoubleToIntFunction step = iboDb -> (int) Math.round(iboDb / EmissionModel.STEP_DB);
        double found = Crossing.of(
                iboDb -> limits.marginDb(model.atStep(step.applyAsInt(iboDb)).atWorst()),
                onFormDb > Crossing.LOWEST_DB ? onFormDb : 6,
                EmissionModel.STEP_DB / 2);
        return Double.isNaN(found) ? found : step.applyAsInt(found) * EmissionModel.STEP_DB;
    }

    EmissionModel model() {
        return model;
    }

    EmissionLimits limits() {
        return limits;
    }

    public boolean canBeMet() {
        return !Double.isNaN(leastDb);
    }

    @Override
    public double leastIboDb(SignalShape shape) {
        return leastDb + moreDb(shape, model.hasForm());
    }

    /** The back-off that a shape takes beyond an even signal's, on the form. Only the form itself is trusted to give some back. */
    double moreDb(SignalShape shape, boolean mayBeLess) {
        double more = shape.equals(SignalShape.EVEN)
                ? 0
                : onForm(new SignalShape(shape.shares(), Math.max(0, shape.excessDb())), onFormDb) - onFormDb;
        return more > 0 || (mayBeLess && more < 0) ? more : 0;
    }

    /** Rare peaks escape a bench, so the distortion is at least that of the amplifier's form. */
    @Override
    public Optional<DriveResponse> response(double iboDb) {
        if (model.hasForm()) {
            return Optional.empty();
        }
        DriveResponse seen = model.between(
                Math.max(Math.floor(leastDb), Math.min(Math.ceil(leastDb) + MODELLED_DB, iboDb)), STEPS_PER_DB);
        double backOff = Units.ratio(iboDb);
        double formed = model.envelope().bussgang(backOff).distortion()
                * model.envelope().inBandFraction(backOff);
        return Optional.of(new DriveResponse(
                seen.lambda(),
                Math.max(formed, seen.distortion()),
                seen.leakage(),
                seen.leakageError(),
                seen.power(),
                seen.amplitude()));
    }

    @Override
    public Optional<Characteristic> curve() {
        return Optional.of(measured).filter(unused -> !model.hasForm());
    }
}
