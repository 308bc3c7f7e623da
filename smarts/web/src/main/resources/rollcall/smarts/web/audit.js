// The search of the audit log.
import { get } from "./api.js";
import { addressOf, badge, dialog, empty, field, fill, form, h, heading, link, select, table } from "./dom.js";

const TYPES = [
  ["", "Any"],
  ["CHANGES", "Any change"],
  "READ",
  "SEARCH",
  "HISTOGRAM",
  "INSERT",
  "UPDATE",
  "DELETE",
  "ISTATE",
  "BACKOUT",
  "GAP",
  "CONTROL",
];
const labelsOf = ({ before, after }) => [...new Set([...Object.keys(before), ...Object.keys(after)])];
const changesOf = (entry) =>
  entry.type === "UPDATE" ? labelsOf(entry).filter((label) => entry.before[label] !== entry.after[label]) : [];

function summaryOf(entry) {
  const changes = changesOf(entry).map(
    (label) => `${label}: ${entry.before[label] ?? ""} → ${entry.after[label] ?? ""}`,
  );
  return h("span.cut", entry.request.TEXT ?? changes.join("; "));
}

function showEvent({ entry, time, backedOut }, server) {
  const changed = changesOf(entry);
  const labels = [...new Set([...changed, ...labelsOf(entry)])];
  const marked = (tag) => (value, row) => (changed.includes(row.Field) ? h(tag, value) : value);
  const values = {
    columns: ["Field", "Before", "After"],
    rows: labels.map((label) => [label, entry.before[label] ?? "", entry.after[label] ?? ""]),
  };
  const history = { server, db: entry.database, file: entry.file, isn: entry.isn, type: "CHANGES" };
  dialog(
    `Event ${entry.number}: ${entry.type}`,
    h(
      "p.note",
      time,
      backedOut && ", backed out since",
      entry.isn > 0 && [". ", link("audit", history, "This record's history")],
    ),
    table(values, { none: "It has no values.", cells: { Before: marked("del"), After: marked("ins") } }),
    h("h3", "Who and how"),
    table({ columns: ["Name", "Value"], rows: Object.entries({ ...entry.client, ...entry.request }) }),
  );
}

async function results(query) {
  const { events, more } = await get("api/audit/events", query);
  const row = ({ entry, time, backedOut }) => [
    entry.number,
    time,
    entry.type + (backedOut ? ", backed out" : ""),
    entry.client.TPUSERID ?? "",
    entry.file ? `${entry.database}/${entry.file} ${entry.auditName}` : "",
    entry.isn || "",
    Object.values(entry.keys).join(" "),
    summaryOf(entry),
  ];
  const open = (value) =>
    h(
      "button.id",
      {
        onclick: () =>
          showEvent(
            events.find(({ entry }) => entry.number === value),
            query.server,
          ),
      },
      value,
    );
  const data = { columns: ["Event", "Time", "Type", "User", "File", "ISN", "Keys", "Changes"], rows: events.map(row) };
  return [
    table(data, { none: "No event is found.", cells: { Event: open, Type: badge } }),
    more && h("p.note", `These are the newest ${events.length}. Narrow the search for older ones.`),
  ];
}

export default function audit(scope, query) {
  const body = h("div.stack");
  scope.once(body, async () => {
    const servers = await get("api/audit");
    if (!servers.length)
      return fill(body, empty("This system has no audit log. It needs an Audit Server and ADARUN AUDITING=YES."));
    const found = h("section.card", empty("Searching…"));
    const search = (given) => scope.once(found, async () => fill(found, await results(given)));
    const text = (label, name, size, placeholder) =>
      field(label, h("input", { name, size, placeholder, value: query[name] }));
    const submit = (given) => {
      history.replaceState(null, "", addressOf("audit", given));
      search(given);
    };
    const controls = [
      field("Server", select("server", servers, query.server)),
      field("Type", select("type", TYPES, query.type)),
      text("User", "user", 8),
      text("Database", "db", 5),
      text("File", "file", 6),
      text("ISN", "isn", 7),
      text("Key", "key", 12, "[field=]value"),
      text("From", "from", 16, "2030-12-31 08:30:00"),
      text("Through", "thru", 16, "2030-12-31"),
    ];
    fill(body, h("section.card", form(submit, controls, h("button", "Search"))), found);
    search({ server: servers[0], ...query });
  });
  return [heading("Audit", "Who has read or changed what. An event's number opens its values."), body];
}
