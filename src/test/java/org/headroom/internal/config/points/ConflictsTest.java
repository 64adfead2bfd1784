package org.headroom.internal.config.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.headroom.Studies;
import org.headroom.api.InputException;
import org.headroom.internal.config.vocabulary.Keys;
import org.junit.jupiter.api.Test;

class ConflictsTest {
    @Test
    void theManualsTableIsMadeFromTheConflicts() {
        assertThat(Path.of("docs/configuration.md")).content().contains(Conflicts.table());
    }

    @Test
    void everyConflictNamesKeysThatExist() {
        assertThat(Stream.concat(Conflicts.ALL.stream(), Conflicts.OF_WHOLE.stream())
                        .flatMap(conflict -> conflict.keys().stream()))
                .allMatch(path -> Keys.STANDARD.at(path).isPresent());
    }

    @Test
    void unknownKeysAndBadValuesAreNamedTogether() {
        assertThatThrownBy(() -> Studies.resolve("antenas: 8\nusers: many\nsweep: {ibo_db: [0, x], precodr: [zf]}"))
                .isInstanceOf(InputException.class)
                .satisfies(fault -> assertThat(fault.getMessage().lines()).hasSize(4))
                .hasMessageContainingAll("antenas", "users = many", "ibo_db", "precodr");
    }

    @Test
    void conflictsAreNamedTogether() {
        assertThatThrownBy(
                        () -> Studies.resolve(
                                "antennas: 8\nusers: 2\nprecoder: z3ro\nmethod: reduced\nmodulation: bpsk\nsampling: importance\nmetrics: [bler]"))
                .hasMessageContainingAll(
                        "there are 2 users", "Use method: explicit", "modulation = bpsk", "bler needs a code");
    }
}
