# How slow may a scheduler be before a simple rule beats it? The ring of ../kilohertz.yaml, with
# three pairs whose routes overlap. Two of the times are those that solvers were measured to take.
#
#   ebitnet sweep decision-time.yaml --capacity --pairs all --criterion stable --duration 1s --halvings 7 --out decision-time
step: 25us
duration: 100ms
network:
  attemptRate: 100kHz
  efficiency: 0.05
  attenuation: 0.2dB/km
  qubits: 16
  fidelity: 0.98
  coherence: 100ms
  lifetime: inf
  cutoff: 5ms
  swapSuccess: 0.5
  links:
    - {between: [Harbour, Centre], length: 10km}
    - {between: [Centre, Campus], length: 15km}
    - {between: [Campus, Airport], length: 20km}
    - {between: [Airport, Hospital], length: 20km}
    - {between: [Hospital, Harbour], length: 15km}
demands:
  - {pair: [Harbour, Campus], rate: 500Hz}
  - {pair: [Centre, Airport], rate: 500Hz}
  - {pair: [Campus, Hospital], rate: 500Hz}
staleness: {heralding: fibre, fibre: true, rounding: nearest}
controller: {at: Campus}
sweep:
  axes:
    policy: [maxweight-fi, maxweight-li, accord, longest-queue, greedy]
    staleness.decision:
      values: {none: 0, "our solver, 23 µs": 23us, 0.1 ms: 100us, 0.4 ms: 400us, 1 ms: 1ms, 4 ms: 4ms, "CBC, 14 ms": 14.4ms}
  repeats: 3
