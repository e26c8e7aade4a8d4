# Purification of links and of a pair's ebits, with instant heralding.
step: 100us
steps: 200
seed: 67
network:
  rate: 12kHz
  lifetime: 5ms
  qubits: 10
  fidelity: 0.92
  coherence: 100ms
  links: [{between: [A, B], purify: 1}, {between: [B, C], purify: 2}, [C, D]]
demands:
  - {pair: [A, C], rate: 600Hz}
  - {pair: [B, D], rate: 400Hz, purify: 1}
