# Late heralding with qubits that are lost, sooner at one node than at the others.
step: 100us
steps: 250
seed: 37
network:
  rate: 6kHz
  lifetime: 3ms
  qubits: 10
  fidelity: 0.98
  coherence: 50ms
  links: [[A, B], [B, C], [C, D]]
  nodes:
    - {name: C, lifetime: 1.5ms}
demands:
  - {pair: [A, D], rate: 600Hz}
  - {pair: [A, C], rate: 500Hz}
staleness: {heralding: 2}
