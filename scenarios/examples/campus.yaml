# yaml-language-server: $schema=../scenario.schema.json
# A made-up campus, read from an edge list. Lengths set both the rates and the age of statuses.
step: 1us
steps: 2000
policy: maxweight-li
network:
  file: campus.csv
  rate: 1MHz
  attenuation: 0.2dB/km
  lifetime: 50us
  links:
    - {between: [Science Park, Harbour], rate: 2MHz}  # changes one link of the file
demands:
  - {pair: [Physics, Harbour], rate: 100kHz}
  - {pair: [Library, Observatory], rate: 100kHz}
staleness: {fibre: true}  # light needs 5 steps for each km
