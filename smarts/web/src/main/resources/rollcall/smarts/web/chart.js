// Charts.
import { fill, h, number } from "./dom.js";

const SPAN_MILLIS = 120_000;

/** A line over the last two minutes. `points` are pairs of a time and a value. */
export function lineChart(title, unit) {
  const value = h("strong", "-");
  const top = h("span");
  const [area, line] = [h("path.area"), h("path.line")];
  const svg = h(
    "svg",
    { viewBox: "0 0 300 60", preserveAspectRatio: "none", role: "img", "aria-label": title },
    area,
    line,
  );
  const element = h(
    "section.card.chart",
    h("h2", title),
    h("p", value, " ", unit),
    svg,
    h("p.axis", h("span", "2 minutes"), top),
  );
  function draw(all) {
    const now = all.at(-1)?.[0];
    const points = all.filter(([time]) => time >= now - SPAN_MILLIS);
    if (!points.length) return;
    const most = Math.max(...points.map(([, y]) => y));
    const xs = points.map(([time]) => 300 - (300 * (now - time)) / SPAN_MILLIS);
    const path = points.map(([, y], i) => `${i ? "L" : "M"}${xs[i]} ${58 - (54 * y) / (most || 1)}`).join("");
    line.setAttribute("d", path);
    area.setAttribute("d", `${path}L300 60L${xs[0]} 60Z`);
    fill(value, number(points.at(-1)[1]));
    fill(top, `peak ${number(most)}`);
  }
  return { element, draw };
}

/** `bars` are pairs of a label and a number as text. */
export function barChart(bars) {
  const most = Math.max(...bars.map(([, value]) => Number(value))) || 1;
  const row = ([label, value]) => [h("span", label), meter(Number(value) / most), h("span.number", value)];
  return h("div.bars", bars.map(row));
}

export function meter(share) {
  const bar = h("span");
  bar.style.width = `${100 * Math.max(0, Math.min(1, share || 0))}%`;
  return h("span.meter", { "aria-hidden": "true" }, bar);
}
