# Every hardware option, with statuses that are late by distance.
steps: 300
seed: 5
network:
  rate: 1MHz
  attenuation: 0.2dB/km
  arrivals: bernoulli
  swapSuccess: 0.8
  shortfall: burn
  lifetime: 20us
  buffer: 4
  slots: 7
  links:
    - {between: [A, B], length: 1km}
    - {between: [B, C], length: 0.5km, outages: [{from: 100, until: 130}]}
    - {between: [C, D], length: 0.2km, delay: 1}
    - {between: [B, E], length: 0.3km, rate: 600kHz}
    - {between: [E, D], length: 0.4km}
  nodes:
    - {name: C, lifetime: 5us, slots: 3}
demands:
  - {pair: [A, D], rate: 200kHz}
  - {pair: [C, E], rate: 150kHz}
staleness: {fibre: true, estimate: hold}
controller: {at: A}
