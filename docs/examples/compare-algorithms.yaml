# The algorithms for general networks on an 802.15.4 radio: as planned, with loss, and with moved
# nodes. glossy and rlnc are in the example plug-in, which docs/reference/experiments/sweeps.md builds:
#   rig sweep --plan docs/examples/compare-algorithms.yaml --plugin runs/baselines.jar
format: 1
sweeps:
  - topologies: ["disk:50,8"]
    algorithms: [piecemeal, sturdy]
    phy: 802.15.4
    clocks: true
    messageBytes: 16
    loss: [0, 0.3]
    move: [0, 0.15] # of the range
    seeds: 40

  # This one and the next send one message in a packet, so they get slots that are just long enough.
  - topologies: ["disk:50,8"]
    algorithms: [rlnc]
    phy: 802.15.4
    mtu: 28
    clocks: true
    messageBytes: 16
    loss: [0, 0.3]
    move: [0, 0.15]
    seeds: 40

  # glossy needs equal packets to count as one signal. More repeats survive more loss.
  - topologies: ["disk:50,8"]
    algorithms: [glossy]
    options: {repeats: [3, 9]}
    constructiveInterference: true
    phy: 802.15.4
    mtu: 22
    clocks: true
    messageBytes: 16
    loss: [0, 0.3]
    move: [0, 0.15]
    seeds: 40

  # These send all that they hold at once. That takes fragments, which slots on the air do not have.
  - topologies: ["disk:50,8"]
    algorithms: [kb, kb-fast, tdma, decay]
    phy: 802.15.4
    fragment: true
    messageBytes: 16
    loss: [0, 0.3]
    seeds: 40
