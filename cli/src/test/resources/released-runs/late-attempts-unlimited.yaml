# Rates that follow from attempts, on links with no limit on their qubits.
step: 50us
steps: 250
seed: 47
network:
  attemptRate: 100kHz
  efficiency: 0.8
  attenuation: 0.2dB/km
  lifetime: inf
  cutoff: 30
  fidelity: 0.98
  coherence: 50ms
  links:
    - {between: [A, B], length: 10km}
    - {between: [B, C], length: 15km}
    - {between: [C, D], length: 5km, heraldWait: round-trip}
demands:
  - {pair: [A, D], rate: 1kHz}
staleness: {heralding: fibre, rounding: nearest}
