title: One operating point; a short config to start your own from
study: link
trials: 200
antennas: 64
users: 4
precoder: zf
amplifier: {model: soft-limiter}
ibo_db: 3
