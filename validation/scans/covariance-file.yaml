title: The covariance prediction on a channel file
# The file is from: headroom channels one-point --set antennas=8 --set users=2 --set subcarriers=24 --set trials=4
#   --set 'channel={model: cdl, profile: C, delay_spread_ns: 300}'
channel: {file: four-channels.mat, variable: h, axes: [user, antenna, subcarrier, realization]}
modulation: 16qam
trials: 4000
metrics: [covariance]
sweep:
  precoder: [zf, mrt]
  ibo_db: [-4, 0, 4, 8]
expect:
  - claim: "Ours: where it applies, it is within 0.1 dB plus the interval on a file, from -4 to 8 dB IBO"
    holds_if: {max: 0.1}
    measure: {column: sdr_error_covariance_db, statistic: max-excess, where: {covariance_status: applies}}
    unit: dB
    expected: 0.02
    tolerance: 0.08
