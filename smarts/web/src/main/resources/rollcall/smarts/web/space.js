// The address space, live.
import { get } from "./api.js";
import { lineChart, meter } from "./chart.js";
import { badge, card, h, heading, refresh, table } from "./dom.js";
import picture from "./picture.js";

const TABLES = {
  SO: "Servers",
  AI: "Command queues",
  FB: "Buffer pools",
  UA: "Since the start",
  RA: "Rolling",
  PG: "Task groups",
  TG: "Thread groups",
  PL: "Tasks",
};
/** Rates are taken over so many readings, which steadies them. */
const WINDOW = 4;
const readings = [];

function readingOf({ millis, displays, latencies }) {
  const statistics = Object.fromEntries(displays.UA.rows);
  const targets = Object.values(latencies);
  return {
    millis,
    dispatches: statistics.Dispatches,
    rollouts: statistics.Rollouts,
    calls: targets.flatMap((target) => target.counts).reduce((a, b) => a + b, 0),
    micros: targets.reduce((total, target) => total + target.nanos / 1000, 0),
  };
}

/** A server that starts again counts from 0, which is no negative rate. */
const series = (of, per, scale) =>
  readings.slice(1).map((now, i) => {
    const before = readings[Math.max(0, i + 1 - WINDOW)];
    return [
      now.millis,
      now[per] > before[per] ? Math.max(0, (scale * (now[of] - before[of])) / (now[per] - before[per])) : 0,
    ];
  });

export default function space(scope) {
  const charts = [
    [lineChart("Dispatches", "a second"), "dispatches", "millis", 1000],
    [lineChart("Rollouts", "a second"), "rollouts", "millis", 1000],
    [lineChart("Adabas calls", "a second"), "calls", "millis", 1000],
    [lineChart("Mean call latency", "µs"), "micros", "calls", 1],
  ];
  const live = picture();
  const tables = Object.keys(TABLES).map((code) => [code, h("div", { "data-display": code })]);
  const body = h(
    "div.stack",
    h(
      "div.charts",
      charts.map(([chart]) => chart.element),
    ),
    live.element,
    h(
      "div.columns",
      tables.map(([code, place]) => card(TABLES[code], place)),
    ),
  );
  const cells = { STATUS: badge, "IN-USE": (used, row) => h("span.gauge", meter(used / row.BUFFERS), String(used)) };
  scope.every(800, body, async () => {
    const now = await get("api/space");
    if (now.millis < readings.at(-1)?.millis) readings.length = 0;
    readings.push(readingOf(now));
    readings.splice(0, readings.length - 200);
    charts.forEach(([chart, ...ratio]) => chart.draw(series(...ratio)));
    live.draw(now.displays);
    tables.forEach(([code, place]) => refresh(place, now.displays[code], () => table(now.displays[code], { cells })));
  });
  return [heading("Address space", "Many users share a few tasks and threads."), body];
}
