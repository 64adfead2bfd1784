title: The path loss at which 6 dB IBO is optimal
study: allocation
trials: 0
allocators: [dapa-fpda]
sweep:
  amplifier.saturation_dbm: [20, 10]
  antennas: [64, 512]
  users: [2, 20, 60]
  path_loss_db: {from: 90, to: 130, step: 1}
expect:
  - claim: "Equal users, M=64, any K: the best IBO is 6 dB at a path loss near 100 dB"
    holds_if: {min: 97, max: 103}
    measure:
      {column: ibo_db, statistic: crossing, threshold: 6, along: path_loss_db, for_each: users,
       where: {antennas: 64, amplifier.saturation_dbm: 20}}
    unit: dB
    expected: 111.0
    tolerance: 0.1
  - claim: "Equal users, M=512, any K: near 110 dB"
    holds_if: {min: 107, max: 113}
    measure:
      {column: ibo_db, statistic: crossing, threshold: 6, along: path_loss_db, for_each: users,
       where: {antennas: 512, amplifier.saturation_dbm: 20}}
    unit: dB
    expected: 120.0
    tolerance: 0.1
  - claim: "With the appendix's 10 mW in place of 100 mW, M=64: near 100 dB"
    holds_if: {min: 97, max: 103}
    measure:
      {column: ibo_db, statistic: crossing, threshold: 6, along: path_loss_db, for_each: users,
       where: {antennas: 64, amplifier.saturation_dbm: 10}}
    unit: dB
    expected: 101.0
    tolerance: 0.1
  - claim: "With 10 mW, M=512: near 110 dB"
    holds_if: {min: 107, max: 113}
    measure:
      {column: ibo_db, statistic: crossing, threshold: 6, along: path_loss_db, for_each: users,
       where: {antennas: 512, amplifier.saturation_dbm: 10}}
    unit: dB
    expected: 110.0
    tolerance: 0.1
