// The page's words: the heading, what happens in a round, a node's details, and the tables.

const STORY_LINES = 12;
const millis = (micros) => (micros === undefined ? "-" : `${(micros / 1000).toFixed(2)} ms`);

const amongLiving = (run) => run.result?.goal?.amongLiving && run.result.faults.some(({ type }) => type === "crash");
const isUntraced = (run) => run.result?.totals.transmissions > 0 && run.curve.length === 1 && run.rounds.length === 0;

function showHeading(run) {
  const { setup, result } = run;
  const verdict = result ? (result.complete ? result.verdict : "incomplete") : "live";
  byId("verdict").textContent = byId("verdict").className = verdict;
  byId("title").textContent = document.title = `${setup.algorithm} on ${setup.topology.split(/[\\/]/).pop()}`;
  const waiting = run.waitingFor.length ? `, waiting for ${some(run.waitingFor)}` : "";
  byId("reason").textContent = result?.reason ?? `round ${number(run.lastRound)}${waiting}`;
  const devices = run.nodes.filter((_, node) => run.device(node)).length;
  const facts = [
    [setup.nodeCount, "nodes"],
    [devices || undefined, "on devices"],
    [setup.sourceCount, setup.sourceCount === 1 ? "source" : "sources"],
    [setup.labelBits, "label bits"],
    [result?.deliveredRound, `rounds to deliver${amongLiving(run) ? " among the living" : ""}${result?.deliveredOnTrust ? ", by the nodes' own word" : ""}`],
    [result?.rounds, "rounds in all"],
    [result?.totals.transmissions, "transmissions"],
    [result?.air?.deliveredMicros, "to deliver", duration],
    [result?.air?.totalMicros, "in all", duration],
    [result?.air?.millijoules, "for all radios", energy],
  ].filter(([value]) => value != null);
  byId("facts").replaceChildren(...facts.map(([value, name, format = number]) => element("div", "", element("b", "", format(value)), name)));
  byId("change-key").hidden = !result?.change?.gained && !result?.onTheAir?.unplanned.length;
  byId("fault-key").hidden = !result || (result.faults.length + result.divergences.length === 0 && !result.firstLoss);

  const alone = (result?.digest ? result.nodes : []).filter((end) => end.twin === "none").map((end) => end.device);
  const notes = [
    setup.advice && `Advice: ${setup.advice}.`,
    result?.randomised && `The algorithm is randomised: beside its label, every node got a 64-bit seed, made from the run's seed ${result.seed}.`,
    result?.radioOptions && `The radio is not the paper's: ${result.radioOptions}.`,
    result?.readsMessages && "The nodes read the messages, so only the bytes that each holds in the end are judged.",
    ...run.failureNotes,
    !run.isDrawn && `This page summarises: with ${count(setup.nodeCount, "node")} and ${count(setup.linkCount, "link")} the network is too large to draw.`,
    run.isDrawn && run.cutAfter !== undefined && `This page shows rounds up to ${number(run.cutAfter)} in full and summarises the rest; trace.jsonl has them all.`,
    isUntraced(run) && "The run has no trace, so there are no rounds to show.",
    alone.length > 0 && `Without a twin, so checked only for what they delivered${result.readsMessages ? "" : " and where it came from"}: ${some(alone)}.`,
    ...(result?.nodes ?? [])
      .filter((end) => end.takenOverInRound !== undefined)
      .map((end) => `A virtual node stood in for ${end.device} from round ${end.takenOverInRound}.`),
  ];
  byId("notes").replaceChildren(...notes.filter(Boolean).map((note) => element("p", "", note)));
}

function describeFault(run, { type, node, sender, lost, interferer }) {
  if (type === "flip") return `A bit of the label of ${run.name(node)} was flipped.`;
  if (type === "crash") return `${run.name(node)} crashes.`;
  const cause = {
    loss: "it is lost",
    drop: "it is lost",
    spell: "the link has a bad spell",
    jam: "it is jammed",
    cut: "the link is cut",
    interference: interferer === undefined ? "a node beyond its links interferes" : `${run.name(interferer)} interferes from beyond its links`,
    "weak link": "the link is weak, and loses it",
    "the air": "its board did not",
  }[type];
  return `${run.name(node)} ${lost ? "would have heard" : "gets no signal from"} ${run.name(sender)}${lost ? ", but" : ":"} ${cause}.`;
}

const beyondLabel = ({ setup, result }) => (setup.advice ? ", the advice" : "") + (result?.randomised ? ", a seed" : "");

