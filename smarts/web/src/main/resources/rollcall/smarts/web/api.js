// Calls to the system.
import { dialog, fill, h } from "./dom.js";

export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export async function send(method, path, { body, headers } = {}) {
  const json = typeof body === "object";
  const type = json ? "application/json" : "text/plain; charset=utf-8";
  const response = await fetch(path, {
    method,
    body: json ? JSON.stringify(body) : body,
    headers: { "X-CSRF-ZOSMF-HEADER": "true", "Content-Type": type, ...headers },
  }).catch(() => {
    throw new Refusal(0, "The system does not answer. It may have ended.");
  });
  if (response.ok) return response;
  if (response.status === 401 && path !== "api/session") dispatchEvent(new Event("loggedout"));
  const { message } = await response.json().catch(() => ({ message: response.statusText }));
  throw new Refusal(
    response.status,
    message.replace(/^./, (first) => first.toUpperCase()),
  );
}

export const get = async (path, query) =>
  (await send("GET", query ? `${path}?${new URLSearchParams(query)}` : path)).json();

/** Enters an operator command, and gives the lines of its response. */
export async function command(cmd) {
  let answer = await (await send("PUT", "zosmf/restconsoles/consoles/defcn", { body: { cmd } })).json();
  const more = answer["cmd-response-uri"].slice(1);
  const parts = [answer["cmd-response"]];
  for (let tries = 0; !answer["cmd-response-complete"] && tries < 60; tries++) {
    await new Promise((resolve) => setTimeout(resolve, 1000));
    answer = await get(more);
    parts.push(answer["cmd-response"]);
  }
  return parts
    .flatMap((part) => part.split("\r"))
    .filter(Boolean)
    .map((line) => line.slice(1));
}

export const problem = (error) => h("p.problem", { role: "alert" }, error.message);

/** A button that enters a command, and shows the response. */
export function commandButton(label, text) {
  const onclick = () =>
    command(text).then(
      (lines) => dialog(text, h("pre", lines.join("\n"))),
      (error) => dialog(text, problem(error)),
    );
  return h("button.small", { type: "button", onclick, title: text }, label);
}

/** Shows the start of a text that may be long, with a link to all of it. */
export async function showText(title, path) {
  const most = 500_000;
  const reader = (await send("GET", path)).body.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (let part; text.length <= most && !(part = await reader.read()).done;) text += part.value;
  reader.cancel();
  const download = h(
    "a",
    { href: path, download: title },
    text.length > most ? "This is only its start. Download all" : "Download",
  );
  dialog(title, h("pre", { tabindex: 0 }, text || "It is empty."), h("p", download));
}

/** What a page may start. All of it ends when the user leaves the page. */
export class PageScope {
  left = false;

  /** Runs once, and shows a refusal in `place`. */
  once(place, work) {
    return work().catch((error) => this.left || fill(place, problem(error)));
  }

  /** Runs again and again, but not while the page is hidden, nor after a refusal that will stay. */
  async every(millis, place, work) {
    const trouble = document.getElementById("trouble");
    for (let first = true; !this.left; first = false) {
      try {
        if (first || !document.hidden) await work();
        trouble.hidden = true;
      } catch (error) {
        if (this.left) return;
        if (error.status > 0 && error.status < 500) return void fill(place, problem(error));
        fill(trouble, error.message).hidden = false;
      }
      await new Promise((resolve) => setTimeout(resolve, millis));
    }
  }
}
