// Review's reports.
import { commandButton, get } from "./api.js";
import { barChart } from "./chart.js";
import { badge, card, empty, field, fill, h, heading, link, refresh, select, table } from "./dom.js";

const MOST_BARS = 12;

function serverCard({ id, job, started, defined }) {
  const choice = select("report", defined);
  const start = h("span");
  const offer = () => fill(start, commandButton("Start", `F ${job},ST,${choice.value}`));
  choice.onchange = offer;
  offer();
  const list = h("div");
  const cells = {
    STATUS: badge,
    REPORT: (name, row) => (row.TYPE === "S" ? link("review", { id, name }, name) : name),
  };
  const update = (now) => refresh(list, now, () => table(now, { cells, none: "No report has been started." }));
  update(started);
  return { update, element: card(`${job}, id ${id}`, list, h("div.row", field("Defined reports", choice), start)) };
}

function overview(scope) {
  const body = h("div.stack");
  let cards = [];
  scope.every(2000, body, async () => {
    const servers = await get("api/review");
    refresh(
      body,
      servers.map(({ id, defined }) => [id, defined]),
      () => {
        cards = servers.map(serverCard);
        return cards.length
          ? cards.map((server) => server.element)
          : empty("Review is not running. It needs SERVER=(REVIEW,REVIEW) and ADARUN REVIEW=LOCAL.");
      },
    );
    servers.forEach((server, i) => cards[i].update(server.started));
  });
  return [heading("Review", "Where Adabas calls spend their time."), body];
}

function report(scope, { id, name }) {
  const [choice, chart, rows] = [h("div"), h("div"), h("div")];
  const body = h("div.stack", card("The largest", choice, chart), card("All rows", rows));
  let now;
  function drawChart() {
    const column = now.columns.indexOf(choice.querySelector("select").value);
    const bars = now.rows
      .map((row) => [row.slice(0, now.keys).join("  ").trim() || "(blank)", row[column]])
      .filter(([, value]) => Number.isFinite(Number(value)));
    fill(
      chart,
      bars.length
        ? barChart(bars.sort((a, b) => b[1] - a[1]).slice(0, MOST_BARS))
        : empty("No call has met its rules yet."),
    );
  }
  choice.onchange = drawChart;
  scope.every(2000, body, async () => {
    now = await get("api/review/report", { id, name });
    refresh(choice, now.columns, () => field("By", select("measure", now.columns.slice(now.keys))));
    drawChart();
    const notes = [
      now.from && `From ${now.from} through ${now.thru}.`,
      now.count > now.rows.length && `The first ${now.rows.length} of ${now.count} rows; the CSV file has all.`,
      now.dropped + now.lost > 0 && `${now.dropped + now.lost} calls are missing, for lack of room.`,
    ];
    const total = now.total?.map((cell, i) => (i < now.keys ? (i ? "" : "Total") : cell));
    refresh(rows, now, () => [
      h("p.note", notes.filter(Boolean).join(" ")),
      table({ ...now, total }, { numeric: (i) => i >= now.keys }),
    ]);
  });
  const csv = h("a.button", { href: `api/review/csv?${new URLSearchParams({ id, name })}` }, "Download CSV");
  return [h("div.bar", heading(name, link("review", {}, "All reports")), csv), body];
}

export default (scope, query) => (query.name ? report(scope, query) : overview(scope));
