title: Allocation within 3GPP's limits on the leakage
# The ranges were set from a run of the form, before the link was simulated. The recorded values are Headroom's own.
study: allocation
users: 60
# The paper's 18 MHz in a 20 MHz channel, on fewer subcarriers.
subcarriers: 300
subcarrier_spacing_hz: 60e3
emissions: {spacing_hz: 20e6}
papr_reduction: {clip_db: auto, iterations: 4}
method: fast
cell: {drops: 24}
allocators: [lawful-fpda, global-unclipped, global]
sweep:
  variant:
    - {name: "64", antennas: 64, trials: 20}
    - {name: "512", antennas: 512, trials: 2}
  emissions.min_aclr_db: [28, 45]
expect:
  - claim: "Ours: under an ACLR of 28 or 45 dB, choosing the back-off gains under 5% over water-filling at the least lawful one (the paper's cell, M=64 and 512, 24 drops)"
    holds_if: {max: 1.05}
    measure: {table: summary, column: gain_over_lawful, where: {allocator: global-unclipped}, for_each: [variant, emissions.min_aclr_db]}
    expected: 1
    tolerance: 0.02
  - claim: "Ours: at 45 dB, choosing the clip level too gains over 10% with M=64"
    holds_if: {min: 1.1}
    measure: {table: summary, column: gain_over_lawful, where: {allocator: global, variant: 64, emissions.min_aclr_db: 45}}
    expected: 1.335
    tolerance: 0.04
  - claim: "Ours: and over 20% with M=512"
    holds_if: {min: 1.2}
    measure: {table: summary, column: gain_over_lawful, where: {allocator: global, variant: 512, emissions.min_aclr_db: 45}}
    expected: 1.293
    tolerance: 0.04
  - claim: "Ours: at 28 dB it gains under 10%"
    holds_if: {max: 1.1}
    measure: {table: summary, column: gain_over_lawful, where: {allocator: global, emissions.min_aclr_db: 28}, for_each: variant}
    expected: [1.015, 1.06]
    tolerance: 0.02
