title: The curves of the first figure
# The settings of sdr-vs-ibo, so the two give the same numbers.
trials: 2000
target_ci_db: 0.1
sweep:
  precoder: [zf, mrt]
  antennas: [16, 64, 256]
  users: [1, 8]
  ibo_db: {from: -10, to: 8, step: 1}
expect:
  - claim: "The closed form is within 0.7 dB of simulation (ZF and MRT, M=16 to 256, K=1 and 8, 16-PSK)"
    holds_if: {max: 0.7}
    measure: {column: sdr_error_paper_db, statistic: max-abs, for_each: ibo_db}
    unit: dB
    expected: [0.2, 1.09]
    tolerance: 0.2
  - claim: "Ours: the refined form is within 0.7 dB on all those curves"
    holds_if: {max: 0.7}
    measure: {column: sdr_error_refined_db, statistic: max-abs}
    unit: dB
    expected: 0.12
    tolerance: 0.1
