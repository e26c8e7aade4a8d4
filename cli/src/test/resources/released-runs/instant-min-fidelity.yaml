# Pairs that refuse ebits below a fidelity, with instant heralding.
step: 100us
steps: 250
seed: 71
network:
  rate: 6kHz
  lifetime: inf
  fidelity: 0.98
  coherence: 25ms
  links: [[A, B], [B, C], [C, D]]
demands:
  - {pair: [A, D], rate: 800Hz, minFidelity: 0.88}
  - {pair: [A, C], rate: 700Hz, minFidelity: 0.92}
