title: Gathered or spread
# The recorded values are Headroom's own.
study: allocation
users: 16
subcarriers: 48
subcarrier_spacing_hz: 375e3
precoder: mrt
method: fast
trials: 100
network: {serving: all}
cell: {drops: 8}
allocators: [network]
sweep:
  rate: [pooled, hardening]
  # The area stays the same.
  variant:
    - {name: 1 site, antennas: 256, network.sites: 1, cell.radius_m: 1000}
    - {name: 64 sites, antennas: 4, network.sites: 64, cell.radius_m: 125}
expect:
  - claim: "Ours: 256 antennas at one site carry under 1.2 Gbit/s by the pooled rate (K=16, MRT, 18 MHz, the area of a 1 km cell, network-aware powers)"
    regression: true
    holds_if: {max: 1.2e9}
    measure: {table: summary, column: sum_rate_median_bps, where: {rate: pooled, variant: 1 site}}
    unit: bit/s
    expected: 1.065e9
    tolerance: 3e7
  - claim: "Ours: spread over 64 sites they carry over 1.7 Gbit/s by that rate, which no receiver need reach"
    regression: true
    holds_if: {min: 1.7e9}
    measure: {table: summary, column: sum_rate_median_bps, where: {rate: pooled, variant: 64 sites}}
    unit: bit/s
    expected: 1.92e9
    tolerance: 6e7
  - claim: "Ours: one site is best driven past saturation"
    regression: true
    holds_if: {max: 0}
    measure: {table: summary, column: median_ibo_db, where: {rate: pooled, variant: 1 site}}
    unit: dB
    expected: -2.57
    tolerance: 0.3
  - claim: "Ours: 64 sites are best at over 6 dB of back-off"
    regression: true
    holds_if: {min: 6}
    measure: {table: summary, column: median_ibo_db, where: {rate: pooled, variant: 64 sites}}
    unit: dB
    expected: 7.67
    tolerance: 0.3
  - claim: "Ours: one site sends under 50 Mbit per joule"
    regression: true
    holds_if: {max: 5e7}
    measure: {table: summary, column: energy_efficiency_bits_per_joule, where: {rate: pooled, variant: 1 site}}
    unit: bit/J
    expected: 3.88e7
    tolerance: 2e6
  - claim: "Ours: 64 sites send over 150, with no static power counted"
    regression: true
    holds_if: {min: 1.5e8}
    measure: {table: summary, column: energy_efficiency_bits_per_joule, where: {rate: pooled, variant: 64 sites}}
    unit: bit/J
    expected: 1.7e8
    tolerance: 1e7
  - claim: "Ours: for receivers that know only their mean gain, one site and 64 both carry 1.0 to 1.2 Gbit/s"
    regression: true
    holds_if: {min: 1e9, max: 1.2e9}
    measure: {table: summary, column: sum_rate_median_bps, where: {rate: hardening}, for_each: variant}
    unit: bit/s
    expected: [1.046e9, 1.13e9]
    tolerance: 3e7
