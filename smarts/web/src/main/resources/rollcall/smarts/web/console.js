// The operator's console.
import { command, get, problem } from "./api.js";
import { dialog, field, fill, form, h, heading, refresh } from "./dom.js";

const MOST_ENTRIES = 2000;
const MESSAGE_ID = /^((?:\*\d+ )?\+?)(\$?[A-Z]{3,6}[0-9][0-9A-Z]{1,5}(?:-\S)?)( .*)?$/;

function explain(id) {
  get("api/message", { id }).then(
    (message) =>
      dialog(
        message.id,
        h("pre", message.text),
        h("h3", "Meaning"),
        h("p", message.explanation),
        h("h3", "Action"),
        h("p", message.action),
      ),
    (error) => dialog(id, problem(error)),
  );
}

/** The ids are no stops of the Tab key, of which there would be thousands; the arrow keys reach them. */
function lineOf(text) {
  const [, front, id, rest] = MESSAGE_ID.exec(text) ?? [];
  return h("div", id ? [front, h("button.id", { tabindex: -1, onclick: () => explain(id) }, id), rest] : text);
}

const entryOf = ({ time = "", kind, from = "", lines }) =>
  h("div.entry", { "data-kind": kind }, h("span.note", time), h("span.note", from), h("div", lines.map(lineOf)));

function walkIds(event) {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const ids = [...event.currentTarget.querySelectorAll(".entry:not([hidden]) .id")];
  const at = ids.indexOf(document.activeElement);
  (at < 0 ? ids.at(-1) : ids[at + step])?.focus();
}

function withHistory(input) {
  const history = JSON.parse(sessionStorage.commands ?? "[]");
  let at = history.length;
  input.addEventListener("keydown", (event) => {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    at = Math.max(0, Math.min(history.length, at + step));
    input.value = history[at] ?? "";
  });
  return (text) => {
    if (text !== history.at(-1) && !/VER=|PASSWORD/i.test(text)) history.push(text);
    sessionStorage.commands = JSON.stringify(history.slice(-200));
    at = history.length;
  };
}

export default function operatorConsole(scope) {
  const log = h("div.log", {
    role: "log",
    "aria-live": "off",
    "aria-label": "Console log",
    tabindex: 0,
    onkeydown: walkIds,
  });
  const [prompts, complaint, refusal] = [h("div"), h("div"), h("div")];
  const input = h("input.code", {
    name: "text",
    autofocus: true,
    required: true,
    maxlength: 126,
    autocomplete: "off",
    spellcheck: "false",
    placeholder: "D A,L   or   F SMARTS,HELP",
  });
  const remember = withHistory(input);
  const sift = (entry) => (entry.hidden = !entry.textContent.toUpperCase().includes(filter.value.toUpperCase()));
  const filter = h("input", { type: "search", name: "filter", oninput: () => [...log.children].forEach(sift) });
  let last = 0;

  function append(entries) {
    const atEnd = log.scrollHeight - log.scrollTop - log.clientHeight < 40;
    entries.map(entryOf).forEach((entry) => sift(log.appendChild(entry)));
    while (log.children.length > MOST_ENTRIES) log.firstChild.remove();
    if (atEnd) log.scrollTop = log.scrollHeight;
  }

  function enter(text) {
    fill(complaint);
    log.scrollTop = log.scrollHeight;
    scope.once(complaint, async () => {
      const lines = await command(text);
      // Whoever may not read the log still gets their own responses.
      if (refusal.firstChild) append([{ kind: "RESPONSE", lines }]);
    });
  }

  const promptOf = ({ id, job, text }) =>
    h(
      "div.prompt",
      form(
        ({ reply }) => enter(`R ${id},${reply}`),
        field(`${id}  ${job}  ${text}`, h("input.code", { name: "reply", autocomplete: "off" })),
        h("button", "Reply"),
      ),
    );
  const open = new Map();
  scope.every(400, refusal, async () => {
    const part = await get("api/log", { after: last });
    if (part.skipped && last)
      append([{ kind: "PROMPT", lines: [`${part.skipped} entries are not shown; spool/SYSLOG has them.`] }]);
    append(part.entries);
    last = part.last;
    const keys = part.prompts.map((prompt) => JSON.stringify(prompt));
    // A reply that is being typed stays when another prompt comes or goes.
    keys.forEach((key, i) => open.has(key) || open.set(key, promptOf(part.prompts[i])));
    [...open.keys()].filter((key) => !keys.includes(key)).forEach((key) => open.delete(key));
    refresh(prompts, keys, () => [...open.values()]);
  });

  const submit = ({ text }) => {
    remember(text);
    input.value = "";
    enter(text);
  };
  return [
    h(
      "div.bar",
      heading("Console", "Click a message id for its meaning, or reach it with the arrow keys in the log."),
      field("Filter", filter),
    ),
    h(
      "section.card.stack",
      refusal,
      log,
      prompts,
      form(submit, field("Command", input), h("button", "Enter")),
      complaint,
    ),
  ];
}
