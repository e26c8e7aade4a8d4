# How many deadlines are met as news gets older, on a mesh whose links fail? Each link is down for
# a tenth of the time, and each pair has two routes that share no link.
#
#   ebitnet sweep failing-mesh.yaml --out failing-mesh
step: 100us
duration: 8s
policy: swap-asap
network:
  generate: {kind: grid, rows: 3, columns: 3}
  rate: 1kHz
  qubits: 4
  lifetime: 20ms
  failures: {up: 450ms, down: 50ms}
demands:
  - {pair: [r0c0, r2c2], rate: 120Hz, batch: 3, deadline: 30ms}
  - {pair: [r0c2, r2c0], rate: 120Hz, batch: 3, deadline: 30ms}
  - {pair: [r1c0, r1c2], rate: 120Hz, batch: 3, deadline: 30ms}
routing: {by: rate, routes: 2}
staleness: {heralding: 100us, delay: 0.4ms, rounding: nearest}
controller: {at: r1c1}
sweep:
  axes:
    policy: [maxweight-fi, maxweight-li, longest-queue, accord, swap-asap]
    staleness.delay: [0.4ms, 1ms, 3ms, 10ms, 30ms]
  repeats: 5
