# Heralds and statuses at the speed of light, round a ring with few qubits that rest when freed.
step: 50us
steps: 250
seed: 17
network:
  rate: 12kHz
  attenuation: 0.1dB/km
  lifetime: inf
  qubits: 6
  reset: 1
  fidelity: 0.97
  coherence: 40ms
  links:
    - {between: [A, B], length: 10km}
    - {between: [B, C], length: 25km, qubits: 8}
    - {between: [C, D], length: 15km, outages: [{from: 90, until: 120}]}
    - {between: [D, E], length: 8km, fidelity: 0.99}
    - {between: [E, A], length: 20km}
  nodes:
    - {name: B, coherence: 10ms, swapNoise: 0.02}
demands:
  - {pair: [A, C], rate: 1.2kHz}
  - {pair: [B, E], rate: 800Hz}
staleness: {heralding: fibre, fibre: true, rounding: nearest}
