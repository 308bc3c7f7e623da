// Builds the parts of pages. Text only ever becomes text nodes, so nothing that a user has written can run.

/** `spec` is a tag with any classes, as in "p.note". Attributes that begin with "on" are listeners. */
export function h(spec, ...rest) {
  const [tag, ...classes] = spec.split(".");
  const element = ["svg", "path"].includes(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  classes.forEach((name) => element.classList.add(name));
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, rest);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

const shown = new WeakMap();

/** Leaves an element alone while its data stays the same, and else keeps the reader's focus and place. */
export function refresh(element, data, render) {
  const signature = JSON.stringify(data);
  if (shown.get(element) === signature) return;
  shown.set(element, signature);
  const stops = () => [...element.querySelectorAll("a, button, input, select, [tabindex]")];
  const boxes = () => [...element.querySelectorAll(".scroll")];
  const focus = stops().indexOf(document.activeElement);
  const places = boxes().map((box) => [box.scrollLeft, box.scrollTop]);
  fill(element, render());
  stops()[focus]?.focus({ preventScroll: true });
  boxes().forEach((box, i) => places[i] && box.scrollTo(...places[i]));
}

export const number = (value) => value.toLocaleString("en-US", { maximumFractionDigits: 1 });
export const empty = (...text) => h("p.empty", ...text);
export const card = (title, ...content) => h("section.card", h("h2", title), ...content);
export const heading = (title, lead) => h("div.heading", h("h1", title), h("p", lead));
export const field = (label, control) => h("label", h("span", label), control);
export const badge = (text) => h("span.badge", { "data-state": text }, text);
export const link = (page, parameters, ...text) => h("a", { href: addressOf(page, parameters) }, ...text);
export const addressOf = (page, parameters) => `#${page}?${new URLSearchParams(parameters)}`;

export function select(name, choices, chosen) {
  const pairs = choices.map((choice) => (Array.isArray(choice) ? choice : [choice, choice]));
  return h(
    "select",
    { name },
    pairs.map(([value, text]) => h("option", { value, selected: value === chosen }, text)),
  );
}

export function form(submit, ...content) {
  const onsubmit = (event) => {
    event.preventDefault();
    submit(Object.fromEntries(new FormData(event.target)));
  };
  return h("form.row", { onsubmit }, ...content);
}

/** The rows of a display, as objects. */
export const rowsOf = ({ columns, rows }) =>
  rows.map((row) => Object.fromEntries(columns.map((name, i) => [name, row[i]])));

/** `cells` has a function for each column that is not shown as it is; `more` adds one at the right. */
export function table(data, { none = "Nothing to show.", cells = {}, more, numeric } = {}) {
  if (!data.rows.length) return empty(none);
  const right = data.columns.map((name, i) => numeric?.(i) ?? data.rows.some((row) => typeof row[i] === "number"));
  const cell = (tag, i, content) => h(right[i] ? `${tag}.number` : tag, content);
  const objects = rowsOf(data);
  const line = (row, index) =>
    h(
      "tr",
      row.map((value, i) => cell("td", i, cells[data.columns[i]]?.(value, objects[index]) ?? value)),
      more && h("td", more(objects[index], index)),
    );
  return h(
    "div.scroll",
    { tabindex: 0 },
    h(
      "table",
      h(
        "thead",
        h(
          "tr",
          data.columns.map((name, i) => cell("th", i, name)),
          more && h("td"),
        ),
      ),
      h("tbody", data.rows.map(line)),
      data.total &&
        h(
          "tfoot",
          h(
            "tr",
            data.total.map((value, i) => cell("td", i, value)),
          ),
        ),
    ),
  );
}

export function dialog(title, ...content) {
  const box = document.querySelector("dialog");
  const close = h("button.quiet", { onclick: () => box.close() }, "Close");
  fill(box, h("div.bar", h("h2", { id: "dialog-title" }, title), close), content);
  if (!box.open) box.showModal();
  close.focus();
}
