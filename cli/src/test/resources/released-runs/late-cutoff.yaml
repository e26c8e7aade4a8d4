# A cut-off under late heralding, with orders that take the youngest ebits.
step: 100us
steps: 250
seed: 29
network:
  rate: 5kHz
  lifetime: inf
  cutoff: 9
  pick: youngest
  buffer: 4
  fidelity: 0.98
  coherence: 20ms
  generate: {kind: dumbbell, leaves: 2, bridge: 1}
demands:
  - {pair: [a0, b0], rate: 500Hz}
  - {pair: [a1, b1], rate: 400Hz, batch: 2}
staleness: {heralding: 1, perHop: 1, jitter: 1, loss: 0.1, rounding: nearest}
