# yaml-language-server: $schema=../scenario.schema.json
# Two pairs share the link C-D, which makes one ebit a step, so their rates cannot add up to more.
# 'ebitnet run' runs the rates under demands; 'ebitnet sweep' maps where each policy is stable.
step: 1us
steps: 2000
policy: maxweight-li
network:
  rate: 1MHz
  lifetime: 10us
  links: [[A, C], [B, C], [C, D], [D, E], [D, F]]
demands:
  - {pair: [A, E], rate: 250kHz}
  - {pair: [B, F], rate: 250kHz}
sweep:
  axes:
    demands.0.rate: {from: 0Hz, to: 1MHz, points: 9}
    demands.1.rate: {from: 0Hz, to: 1MHz, points: 9}
    policy: [greedy, maxweight-fi, maxweight-li]
  repeats: 2
  skipAbove: 35
