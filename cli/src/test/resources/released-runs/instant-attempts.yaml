# Instant heralding on links with few qubits, whose rates follow from their attempts.
step: 50us
steps: 300
seed: 53
network:
  attemptRate: 50kHz
  efficiency: 0.2
  attenuation: 0.2dB/km
  lifetime: inf
  qubits: 6
  cutoff: 40
  fidelity: 0.98
  coherence: 50ms
  links:
    - {between: [A, B], length: 10km}
    - {between: [B, C], length: 20km}
    - {between: [C, D], length: 15km, heraldWait: round-trip}
demands:
  - {pair: [A, D], rate: 600Hz}
  - {pair: [A, C], rate: 500Hz}
staleness: {rounding: nearest}