/** The lines that tell a round, as [class, text], the most surprising first. */
function storyOf(run, round) {
  const lines = (run.result?.divergences ?? [])
    .filter((divergence) => divergence.round === round)
    .map(({ device, node, expected, actual }) => ["fault", `Device ${device} (node ${node}) departs from the model. Expected: ${expected}. Actual: ${actual}.`]);
  (run.result?.deadline?.misses ?? [])
    .filter((miss) => miss.round === round)
    .forEach(({ device, node, micros }) => lines.push(["fault", `Device ${device} (node ${node}) takes ${millis(micros)} to answer, and misses the deadline.`]));
  (run.result?.airFindings ?? [])
    .filter((finding) => finding.round === round && round > 0)
    .forEach(({ device, node, detail }) => lines.push(["fault", `Device ${device} (node ${node}) ${detail}.`]));
  const played = run.at(round);
  if (round === 0) {
    const flips = (run.rounds[0]?.faults ?? []).filter((fault) => fault.round === 0);
    return [
      ...flips.map((fault) => ["fault", describeFault(run, fault)]),
      ["", `Each node knows only its own label${beyondLabel(run)} and, if it is a source, its own message. The aim is that all end up with every message.`],
      ["", "In each round a node transmits, listens or sleeps. " + (!run.result || run.result.radioOptions || run.result.onTheAir ? "The radio decides what each listener hears." : "A listener hears a message only if exactly one neighbour transmits.")],
      ["", "Press Play, or click a node."],
    ];
  }
  if (!played) return [...lines, ["", isUntraced(run) || !run.isDrawn || round > run.lastShown ? "This page does not have the round." : "Nobody transmits."]];
  const transmitting = new Set(played.transmitters);
  Run.troubles(played).slice(0, STORY_LINES).forEach((fault) => lines.push(["fault", describeFault(run, fault)]));
  played.listeners
    .map((node, i) => [node, played.senders[i]])
    .filter(([node, sender]) => !run.neighbours[node].includes(sender))
    .slice(0, STORY_LINES / 2)
    .forEach(([node, sender]) => lines.push(["fault", `${run.name(node)} hears ${run.name(sender)}, to which the topology does not link it.`]));
  for (const node of played.collisions.slice(0, STORY_LINES / 2)) {
    const culprits = run.neighbours[node].filter((other) => transmitting.has(other)).map((other) => run.name(other));
    // On a radio that is not the paper's, nodes that the topology does not link take part too.
    const cause = culprits.length > 1 ? `${some(culprits)} transmit together` : "several signals reach it";
    lines.push(["collision", `Collision at ${run.name(node)}: ${cause}, so it hears no message.`]);
  }
  played.transmitters.slice(0, STORY_LINES).forEach((node, i) => {
    const audience = played.listeners.filter((_, j) => played.senders[j] === node).map((other) => run.name(other));
    lines.push(["tx", `${run.name(node)} sends “${played.kinds[i]}”${played.bytes ? ` of ${count(played.bytes[i], "byte")}` : ""}, heard by ${some(audience) || "nobody"}.`]);
  });
  if (played.transmitters.length > STORY_LINES || played.collisions.length > STORY_LINES / 2) {
    lines.unshift(["", `${count(played.transmitters.length, "transmission")}, ${count(played.listeners.length, "reception")} and ${count(played.collisions.length, "collision")}, among them:`]);
  }
  return lines;
}

function showRound(run, round) {
  const stage = run.stageAt(round);
  byId("round").textContent = round === 0 ? "Before round 1" : `Round ${number(round)}${stage ? ` · ${stage.name}` : ""}`;
  byId("purpose").textContent = stage?.purpose ?? "";
  byId("story").replaceChildren(...storyOf(run, round).map(([kind, text]) => element("li", kind, text)));
}

function lackOf({ missing, lacks = [] }) {
  if (lacks.length === 0) return count(missing, "message");
  const rest = missing > lacks.length ? ` and ${number(missing - lacks.length)} more` : "";
  return `the ${missing === 1 ? "message of node" : "messages of nodes"} ${lacks.join(", ")}${rest}`;
}

function showNode(run, index, round) {
  const node = run.nodes[index];
  const end = run.end(index);
  byId("node").textContent = `Node ${node.name}${node.display ? ` · ${node.display}` : ""}${index === run.setup.coordinator ? " · coordinator" : ""}`;
  byId("fields").replaceChildren(...Object.entries(node.fields).map(([name, value]) => element("span", "", element("b", "", value), name)));
  const rows = [
    ["label", (node.label || "none") + (end && end.label !== node.label ? `, flashed as ${end.label}` : "")],
    ["runs on", run.device(index) ? `device ${run.device(index)}` : "a virtual node"],
    ["message", node.message],
    ["holds", `${number(run.heldAfter(round)[index])} of ${count(run.setup.sourceCount, "message")}`],
    ["never gets", !run.result?.digest ? undefined : end?.lacks && lackOf(end)],
    ["transmits", end?.transmissions === undefined ? undefined : count(end.transmissions, "time")],
    ["radio", end?.millijoules === undefined ? undefined : `${energy(end.millijoules)}: transmits for ${duration(end.txMicros)}, listens for ${duration(end.rxMicros)}`],
    [end?.crashed ? "crashes" : "stops", end && (end.stoppedRound === null ? "not within the run" : `after round ${number(end.stoppedRound)}`)],
  ].filter(([, value]) => value !== undefined);
  byId("properties").replaceChildren(...rows.map(([name, value]) => element("tr", "", element("th", "", name), element("td", "", value))));
}

