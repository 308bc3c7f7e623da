// The picture of dispatching and rollout. A user's chip is the same element wherever their storage goes, so it is seen to move.
import { fill, h, number, rowsOf } from "./dom.js";

const MOST_THREADS = 64;
const MOST_CHIPS = 48;
const sum = (rows, column) => rows.reduce((total, row) => total + row[column], 0);
const stage = (title, text, ...content) => h("div.stage", h("h3", title), h("p.note", text), ...content);

export default function picture() {
  const [queues, tasks, threads, buffer, disk] = ["queues", "tasks", "threads", "chips", "chips"].map((name) =>
    h(`div.${name}`),
  );
  const story = h(
    "ol.story",
    h("li.note", "No rollout has been seen yet. One happens when more programs are running than there are threads."),
  );
  const element = h(
    "section.card",
    h("h2", "Who is where"),
    h(
      "div.picture",
      h(
        "div",
        stage("1  Ready queues", "Input makes a user ready.", queues),
        stage("2  Tasks", "A task runs the program until it waits.", tasks),
      ),
      stage(
        "3  Threads",
        "A program needs a thread, which is a block of storage. Its bytes stay there while it waits, until somebody else needs the thread.",
        threads,
      ),
      h(
        "div",
        stage("4  Roll buffer", "Then the bytes are rolled out to here, and later back into any thread.", buffer),
        stage("5  Roll data sets", "On disk, for what the buffer has no room for.", disk),
      ),
    ),
    story,
  );
  let chips = new Map();
  let lastOccupants = new Map();

  function drawThreads(all, chipOf) {
    const box = (thread) => {
      const free = thread.STATUS === "FREE" || thread.TID === "";
      return h(
        "div.thread",
        { "data-state": thread.STATUS },
        h("span.note", `Thread ${thread.THREAD}`),
        free ? h("span.vacant", "free") : chipOf(thread),
        h(
          "span.note",
          free ? thread.SUBGROUP : `${thread.PROGRAM}, ${thread.STATUS === "DISPATCHED" ? "running" : "waiting"}`,
        ),
        h("span.note", `${number(thread.ROLLOUTS)} rollouts`),
      );
    };
    fill(
      threads,
      all.slice(0, MOST_THREADS).map(box),
      all.length > MOST_THREADS && h("span.note", `and ${all.length - MOST_THREADS} more`),
    );
  }

  function tell(occupants, users) {
    for (const [thread, now] of occupants) {
      const before = lastOccupants.get(thread);
      if (
        before &&
        before.TID !== now.TID &&
        users.some((user) => user.TID === before.TID && /BUFFER|DATASET/.test(user.STORAGE))
      ) {
        story.querySelector(".note")?.remove();
        story.prepend(
          h(
            "li",
            h("b", before.USER),
            " was rolled out of thread ",
            String(thread),
            ", which ",
            h("b", now.USER),
            " has now.",
          ),
        );
        story.children[3]?.remove();
      }
    }
    lastOccupants = occupants;
  }

  function draw(displays) {
    const users = rowsOf(displays.US);
    const occupants = rowsOf(displays.TL).filter((thread) => thread.STATUS !== "FREE" && thread.TID !== "");
    const places = new Map([...chips.values()].map((chip) => [chip, chip.getBoundingClientRect()]));
    const used = new Map();
    const chipOf = ({ TID, USER }) => {
      const key = `${TID} ${USER}`;
      const chip = chips.get(key) ?? h("span.chip", { title: `TID ${TID}` }, USER);
      chip.style.setProperty("--hue", (TID * 47) % 360);
      used.set(key, chip);
      return chip;
    };
    drawThreads(rowsOf(displays.TL), chipOf);
    for (const { MEDIUM, IMAGES } of rowsOf(displays.RA)) {
      const here = users
        .filter((user) => user.STORAGE === MEDIUM && !used.has(`${user.TID} ${user.USER}`))
        .slice(0, MOST_CHIPS);
      const rest = IMAGES > MOST_CHIPS ? `and ${number(IMAGES - here.length)} more` : !here.length && "empty";
      fill(MEDIUM === "BUFFER" ? buffer : disk, here.map(chipOf), rest && h("span.note", rest));
    }
    const count = (value, text) => h("p", h("strong", number(value)), " ", text);
    fill(
      queues,
      count(sum(rowsOf(displays.PG), "QUEUED"), "wait for a task"),
      count(sum(rowsOf(displays.TG), "QUEUED"), "wait for a thread"),
    );
    const groups = rowsOf(displays.PG).map((group) => group.GROUP);
    const task = (row) => h("span.task", { "data-state": row.STATUS }, `${row.TASK}: ${row.USER || "idle"}`);
    fill(
      tasks,
      rowsOf(displays.PL)
        .filter((row) => groups.includes(row.GROUP))
        .slice(0, MOST_CHIPS)
        .map(task),
    );
    chips = used;
    glide(places);
    tell(new Map(occupants.map((thread) => [thread.THREAD, thread])), users);
  }
  return { element, draw };
}

function glide(places) {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  for (const [chip, from] of places) {
    const to = chip.getBoundingClientRect();
    if (chip.isConnected && (from.x !== to.x || from.y !== to.y)) {
      chip.animate(
        { translate: [`${from.x - to.x}px ${from.y - to.y}px`, "0 0"] },
        { duration: 600, easing: "ease-in-out" },
      );
    }
  }
}
