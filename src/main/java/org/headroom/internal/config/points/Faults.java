package org.headroom.internal.config.points;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.headroom.api.InputException;

/** Gathers what is wrong with a config, so that one attempt names all of it. */
public final class Faults {
    private static final int MOST = 12;

    private final List<InputException> found = new ArrayList<>();

    void add(InputException fault) {
        found.add(fault);
    }

    public void attempt(Runnable reading) {
        try {
            reading.run();
        } catch (InputException fault) {
            found.add(fault);
        }
    }

    /** One to a line. */
    public void throwIfAny() {
        if (found.size() == 1) {
            throw found.get(0);
        }
        if (!found.isEmpty()) {
            throw new InputException(found.stream()
                            .map(InputException::getMessage)
                            .distinct()
                            .limit(MOST)
                            .collect(Collectors.joining("\n"))
                    + (found.size() > MOST ? "\nThere are " + (found.size() - MOST) + " more." : ""));
        }
    }
}
