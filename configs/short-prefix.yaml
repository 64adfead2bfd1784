title: A cyclic prefix that is too short for a TDL channel, in the time domain
study: link
trials: 100
antennas: 32
users: 4
ibo_db: 6
channel: {model: tdl, delay_spread_ns: 1000, domain: time}
sweep:
  channel.profile: [A, C, D]
  cyclic_prefix: {from: 0, to: 100, step: 10}
