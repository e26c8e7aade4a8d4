# yaml-language-server: $schema=../scenario.schema.json
# A satellite's pass joins two made-up cities. pass.csv has the link's rate as a share of its best:
# it falls with the square of the distance to an orbit of 500 km, and is 0 below 25° of elevation.
# Add --out to see the throughput follow the pass.
step: 2ms
duration: 300s
warmup: 0
policy: swap-asap
network:
  rate: 100Hz
  qubits: 8
  lifetime: 1s
  links:
    - [West, West station]
    - {between: [West station, East station], rate: 50Hz, profile: {file: pass.csv}}
    - [East station, East]
demands:
  # Each request wants five ebits within a second of each other, and gives up after two.
  - {pair: [West, East], rate: 20Hz, batch: 5, window: 1s, deadline: 2s}
staleness: {heralding: 2ms}
