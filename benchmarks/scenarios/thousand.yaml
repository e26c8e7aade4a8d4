# 1,000 nodes with late heralds and a status delay for each hop, for measuring each JVM's heap.
step: 1us
steps: 400
policy: maxweight-li
network:
  rate: 1MHz
  lifetime: 10us
  generate: {kind: grid, rows: 25, columns: 40}
background: {pairs: 100, rate: 10Hz}
staleness: {delay: 5, perHop: 1, heralding: 5}
