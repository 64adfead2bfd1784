package org.headroom.internal.signal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.headroom.Results;
import org.headroom.Studies;
import org.headroom.api.Table;
import org.headroom.internal.app.campaign.Campaign;
import org.headroom.internal.app.campaign.Observer;
import org.headroom.internal.app.campaign.Outputs;
import org.headroom.internal.app.campaign.Resources;
import org.headroom.internal.base.kernels.ComplexView;
import org.headroom.internal.base.kernels.Kernels;
import org.headroom.internal.base.numeric.Units;
import org.headroom.internal.config.study.ResolvedStudy;
import org.headroom.internal.config.vocabulary.Catalog;
import org.headroom.internal.files.folder.RunRecord;
import org.headroom.internal.signal.model.LinkSetup;
import org.headroom.internal.signal.model.Need;
import org.headroom.internal.study.store.Shard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A new metric is one class and one entry in the list of probes, as docs/architecture.md shows. */
class NewProbeTest {
    /** The share of the input power that the first antenna gets. */
    private record FirstAntennaProbe() implements Probe {
        @Override
        public String name() {
            return "first-antenna";
        }

        @Override
        public List<String> metrics() {
            return List.of("first-antenna");
        }

        @Override
        public Set<Need> needs(Set<String> metrics) {
            return Set.of(Need.WAVEFORM);
        }

        @Override
        public int size(LinkSetup setup) {
            return 2;
        }

        @Override
        public Recorder open(LinkSetup setup, Kernels kernels) {
            return (trial, number, sums) -> {
                ComplexView input = trial.sites().get(0).input();
                for (int t = 0; t < input.rows(); t++) {
                    sums.add(0, trial.weight() * Units.squared(input.re(t, 0), input.im(t, 0)) / input.rows());
                }
                sums.add(1, trial.weight() * trial.inputPower());
            };
        }

        @Override
        public List<Column> columns() {
            return List.of(new Column(
                    "first_antenna_share",
                    metrics(),
                    false,
                    (measured, user) ->
                            measured.block(this).get(0) / measured.block(this).get(1)));
        }
    }

    @Test
    void itsColumnIsSweptSavedAndResumed(@TempDir Path folder) throws IOException {
        Catalog catalog = Catalog.STANDARD.withProbe(new FirstAntennaProbe());
        String yaml =
                "antennas: 8\nusers: 1\nibo_db: 0\nchannel: line-of-sight\nsweep: {metrics: [[first-antenna, aclr], [aclr]]}\ntrials: ";
        for (int trials : new int[] {16, 40}) {
            new Campaign(
                            ResolvedStudy.of(Studies.config(yaml + trials), catalog),
                            folder,
                            Shard.WHOLE,
                            false,
                            new Outputs(false, false),
                            "test")
                    .run(Resources.allCores(), Observer.SILENT);
        }
        assertThat(RunRecord.read(folder).text("resumed_trials")).isEqualTo("32");
        Table results = Results.read(folder).table("results");
        // A plane wave is equally strong at all antennas.
        assertThat(results.number(0, "first_antenna_share")).isCloseTo(1 / 8.0, within(1e-6));
        assertThat(results.text(1, "first_antenna_share")).isEmpty();
        assertThat(results.number(0, "aclr_db")).isEqualTo(results.number(1, "aclr_db"));
    }
}
