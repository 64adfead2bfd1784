title: Distortion that the array beamforms
# The recorded values are Headroom's own. Tolerances are about four standard errors.
trials: 1000
ibo_db: 3
sweep:
  variant:
    - {name: tracked, antennas: 256, users: 1, modulation: 16qam, receiver.gain: per-symbol}
    - {name: one-8, antennas: 8, users: 1, channel: line-of-sight}
    - {name: one-64, antennas: 64, users: 1, channel: line-of-sight}
    - {name: four-8, antennas: 8, users: 4, channel: line-of-sight}
    - {name: four-64, antennas: 64, users: 4, channel: line-of-sight}
expect:
  - claim: "Ours: with a gain per symbol the paper's form is within 0.7 dB again (16-QAM, M=256, K=1, 3 dB IBO)"
    holds_if: {max: 0.7}
    measure: {column: sdr_error_paper_db, statistic: max-abs, where: {variant: tracked}}
    unit: dB
    expected: 0.16
    tolerance: 0.1
  - claim: "Ours: in line of sight one user's SDR is the same at M=8 and 64 (ZF, 3 dB IBO)"
    holds_if: {min: 0.98, max: 1.02}
    measure: {column: sdr_db, where: {variant: one-64}, relative_to: {variant: one-8}}
    unit: times the dB
    expected: 1
    tolerance: 0.001
  - claim: "Ours: four users there gain under 3 dB from M=8 to 64"
    regression: true
    holds_if: {min: 18.5, max: 21.5}
    measure: {column: sdr_db, where: {variant: [four-8, four-64]}, for_each: variant}
    unit: dB
    expected: [18.75, 21.14]
    tolerance: 0.2
