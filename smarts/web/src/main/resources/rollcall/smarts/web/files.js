// The browser of files and records. It only reads.
import { get } from "./api.js";
import { addressOf, dialog, empty, field, fill, form, h, heading, link, number, table } from "./dom.js";

const MOST_COLUMNS = 40;

function overview(scope) {
  const body = h("section.card");
  const cells = {
    FILE: (file, row) => link("files", { db: row.DBID, file }, file),
    NAME: (name, row) => link("files", { db: row.DBID, file: row.FILE }, name),
    RECORDS: number,
  };
  scope.once(body, async () =>
    fill(
      body,
      table(await get("api/files"), { cells, none: "No active database has a file. 'rollcall load' defines one." }),
    ),
  );
  return [heading("Files", "Those of the active databases."), body];
}

function showRecord({ isn, values, note }, fields) {
  const titles = new Map(fields.map(({ name, title }) => [name, title]));
  const rows = values.map(([name, indexes, value]) => [
    indexes ? `${name}(${indexes})` : name,
    titles.get(name),
    h("span.value", value),
  ]);
  dialog(`ISN ${isn}`, table({ columns: ["Field", "Name", "Value"], rows }), h("p.note", note));
}

function records(scope, query) {
  const [body, name] = [h("section.card", empty("Reading…")), h("span")];
  const go = (from) => addressOf("files", { ...query, from });
  scope.once(body, async () => {
    const page = await get("api/records", query);
    const fields = page.fields.slice(0, MOST_COLUMNS);
    const row = (record) => [
      h("button.id", { onclick: () => showRecord(record, page.fields) }, record.isn),
      ...fields.map(({ name }) =>
        h(
          "span.cut",
          record.values
            .filter(([of]) => of === name)
            .map(([, , value]) => value)
            .join(" | "),
        ),
      ),
    ];
    const data = {
      columns: ["ISN", ...fields.map(({ name, title }) => `${name} ${title}`)],
      rows: page.records.map(row),
    };
    fill(name, page.name && `: ${page.name}`);
    fill(
      body,
      table(data, { none: "There are no records here.", numeric: (i) => !fields[i - 1]?.text }),
      h(
        "div.bar",
        h("button.quiet", { onclick: () => dialog("Layout", h("pre", page.layout)) }, "Layout"),
        page.next > 0 && h("a.button", { href: go(page.next) }, "Next records"),
      ),
    );
  });
  const from = form(
    (given) => (location.hash = go(given.from)),
    field("From ISN", h("input", { name: "from", value: query.from ?? 1, size: 8, inputmode: "numeric" })),
    h("button.quiet", "Go"),
  );
  return [
    h("div.bar", heading([`Database ${query.db}, file ${query.file}`, name], link("files", {}, "All files")), from),
    body,
  ];
}

export default (scope, query) => (query.file ? records(scope, query) : overview(scope));
