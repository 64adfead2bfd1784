title: Arrays under line of sight
# The recorded values are Headroom's own.
study: allocation
antennas: 64
path_loss_db: [115, 120, 125, 130]
subcarriers: 64
method: fast
trials: 1
channel: {model: line-of-sight, angles_deg: [-40, -10, 15, 45], elevations_deg: [-20, -5, -12, -8]}
design_model: measured
design_trials: 150
allocators: [dapa-fpda, global]
sweep:
  variant:
    - {name: line}
    - {name: panel, array.rows: 8}
    - {name: circle, array.circular: true}
    - {name: near line, channel.carrier_ghz: 3.5, channel.ranges_m: [3, 5, 8, 12]}
    - {name: Rayleigh, channel: iid-rayleigh}
expect:
  - claim: "Ours: under line of sight the best back-off is over 1 dB above the paper's 6.7 dB, on a line, a panel and a circle (M=64, K=4, ZF, 115 to 130 dB)"
    regression: true
    holds_if: {min: 7.7}
    measure: {table: summary, column: median_ibo_db, where: {allocator: global, variant: [line, panel, circle, near line]}, for_each: variant}
    unit: dB
    expected: [7.87, 8.33]
    tolerance: 0.3
  - claim: "Ours: under Rayleigh fading it is the paper's"
    regression: true
    holds_if: {min: 6.4, max: 7}
    measure: {table: summary, column: median_ibo_db, where: {allocator: global, variant: Rayleigh}}
    unit: dB
    expected: 6.67
    tolerance: 0.3
