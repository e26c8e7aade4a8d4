# Pairs that take all they can get, beside one that does not, under late heralding.
step: 100us
steps: 200
seed: 31
network:
  rate: 6kHz
  lifetime: inf
  qubits: 6
  cutoff: 20
  swapSuccess: 0.9
  fidelity: 0.97
  coherence: 30ms
  generate: {kind: star, leaves: 4}
demands:
  - {pair: [n0, n1], rate: saturated}
  - {pair: [n1, n2], rate: saturated}
  - {pair: [n2, n3], rate: 600Hz}
staleness: {heralding: 2}
