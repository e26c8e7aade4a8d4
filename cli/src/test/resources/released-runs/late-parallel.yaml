# Trees of swaps made in one step, on routes that cross.
step: 100us
steps: 150
seed: 19
execution: parallel
network:
  rate: 8kHz
  lifetime: inf
  qubits: 10
  swapSuccess: 0.9
  fidelity: 0.99
  coherence: 50ms
  generate: {kind: grid, rows: 2, columns: 3}
demands:
  - {pair: [r0c0, r1c2], rate: 1.2kHz}
  - {pair: [r1c0, r0c2], rate: 1kHz}
staleness: {heralding: 1}
