# Links so slow that more than 99 steps in 100 are empty.
step: 125us
steps: 8000000
policy: greedy
network:
  rate: 10Hz
  lifetime: 1s
  links: [[A, B], [B, C], [C, D], [D, E]]
demands:
  - {pair: [A, E], rate: 2Hz}
