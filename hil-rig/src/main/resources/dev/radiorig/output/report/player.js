/** Holds the current round and node, and ties the controls, the keyboard and the live feed to the views. */
class Player {
  constructor(run) {
    this.run = run;
    this.round = 0;
    this.selected = Math.max(0, run.setup.coordinator);
    this.following = !run.result;
    ["stage", "side", "controls", "cursor"].forEach((id) => (byId(id).hidden = !run.isDrawn));
    showHeading(run);
    this.network = run.isDrawn && new NetworkView(run, byId("network"), (node) => this.goTo(undefined, node));
    this.timeline = new Timeline(run, byId("timeline"), byId("cursor"), (round, node) => this.goTo(round, node));
    this.bindControls();
    this.refresh();
    if (run.result) {
      const { round, node } = run.opening();
      this.goTo(Number(location.hash.match(/^#round=(\d+)$/)?.[1] ?? round), node);
    } else {
      this.poll();
    }
  }

  bindControls() {
    const actions = {
      play: () => this.setPlaying(!this.timer),
      back: () => this.goTo(this.run.rounds[this.run.countThrough(this.round - 1) - 1]?.round ?? 0),
      forward: () => this.goTo(this.roundAfter(1)),
      collision: () => this.goTo(this.nextCollision()),
    };
    const keys = {
      " ": actions.play,
      ArrowLeft: actions.back,
      ArrowRight: actions.forward,
      c: actions.collision,
      Home: () => this.goTo(0),
      End: () => this.goTo(Infinity),
    };
    Object.entries(actions).forEach(([id, action]) => (byId(id).onclick = action));
    byId("scrub").oninput = (event) => this.goTo(Number(event.target.value));
    byId("speed").onchange = () => this.setPlaying(Boolean(this.timer));
    document.onkeydown = (event) => {
      const action = keys[event.key] ?? keys[event.key.toLowerCase()];
      if (action && !event.ctrlKey && !event.metaKey && !event.altKey && event.target.tagName !== "SELECT") {
        event.preventDefault();
        action();
      }
    };
    window.onresize = () => {
      if (this.network) this.network.cy.resize().fit(undefined, 16);
      this.refresh();
    };
  }

  /** Steps pass over rounds in which nobody transmits. */
  roundAfter(steps) {
    return this.run.rounds[this.run.countThrough(this.round) + steps - 1]?.round ?? this.run.lastShown;
  }

  nextCollision() {
    const collided = this.run.rounds.filter((played) => played.collisions.length > 0);
    return (collided.find((played) => played.round > this.round) ?? collided[0])?.round;
  }

  setPlaying(playing) {
    clearInterval(this.timer);
    this.timer = undefined;
    byId("play").textContent = playing ? "Pause" : "Play";
    if (!playing) return;
    const speed = Number(byId("speed").value);
    const steps = Math.ceil(speed / 20);
    if (this.round >= this.run.lastShown && this.run.result) this.round = 0;
    this.timer = setInterval(() => {
      this.show(this.roundAfter(steps));
      if (this.round >= this.run.lastShown && this.run.result) this.setPlaying(false);
    }, (1000 * steps) / speed);
  }

  /** Follows the user to a round or a node. At the newest round of a live run, the page keeps up again. */
  goTo(round, node) {
    if (node >= 0) this.selected = node;
    if (round !== undefined) {
      this.setPlaying(false);
      this.following = round >= this.run.lastShown;
    }
    this.show(round ?? this.round);
  }

  show(round) {
    if (!this.network) return;
    this.round = Math.max(0, Math.min(this.run.lastShown, round));
    byId("scrub").value = this.round;
    this.network.show(this.round, this.selected);
    this.timeline.point(this.round);
    showRound(this.run, this.round);
    showNode(this.run, this.selected, this.round);
  }

  refresh() {
    byId("scrub").max = this.run.lastShown;
    showHeading(this.run);
    if (this.run.result) showTables(this.run, (round, node) => this.goTo(round, node));
    this.timeline.draw();
    this.show(this.following ? Infinity : this.round);
  }

  async poll() {
    try {
      while (!this.run.result) {
        const answer = await fetch(`update?from=${this.run.rounds.length}`);
        this.run.extend(await answer.json());
        this.refresh();
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
      if (this.following && this.run.result.verdict !== "pass") {
        const { round, node } = this.run.opening();
        this.goTo(round, node);
      }
    } catch (error) {
      byId("verdict").textContent = byId("verdict").className = "ended";
      byId("reason").textContent = `the rig no longer answers (${error.message}); its run folder has the rest`;
    }
  }
}

window.player = new Player(new Run(JSON.parse(byId("data").textContent)));
