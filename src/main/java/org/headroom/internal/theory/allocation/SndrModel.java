package org.headroom.internal.theory.allocation;

import org.headroom.internal.base.numeric.Doubles;

/**
 * Each user's SNDR at one total power, as a function of its own share: γ = ω / (α − β·ω). Interference, which the other
 * users' shares bring, makes β positive; distortion that is beamformed with the signal makes it negative.
 */
public record SndrModel(Doubles alphas, Doubles betas) {
    int size() {
        return alphas.size();
    }

    SndrModel first(int count) {
        return count == size()
                ? this
                : new SndrModel(Doubles.generate(count, alphas::get), Doubles.generate(count, betas::get));
    }

    /** In nats per second and hertz. */
    double rate(int user, double share) {
        return Math.log1p(share / (alphas.get(user) - betas.get(user) * share));
    }

    Doubles rates(Doubles shares) {
        return Doubles.generate(size(), k -> rate(k, shares.get(k)));
    }

    /** 1 over the rate's derivative. */
    double level(int user, double share) {
        double below = alphas.get(user) - betas.get(user) * share;
        return (below + share) * below / alphas.get(user);
    }

    /** The shares that give every user this SNDR; huge where none does. */
    Doubles sharesFor(double sndr) {
        return Doubles.generate(size(), k -> sndr * alphas.get(k) / Math.max(1e-12, 1 + sndr * betas.get(k)));
    }

    /** The share up to which a rate is concave. Beyond it, a user gains more from silencing the others. */
    double inflection(int user) {
        double beta = betas.get(user);
        return beta <= 0
                ? Double.POSITIVE_INFINITY
                : beta >= 0.5 ? 0 : alphas.get(user) * (1 - 2 * beta) / (2 * beta * (1 - beta));
    }

    /** The share on the concave part at which {@link #level} is α + {@code rise}. */
    double shareAt(int user, double rise) {
        double beta = betas.get(user);
        double discriminant = (1 - 2 * beta) * (1 - 2 * beta) - 4 * beta * (1 - beta) * rise / alphas.get(user);
        return rise <= 0 || beta >= 0.5
                ? 0
                : discriminant < 0 ? inflection(user) : 2 * rise / (1 - 2 * beta + Math.sqrt(discriminant));
    }
}
