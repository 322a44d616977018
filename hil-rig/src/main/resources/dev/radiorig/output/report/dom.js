// Helpers for both pages. Users' text only ever enters a page through textContent.

const byId = (id) => document.getElementById(id);
const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const number = (value) => value.toLocaleString("en-US");
const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? "" : "s"}`;

const threeDigits = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
const duration = (micros) => (micros < 1e6 ? `${threeDigits(micros / 1e3)} ms` : `${threeDigits(micros / 1e6)} s`);
const energy = (millijoules) => (millijoules < 1e3 ? `${threeDigits(millijoules)} mJ` : `${threeDigits(millijoules / 1e3)} J`);

/** An element whose children are elements or plain strings. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** A table's cell. A short one stays on one line, so that no number is broken. */
function cell(value) {
  if (value instanceof Element) return element("td", "", value);
  const text = String(value);
  return element("td", text.length <= 16 ? "short" : "long", text);
}

function some(items, limit = 6) {
  const rest = items.length - limit;
  return items.slice(0, limit).join(", ") + (rest > 0 ? ` and ${number(rest)} more` : "");
}