/** A card with a table, if there are rows. A row is its cells and, if it leads somewhere, a click handler. */
function tableCard(title, headings, rows) {
  const lines = rows.slice(0, 500).map(([cells, onclick]) =>
    Object.assign(element("tr", onclick ? "link" : "", ...cells.map(cell)), { onclick }),
  );
  const header = element("tr", "", ...headings.map((heading) => element("th", "", heading)));
  return rows.length ? [element("section", "card", element("h2", "", title), element("table", "", header, ...lines))] : [];
}

function logCard(logs) {
  const parts = Object.entries(logs).map(([device, lines]) => element("details", "", element("summary", "", device), element("pre", "", lines.join("\n"))));
  const note = element("p", "muted", "The last lines of each; logs/ in the run folder has more.");
  return parts.length ? [element("section", "card logs", element("h2", "", "What the devices logged"), note, ...parts)] : [];
}

/** The nodes that spend most, each with a bar that is full for the first. */
function energyCard(run, goTo) {
  const bar = (end) => Object.assign(element("meter", ""), { max: run.hungriest[0].millijoules, value: end.millijoules });
  return tableCard("The radios that spend most, by the model", ["node", "", "energy", "transmits", "listens"],
    run.hungriest.map((end) => [[end.name, bar(end), energy(end.millijoules), duration(end.txMicros), duration(end.rxMicros)], () => goTo(undefined, run.indexOf(end.name))]));
}

function planCard({ onTheAir, air, rounds, deliveredRound, totals }) {
  if (!onTheAir) return [];
  const { plan, unplanned } = onTheAir;
  return tableCard("The air beside the plan", ["", "plan", "air"], [
    ["rounds", plan.rounds, rounds],
    ["round of delivery", plan.deliveredRound ?? "-", deliveredRound ?? "-"],
    ["time", duration(plan.rounds * air.roundMicros), duration(air.totalMicros)],
    ["planned receptions lost", "", totals.lost?.["the air"] ?? 0],
    ["unplanned receptions", "", unplanned.reduce((sum, link) => sum + link.receptions, 0)],
  ].map((cells) => [cells]));
}

function showTables(run, goTo) {
  const { nodes, devices, incidents, divergences, deadline, digest, onTheAir, airFindings = [] } = run.result;
  const lacking = run.lacking ? nodes.filter((end) => end.missing) : [];
  byId("tables").replaceChildren(
    ...tableCard(`Who lacks what: ${count(run.lacking, "node")}`, ["node", "holds", "lacks"],
      lacking.map((end) => [[end.name, end.held, lackOf(end)], () => goTo(undefined, run.indexOf(end.name))])),
    ...tableCard("Departures from the model", ["round", "device", "expected", "actual"],
      divergences.map((found) => [[found.round, found.device, found.expected, found.actual], () => goTo(found.round, run.indexOf(found.node))])),
    ...tableCard(`Answers later than the deadline of ${millis(deadline?.micros)}`, ["first in round", "device", "took", "late answers"],
      (deadline?.misses ?? []).map((miss) => [[miss.round, miss.device, millis(miss.micros), miss.count], () => goTo(miss.round, run.indexOf(miss.node))])),
    ...tableCard("What the boards found on the air", ["round", "device", "what"],
      airFindings.map((found) => [[found.round || "-", found.device, found.detail], () => goTo(found.round, run.indexOf(found.node))])),
    ...planCard(run.result),
    ...tableCard("Links that nobody planned", ["from", "to", "receptions", "first in round"],
      (onTheAir?.unplanned ?? []).map((link) => [[link.from, link.to, link.receptions, link.firstRound], () => goTo(link.firstRound, run.indexOf(link.to))])),
    ...energyCard(run, goTo),
    ...tableCard("Devices and their round trips", ["device", "link", "exchanges", "median", "99th percentile", "longest", "incidents"],
      devices.map(({ id, link, roundTrip: trip }) => [[id, link, trip?.count ?? 0, millis(trip?.p50Micros), millis(trip?.p99Micros), millis(trip?.maxMicros), incidents.filter((incident) => incident.device === id).length]])),
    ...tableCard("Incidents in the lab", ["round", "where", "what"],
      incidents.map((incident) => [[incident.round, incident.device ?? "broker", incident.detail], () => goTo(incident.round)])),
    ...logCard(run.logs),
    ...tableCard("Run", ["id", "digest", "seed"], [[[run.result.run, digest ?? "none", run.result.seed]]]),
  );
}
