# Ebits that fade, are lost and pass noisy swaps, with instant heralding and no limit on qubits.
step: 100us
steps: 200
seed: 59
network:
  rate: 9kHz
  lifetime: 2ms
  swapSuccess: 0.9
  fidelity: 0.98
  coherence: 30ms
  swapNoise: 0.01
  generate: {kind: ring, nodes: 6}
  links:
    - {between: [n1, n2], fidelity: 0.95}
  nodes:
    - {name: n4, coherence: 5ms, swapNoise: 0.03, slots: 8}
demands:
  - {pair: [n0, n3], rate: 1.5kHz}
  - {pair: [n1, n5], rate: 1kHz}
staleness: {delay: 1}
