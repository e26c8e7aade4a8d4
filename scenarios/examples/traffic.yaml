# yaml-language-server: $schema=../scenario.schema.json
# Three kinds of demand through one hub.
step: 1us
steps: 1000
policy: maxweight-li
network:
  rate: 1MHz
  lifetime: 10us
  generate: {kind: star, leaves: 4}  # nodes hub and n0 to n3
demands:
  - pair: [n0, n1]
    rate: 200kHz
    batch: 5                            # five demands at a time
  - pair: [n1, n2]
    rate: 150kHz                        # the long-run mean; 750kHz during a burst
    bursts: {onSteps: 20, offSteps: 80}
  - pair: [n2, n3]
    replay: traffic.csv                 # recorded demands
