# Few qubits that rest when freed, a cut-off and a saturated pair, with instant heralding.
step: 100us
steps: 250
seed: 61
network:
  rate: 4kHz
  lifetime: 10ms
  qubits: 4
  reset: 2
  cutoff: 15
  pick: youngest
  fidelity: 0.97
  coherence: 20ms
  links: [[A, B], [B, C], [C, D], [B, E]]
demands:
  - {pair: [A, D], rate: 500Hz}
  - {pair: [C, E], rate: saturated}
staleness: {rounding: nearest}
