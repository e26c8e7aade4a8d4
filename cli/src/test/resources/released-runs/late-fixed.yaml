# Heralds that take a fixed time, on a chain whose swaps can fail. No qubit is lost.
step: 100us
steps: 200
seed: 13
network:
  rate: 4kHz
  lifetime: inf
  swapSuccess: 0.8
  fidelity: 0.98
  coherence: 80ms
  swapNoise: 0.01
  slots: 24
  links: [[A, B], [B, C], {between: [C, D], heralding: 3}]
demands:
  - {pair: [A, D], rate: 800Hz}
  - {pair: [B, D], rate: 500Hz}
staleness: {heralding: 2, delay: 1}
