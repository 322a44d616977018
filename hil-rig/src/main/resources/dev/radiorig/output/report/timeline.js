/** The stages, a row of activity for each node, and the delivery curve, on one axis of rounds. */
class Timeline {
  static LEFT = 84;
  static STAGES = 18;
  static AXIS = 16;

  constructor(run, canvas, cursor, onPick) {
    Object.assign(this, { run, canvas, cursor });
    // Rows are ordered by distance from the coordinator, so that a broadcast shows as a wave.
    const hops = run.isDrawn ? hopsFrom(run, Math.max(0, run.setup.coordinator)) : [];
    this.nodeInRow = [...run.nodes.keys()].sort((a, b) => hops[a] - hops[b]);
    this.rowOf = [];
    this.nodeInRow.forEach((node, row) => (this.rowOf[node] = row));
    this.rowsHeight = Math.min(150, 15 * run.nodes.length);
    this.curveHeight = run.isDrawn ? 48 : 240;
    canvas.onpointerdown = canvas.onpointermove = (event) => {
      if (event.buttons !== 1) return;
      const round = Math.ceil(((event.offsetX - Timeline.LEFT) / this.width) * run.span);
      const row = Math.floor((event.offsetY - Timeline.STAGES) / this.rowHeight);
      onPick(round, event.type === "pointerdown" ? this.nodeInRow[row] : undefined);
    };
  }

  get width() {
    return this.canvas.clientWidth - Timeline.LEFT;
  }

  get rowHeight() {
    return this.rowsHeight / this.run.nodes.length;
  }

  /** Where a round ends. */
  x(round) {
    return Timeline.LEFT + (this.width * round) / this.run.span;
  }

  draw() {
    const height = Timeline.STAGES + this.rowsHeight + 8 + this.curveHeight + Timeline.AXIS;
    this.canvas.style.height = `${height}px`;
    this.canvas.width = this.canvas.clientWidth * devicePixelRatio;
    this.canvas.height = height * devicePixelRatio;
    const pen = this.canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = `11px ${getComputedStyle(document.body).fontFamily}`;
    pen.textBaseline = "middle";
    this.drawStages(pen, height - Timeline.AXIS);
    if (this.run.isDrawn) this.drawRows(pen);
    this.drawCurve(pen, height - Timeline.AXIS);
    this.drawAxis(pen, height);
  }

  text(pen, words, x, y, align = "right") {
    pen.fillStyle = colour("muted");
    pen.textAlign = align;
    pen.fillText(words, x, y);
  }

  drawStages(pen, bottom) {
    const { stages } = this.run.setup;
    (stages.length ? stages : [{ name: "", firstRound: 1 }]).forEach((stage, i) => {
      const from = this.x(stage.firstRound - 1);
      const to = this.x(Math.min(this.run.span, (stages[i + 1]?.firstRound ?? Infinity) - 1));
      if (to <= from) return;
      pen.fillStyle = i % 2 ? "#edf1f5" : "#f8fafb";
      pen.fillRect(from, 0, to - from, bottom);
      if (pen.measureText(stage.name).width < to - from - 6) this.text(pen, stage.name, from + 5, 9, "left");
    });
  }

  drawRows(pen) {
    const { run, rowHeight } = this;
    const top = (node) => Timeline.STAGES + this.rowOf[node] * rowHeight;
    const roundWidth = this.width / run.span;
    const layers = [
      ["rx", (played) => played.listeners, 0.4],
      ["tx", (played) => played.transmitters, 1],
      ["collision", (played) => played.collisions, 1],
      ["fault", (played) => Run.troubles(played).map((fault) => fault.node), 1],
    ];
    for (const [name, nodesOf, opacity] of layers) {
      const least = name === "fault" ? 3 : name === "rx" ? 0.3 : 0.7;
      const width = Math.max(least, roundWidth - (roundWidth > 4 ? 1 : 0));
      const height = Math.max(least, rowHeight - (rowHeight > 4 ? 1 : 0));
      pen.fillStyle = colour(name);
      pen.globalAlpha = opacity;
      for (const played of run.rounds) {
        for (const node of nodesOf(played)) pen.fillRect(this.x(played.round - 1), top(node), width, height);
      }
    }
    if (rowHeight >= 10) {
      run.nodes.forEach((_, node) => this.text(pen, run.name(node).slice(-12), Timeline.LEFT - 8, top(node) + rowHeight / 2));
    } else {
      const from = run.setup.coordinator < 0 ? "the first" : "coordinator";
      ["nodes, by", "hops from", from].forEach((words, line) => this.text(pen, words, Timeline.LEFT - 8, Timeline.STAGES + 8 + 14 * line));
    }
  }

  drawCurve(pen, bottom) {
    const { run } = this;
    const all = run.setup.nodeCount * run.setup.sourceCount;
    const y = (total) => bottom - this.curveHeight * Math.min(1, total / all);
    pen.fillStyle = colour("line");
    pen.fillRect(Timeline.LEFT, y(all), this.width, 1);
    if (run.curve.length > 1 || run.rounds.length > 0) {
      const line = new Path2D();
      run.curve.forEach(([round, total], i) => {
        line.lineTo(this.x(round), y(total));
        line.lineTo(this.x(run.curve[i + 1]?.[0] ?? run.lastRound), y(total));
      });
      pen.strokeStyle = colour("held");
      pen.lineWidth = 1.5;
      pen.stroke(line);
      line.lineTo(this.x(run.lastRound), bottom);
      line.lineTo(this.x(0), bottom);
      pen.fillStyle = `${colour("held")}30`;
      pen.fill(line);
    }
    this.text(pen, "100%", Timeline.LEFT - 8, y(all) + 4);
    this.text(pen, "delivered", Timeline.LEFT - 8, y(all / 2));
    this.text(pen, "0%", Timeline.LEFT - 8, bottom - 4);
  }

  drawAxis(pen, bottom) {
    const rough = Math.max(1, (this.run.span * 110) / this.width);
    const decade = 10 ** Math.floor(Math.log10(rough));
    const step = decade * [1, 2, 5, 10].find((factor) => factor * decade >= rough);
    this.text(pen, "round", Timeline.LEFT - 8, bottom - 6);
    for (let round = step; this.x(round - 0.5) < Timeline.LEFT + this.width - 20; round += step) {
      this.text(pen, number(round), this.x(round - 0.5), bottom - 6, "center");
    }
  }

  point(round) {
    this.cursor.style.left = `${this.x(Math.max(0, round - 1))}px`;
    this.cursor.style.width = `${round === 0 ? 0 : this.width / this.run.span}px`;
  }
}
