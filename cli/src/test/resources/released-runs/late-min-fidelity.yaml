# Late heralding with pairs that refuse ebits below a fidelity.
step: 100us
steps: 250
seed: 41
network:
  rate: 6kHz
  lifetime: inf
  qubits: 8
  fidelity: 0.98
  coherence: 40ms
  links: [[A, B], [B, C], [C, D]]
demands:
  - {pair: [A, D], rate: 600Hz, minFidelity: 0.84}
  - {pair: [A, C], rate: 500Hz, minFidelity: 0.9}
staleness: {heralding: 2}
