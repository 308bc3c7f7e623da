// Data Archiving.
import { commandButton, get } from "./api.js";
import { badge, card, empty, h, heading, refresh, table } from "./dom.js";

function render({ job, actions, activities, vaults }) {
  if (!job) return empty("Data Archiving is not running. It needs a daemon with PRODUCT=ADR.");
  const button = (label, text) => commandButton(label, `F ${job},ADR ${text}`);
  const steer = ({ NO, STATUS }) => [
    STATUS === "FAILED" && button("Resume", `RESUME,${NO}`),
    /PENDING|CURRENT|FAILED/.test(STATUS) && button("Cancel", `CANCEL,${NO}`),
  ];
  const vault = ([name, archives]) =>
    card(
      `Vault ${name}`,
      table(archives, {
        none: "It has no archives.",
        more: (row) => button("Validate", `VALIDATE,${name},${row.RUN}`),
      }),
    );
  return [
    card(
      "Actions",
      table(actions, {
        none: "No plan is defined. 'rollcall archive-demo' loads one to try.",
        more: (row) => button("Run", `RUN,${row.ACTION}`),
      }),
    ),
    card(
      "Activities",
      table(
        { ...activities, rows: activities.rows.toReversed() },
        { none: "No action has been run.", cells: { STATUS: badge }, more: steer },
      ),
    ),
    Object.entries(vaults).map(vault),
  ];
}

export default function archive(scope) {
  const body = h("div.stack");
  scope.every(1500, body, async () => {
    const state = await get("api/archive");
    refresh(body, state, () => render(state));
  });
  return [heading("Archiving", "Business objects on their way to a vault, and back."), body];
}
