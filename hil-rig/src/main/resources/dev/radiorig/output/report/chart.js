// Charts as plain SVG that needs no style sheet, so that a saved one can go into a paper as it is.
// The small chart libraries draw on a canvas, so none is used.
// Series differ in shape and dashes as well as in colour, for print.

const WIDTH = 440;
const INK = "#1c2530";
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1c2530", "#7b3fc4", "#8793a0"];
const SHAPES = ["M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", "M-3.5-3.5h7v7h-7z", "M0-5l5 8.5h-10z", "M0-5l5 5-5 5-5-5z", "M0 5l5-8.5h-10z"];
const DASHES = ["none", "7 3", "2 3", "10 3 2 3", "4 5", "1 5", "13 5"];
const CHARACTER_WIDTH = 6.8;
const styles = new Map();

/** A series looks the same in every chart. */
function styleOf(label) {
  if (!styles.has(label)) styles.set(label, { stroke: PALETTE[styles.size % PALETTE.length], shape: SHAPES[styles.size % SHAPES.length], dashes: DASHES[styles.size % DASHES.length] });
  return styles.get(label);
}

function svg(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}

const caption = (x, y, words, anchor = "middle") => svg("text", { x, y, "text-anchor": anchor }, words);
const stroke = (d, colour) => svg("path", { d, stroke: colour, fill: "none" });
const rounded = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: Number.isInteger(value) ? 15 : 4 });

/** A series' shape, which is the emptier the smaller `filled` is. */
function marker(label, x, y, hint, filled = 1) {
  const style = styleOf(label);
  return svg("path", { d: style.shape, fill: style.stroke, "fill-opacity": filled, stroke: style.stroke, transform: `translate(${x} ${y})` }, svg("title", {}, hint));
}

/** Round ticks that cover the values, and the place of any value between two ends. */
function axisOf(values, { log, whole }, from, to) {
  const most = values.reduce((a, b) => Math.max(a, b));
  let ticks;
  if (log) {
    const first = Math.floor(Math.log10(values.reduce((a, b) => Math.min(a, b))));
    ticks = Array.from({ length: Math.max(1, Math.ceil(Math.log10(most)) - first) + 1 }, (_, i) => 10 ** (first + i));
  } else {
    const rough = Math.max((most || 1) / 5, whole ? 1 : 0);
    const step = [1, 2, 5, 10].map((factor) => factor * 10 ** Math.floor(Math.log10(rough))).find((size) => size >= rough);
    ticks = Array.from({ length: Math.max(1, Math.ceil(most / step - 1e-9)) + 1 }, (_, i) => i * step);
  }
  const along = log ? Math.log10 : (value) => value;
  const place = (value) => from + ((to - from) * (along(value) - along(ticks[0]))) / (along(ticks.at(-1)) - along(ticks[0]));
  return { ticks, place: (value) => Number(place(value).toFixed(1)) };
}

/** Every n-th tick of a level axis, so that no two labels touch. */
function labelled({ ticks, place }) {
  const widest = CHARACTER_WIDTH * Math.max(...ticks.map((tick) => rounded(tick).length)) + 8;
  return ticks.filter((_, i) => i % Math.ceil(widest / (place(ticks[1]) - place(ticks[0]))) === 0);
}

function frame(height, title, parts) {
  const attributes = { viewBox: `0 0 ${WIDTH} ${height}`, width: WIDTH, height, role: "img", "font-family": "Helvetica, Arial, sans-serif", "font-size": 12, fill: INK };
  return svg("svg", attributes, svg("title", {}, title), svg("rect", { width: WIDTH, height, fill: "#fff" }), ...parts);
}

const describe = ({ y, low, high }) => rounded(y) + (low === high ? "" : ` (${rounded(low)} to ${rounded(high)})`);

function legend(series, top) {
  let [x, y] = [14, top];
  const parts = series.flatMap(({ label, key = label }) => {
    const width = 24 + CHARACTER_WIDTH * key.length;
    if (x > 14 && x + width > WIDTH) [x, y] = [14, y + 17];
    x += width;
    return [marker(label, x - width, y - 4, label), caption(x - width + 9, y, key, "start")];
  });
  return { parts, bottom: y + 8 };
}

