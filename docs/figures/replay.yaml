# The run behind replay.gif: a chain on which statuses and heralds both take time.
step: 100us
steps: 2000
policy: maxweight-li
network:
  rate: 4kHz
  qubits: 3
  lifetime: 5ms
  links: [[A, B], [B, C], [C, D], [D, E]]
  nodes:
    - {name: A, position: [0, 0]}
    - {name: B, position: [1, 0]}
    - {name: C, position: [2, 0]}
    - {name: D, position: [3, 0]}
    - {name: E, position: [4, 0]}
demands:
  - {pair: [A, E], rate: 500Hz}
staleness: {perHop: 2, heralding: 2}
