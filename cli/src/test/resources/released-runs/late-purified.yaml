# Purification of links and of a pair's ebits, whose two ends hear of each other late.
step: 100us
steps: 250
seed: 23
network:
  rate: 10kHz
  lifetime: inf
  qubits: 12
  fidelity: 0.92
  coherence: 200ms
  links: [{between: [A, B], purify: 1}, {between: [B, C], purify: 2}, [C, D]]
demands:
  - {pair: [A, C], rate: 500Hz}
  - {pair: [B, D], rate: 300Hz, purify: 1}
staleness: {heralding: 2}
