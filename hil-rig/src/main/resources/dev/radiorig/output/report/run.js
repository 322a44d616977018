/** What is known of a run, and the state of its nodes after any round. */
class Run {
  constructor(update) {
    this.setup = update.setup;
    this.nodes = this.setup.nodes;
    this.neighbours = this.nodes.map(() => []);
    this.links = [];
    for (let i = 0; i < this.setup.links.length; i += 2) {
      const [a, b] = this.setup.links.slice(i, i + 2);
      this.links.push([a, b]);
      this.neighbours[a].push(b);
      this.neighbours[b].push(a);
    }
    this.rounds = [];
    this.rewind();
    this.extend(update);
  }

  /** Takes more rounds, and the newest version of all else. */
  extend({ rounds, curve, round, cutAfter, waitingFor, result, failureNotes, lacking, hungriest, logs }) {
    rounds.forEach((played) => this.rounds.push(played));
    Object.assign(this, { curve, cutAfter, waitingFor, result, failureNotes, lacking, hungriest, logs });
    this.lastRound = Math.max(round, result?.rounds ?? 0);
    this.lastShown = cutAfter ?? this.lastRound;
    this.span = Math.max(1, this.lastRound, result ? 0 : this.setup.expectedRounds);
  }

  /** A round's injected faults, and the receptions that the radio itself lost. */
  static troubles(played) {
    return [...(played?.faults ?? []), ...(played?.missed ?? [])];
  }

  get isDrawn() {
    return this.nodes.length > 0;
  }

  /** The display name or id, without the long start or end that all names share, as in MAC addresses and host names. */
  name(node) {
    this.shortNames ??= Run.shorten(this.nodes.map(({ name, display }) => display ?? name));
    return this.shortNames[node];
  }

  static shorten(names) {
    const shared = (pattern, has) => {
      const parts = [...names[0].matchAll(/[-.:_/ ]/g)].map(({ index }) => pattern(index));
      return parts.filter((part) => part.length > 7 && names.every((name) => has(name, part)));
    };
    const start = shared((i) => names[0].slice(0, i + 1), (name, part) => name.startsWith(part)).at(-1) ?? "";
    const end = shared((i) => names[0].slice(i), (name, part) => name.endsWith(part))[0] ?? "";
    const short = names.map((name) => name.slice(start.length, name.length - end.length));
    return short.includes("") ? names : short;
  }

  indexOf(name) {
    return this.nodes.findIndex((node) => node.name === name);
  }

  /** How the node ended, once the run has. */
  end(node) {
    return this.result?.nodes[node];
  }

  device(node) {
    const device = this.end(node)?.device ?? this.nodes[node].device;
    return device === "virtual" ? undefined : device;
  }

  stageAt(round) {
    return this.setup.stages.findLast((stage) => stage.firstRound <= round);
  }

  /** The number of recorded rounds up to and including one. */
  countThrough(round) {
    let [low, high] = [0, this.rounds.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      [low, high] = this.rounds[middle].round <= round ? [middle + 1, high] : [low, middle];
    }
    return low;
  }

  /** What happened in a round; nothing for a silent one. */
  at(round) {
    const played = this.rounds[this.countThrough(round) - 1];
    return played?.round === round ? played : undefined;
  }

  rewind() {
    this.held = this.nodes.map((node) => (node.message === undefined ? 0 : 1));
    this.applied = 0;
  }

  /** How many messages each node holds after a round. */
  heldAfter(round) {
    const wanted = this.countThrough(round);
    if (wanted < this.applied) this.rewind();
    for (; this.applied < wanted; this.applied++) {
      const { learners, held } = this.rounds[this.applied];
      learners.forEach((node, i) => (this.held[node] = held[i]));
    }
    return this.held;
  }

  /** Where to look first: the earliest fault, divergence or late answer, or else where a failed run got stuck. */
  opening() {
    const { verdict, firstFault, firstLoss, divergences, deadline } = this.result;
    if (verdict === "pass") return { round: 0 };
    const ofDevices = [...divergences, ...(deadline?.misses ?? [])];
    const stranded = ofDevices.length === 0 && this.lastLossOfRunningNode();
    if (stranded) return stranded;
    const [first] = [firstFault?.round === 0 ? (firstLoss ?? firstFault) : firstFault, firstLoss, ...ofDevices]
      .filter(Boolean)
      .sort((a, b) => a.round - b.round);
    if (first) return { round: first.round, node: this.indexOf(first.node) };
    const node = this.result.nodes.findIndex((end) => end.missing);
    const collision = this.rounds.findLast((played) => played.collisions.includes(node));
    return { round: (collision ?? this.rounds.at(-1))?.round ?? 0, node };
  }

  /** If all was delivered, the early losses did no harm, and a node that never stopped has likely missed the word to. */
  lastLossOfRunningNode() {
    if (this.result.deliveredRound === null) return undefined;
    return this.rounds.flatMap(Run.troubles).findLast(({ node, lost }) => lost && this.end(node).stoppedRound === null);
  }
}
