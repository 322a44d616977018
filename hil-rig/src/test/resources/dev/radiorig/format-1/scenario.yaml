format: 1
seed: 3
faults:
  - {type: cut, link: [0, 1], from: 200, to: 210}
  - {type: loss, probability: 0.001}
