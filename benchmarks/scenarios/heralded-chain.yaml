# Four links of 25 km with one qubit each, late heralds, fidelity, and swaps that fail.
step: 125us
steps: 4000000
policy: swap-asap
network:
  rate: 1030Hz
  lifetime: inf
  qubits: 1
  reset: 1
  fidelity: 0.99
  coherence: 100ms
  swapSuccess: 0.5
  links: [[A, B], [B, C], [C, D], [D, E]]
demands:
  - {pair: [A, E], rate: saturated}
staleness: {heralding: 1}