/** Series of points { x, y, low, high }, with whiskers; `joined` draws lines between them. */
function pointChart(title, xAxis, yAxis, series, joined) {
  const [left, right, top, bottom] = [66, WIDTH - 32, 12, 230];
  const points = series.flatMap((one) => one.points);
  const x = axisOf(points.map((point) => point.x), xAxis, left + 20, right);
  const y = axisOf(points.flatMap((point) => [point.low, point.high]), yAxis, bottom - 6, top);
  const parts = [
    ...y.ticks.flatMap((tick) => [stroke(`M${left} ${y.place(tick)}H${right}`, "#e3e8ee"), caption(left - 6, y.place(tick) + 4, rounded(tick), "end")]),
    ...x.ticks.map((tick) => stroke(`M${x.place(tick)} ${bottom}v4`, INK)),
    ...labelled(x).map((tick) => caption(x.place(tick), bottom + 17, rounded(tick))),
    stroke(`M${left} ${top}V${bottom}H${right}`, INK),
    caption((left + right) / 2, bottom + 35, xAxis.label),
    svg("g", { transform: `translate(13 ${(top + bottom) / 2}) rotate(-90)` }, caption(0, 0, yAxis.label)),
  ];
  // Points that coincide are set side by side, and their lines a little apart.
  const spot = (point) => `${Math.round(x.place(point.x) / 4)} ${Math.round(y.place(point.y) / 4)}`;
  const sharing = new Map(groupBy(series.flatMap((one) => one.points.map((point) => [spot(point), one])), ([at]) => at).map(([at, all]) => [at, [...new Set(all.map(([, one]) => one))]]));
  for (const one of series) {
    const { stroke: colour, dashes } = styleOf(one.label);
    const shift = (point) => sharing.get(spot(point)).indexOf(one) - (sharing.get(spot(point)).length - 1) / 2;
    const across = (point) => x.place(point.x) + shift(point) * Math.min(7, 35 / series.length);
    const line = one.points.map((point) => `${across(point)} ${y.place(point.y) + 1.5 * shift(point)}`);
    if (joined && line.length > 1) parts.push(svg("path", { d: `M${line.join("L")}`, stroke: colour, "stroke-dasharray": dashes, fill: "none" }));
    for (const point of one.points) {
      if (point.low < point.high) parts.push(stroke(`M${across(point) - 3} ${y.place(point.low)}h6m-3 0V${y.place(point.high)}m-3 0h6`, colour));
      parts.push(marker(one.label, across(point), y.place(point.y), `${point.name ?? one.label}: ${describe(point)}`, point.filled));
    }
  }
  const key = legend(series, bottom + 56);
  return frame(key.bottom, title, [...parts, ...key.parts]);
}

/** A line for each entry { label, y, low, high }, with its value beside it. */
function dotChart(title, axis, entries) {
  // What a label has in brackets goes on a second line, in smaller letters.
  const lines = ({ label }) => label.match(/^(.*?)(?: \((.*)\))?$/s).slice(1);
  const longest = Math.max(...entries.map(lines).map(([name, notes = ""]) => Math.max(name.length, 0.72 * notes.length)));
  const [left, right, bottom] = [Math.min(220, 22 + CHARACTER_WIDTH * longest), WIDTH - 74, 10 + 24 * entries.length];
  const x = axisOf(entries.flatMap(({ low, high }) => [low, high]), axis, left, right);
  const parts = [
    ...x.ticks.map((tick) => stroke(`M${x.place(tick)} 4V${bottom}`, "#e3e8ee")),
    ...labelled(x).map((tick) => caption(x.place(tick), bottom + 15, rounded(tick))),
    stroke(`M${left} ${bottom}H${right}`, INK),
    caption((left + right) / 2, bottom + 33, axis.label),
    ...entries.flatMap((entry, i) => [
      caption(left - 12, (lines(entry)[1] ? 17 : 22) + 24 * i, lines(entry)[0], "end"),
      svg("g", { "font-size": 9 }, caption(left - 12, 27 + 24 * i, lines(entry)[1] ?? "", "end")),
      stroke(`M${x.place(entry.low)} ${15 + 24 * i}v6m0-3H${x.place(entry.high)}m0-3v6`, styleOf(entry.label).stroke),
      marker(entry.label, x.place(entry.y), 18 + 24 * i, `${entry.label}: ${describe(entry)}`),
      caption(WIDTH - 6, 22 + 24 * i, rounded(entry.y), "end"),
    ]),
  ];
  return frame(bottom + 42, title, parts);
}

/** A chart with its heading, and a link that saves it. */
function chartCard(title, note, chart) {
  const save = element("a", "", "Save as SVG");
  save.href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(new XMLSerializer().serializeToString(chart))}`;
  save.download = `${chart.firstChild.textContent.replace(/[^\p{L}\p{N}]+/gu, "-")}.svg`;
  return element("section", "card", element("h2", "", element("span", "", title), save), element("p", "muted", note), chart);
}
