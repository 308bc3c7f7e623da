// The frame: login, theme, and the way from page to page.
import { get, PageScope, problem, send } from "./api.js";
import { field, fill, form, h } from "./dom.js";
import archive from "./archive.js";
import audit from "./audit.js";
import operatorConsole from "./console.js";
import files from "./files.js";
import jobs from "./jobs.js";
import review from "./review.js";
import space from "./space.js";

// Each page has a title, what draws it, and a route without which its product is not installed.
const allPages = {
  space: ["Address space", space, "/api/space"],
  console: ["Console", operatorConsole, "/api/log"],
  review: ["Review", review, "/api/review"],
  audit: ["Audit", audit, "/api/audit"],
  archive: ["Archiving", archive, "/api/archive"],
  jobs: ["Jobs", jobs, "/zosmf/restjobs/jobs"],
  files: ["Files", files, "/api/files"],
};
let pages = allPages;
const main = document.querySelector("main");
const nav = document.querySelector("nav");
const logout = document.getElementById("logout");
let user = "";
let scope = new PageScope();

async function findPages() {
  const routes = user ? await get("api/routes").catch(() => null) : null;
  if (routes) pages = Object.fromEntries(Object.entries(allPages).filter(([, page]) => routes.includes(page[2])));
}

function show() {
  scope.left = true;
  scope = new PageScope();
  document.querySelector("dialog").close();
  fill(logout, `Log out ${user}`).hidden = !user;
  if (!user) return showLogin();
  const [wanted, query] = location.hash.slice(1).split("?");
  const name = Object.hasOwn(pages, wanted) ? wanted : "space";
  const entry = ([key, [title]]) => h("a", { href: `#${key}`, "aria-current": key === name && "page" }, title);
  fill(nav, Object.entries(pages).map(entry));
  document.title = `${pages[name][0]} - Rollcall`;
  fill(main, pages[name][1](scope, Object.fromEntries(new URLSearchParams(query)), user));
  (main.querySelector("[autofocus]") ?? main).focus({ preventScroll: true });
}

const base64 = (text) => btoa(String.fromCharCode(...new TextEncoder().encode(text)));

function showLogin() {
  const complaint = h("div");
  const renewal = field(
    "New password",
    h("input", { name: "renewed", type: "password", autocomplete: "new-password" }),
  );
  renewal.hidden = true;
  async function logIn(given) {
    const headers = {
      Authorization: `Basic ${base64(`${given.user}:${given.password}`)}`,
      "X-New-Password": base64(given.renewed),
    };
    try {
      ({ user } = await (await send("POST", "api/session", { headers })).json());
      await findPages();
      show();
    } catch (error) {
      if (/expired/.test(error.message)) renewal.hidden = false;
      fill(complaint, problem(error));
    }
  }
  fill(nav);
  fill(
    main,
    h(
      "section.card.login",
      h("h1", "Log in"),
      h("p.note", "The operator's login is in the file operator.credentials of the system's directory."),
      form(
        logIn,
        field("User", h("input", { name: "user", required: true, autocomplete: "username", spellcheck: "false" })),
        field(
          "Password",
          h("input", { name: "password", type: "password", required: true, autocomplete: "current-password" }),
        ),
        renewal,
        h("button", "Log in"),
      ),
      complaint,
    ),
  );
  main.querySelector("input").focus();
}

function setTheme(theme) {
  const other = theme === "dark" ? "light" : "dark";
  document.documentElement.dataset.theme = theme;
  fill(document.getElementById("theme"), other === "dark" ? "Dark theme" : "Light theme").onclick = () => {
    localStorage.theme = other;
    setTheme(other);
  };
}

function forget() {
  if (!user) return;
  user = "";
  sessionStorage.clear();
  show();
}

setTheme(localStorage.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light"));
logout.onclick = () => send("DELETE", "api/session").then(forget, forget);
addEventListener("loggedout", forget);
addEventListener("hashchange", show);
user = (await get("api/session").catch(() => ({ user: "" }))).user;
await findPages();
show();
