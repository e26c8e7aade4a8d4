# yaml-language-server: $schema=../scenario.schema.json
# The smallest network that swaps: B joins an ebit from each side to serve A and C.
step: 1us
steps: 10000
policy: greedy
network:
  rate: 1MHz
  lifetime: 10us
  links:
    - [A, B]
    - [B, C]
demands:
  - {pair: [A, C], rate: 500kHz}
