// Jobs, their spool, and dumps.
import { get, problem, send, showText } from "./api.js";
import { addressOf, badge, card, dialog, field, fill, form, h, heading, link, refresh, table } from "./dom.js";

const JOBS = "zosmf/restjobs/jobs";
const opener = (text, title, path) =>
  h("button.id", { onclick: () => showText(title, path).catch((error) => dialog(title, problem(error))) }, text);

function overview(scope, query, user) {
  const [jobs, dumps, complaint] = [h("div"), h("div"), h("div")];
  const owner = query.owner || user;
  scope.every(1500, jobs, async () => {
    const all = await get(JOBS, { owner, "max-jobs": 200 });
    const data = {
      columns: ["Job", "Name", "Owner", "Status", "Result"],
      rows: all.map((job) => [job.jobid, job.jobname, job.owner, job.status, job.retcode ?? ""]),
    };
    const cells = {
      Job: (id, row) => link("jobs", { id, name: row.Name }, id),
      Status: badge,
      Result: (text) => text && badge(text),
    };
    refresh(jobs, data, () =>
      table(data, { cells, none: "The spool has no job of this owner. An asterisk shows everybody's." }),
    );
  });
  scope.every(5000, dumps, async () => {
    const names = (await get("api/dumps")).toReversed();
    const cells = { Dump: (name) => opener(name, name, `api/dumps/${encodeURIComponent(name)}`) };
    refresh(dumps, names, () =>
      table({ columns: ["Dump"], rows: names.map((name) => [name]) }, { cells, none: "Nothing has abended." }),
    );
  });
  const submit = ({ jcl }) =>
    scope.once(complaint, async () => {
      const job = await (await send("PUT", JOBS, { body: jcl })).json();
      location.hash = addressOf("jobs", { id: job.jobid, name: job.jobname });
    });
  const owners = form(
    (given) => (location.hash = addressOf("jobs", given)),
    field("Owner", h("input", { name: "owner", value: owner, size: 8 })),
    h("button.quiet", "Show"),
  );
  const jcl = h("textarea.code", {
    name: "jcl",
    rows: 5,
    required: true,
    spellcheck: "false",
    placeholder: "//REPORT JOB\n//STEP1  EXEC PGM=ADAREP",
  });
  return [
    h("div.bar", heading("Jobs", "Batch jobs, their output, and dumps."), owners),
    h(
      "div.stack",
      card("In the spool", jobs),
      h(
        "div.columns",
        card("Submit", form(submit, field("JCL", jcl), h("button", "Submit")), complaint),
        card("Dumps", dumps),
      ),
    ),
  ];
}

function oneJob(scope, { id, name }) {
  const path = `${JOBS}/${encodeURIComponent(name)}/${encodeURIComponent(id)}`;
  const [body, complaint] = [h("div"), h("div")];
  const cancel = () => scope.once(complaint, () => send("PUT", path, { body: { request: "cancel" } }));
  scope.every(1500, body, async () => {
    const [job, files] = await Promise.all([get(path), get(`${path}/files`)]);
    const data = {
      columns: ["Id", "Step", "DD", "Lines", "Bytes"],
      rows: files.map((file) => [
        file.id,
        [file.stepname, file.procstep].filter(Boolean).join("."),
        file.ddname,
        file["record-count"],
        file["byte-count"],
      ]),
    };
    const cells = { DD: (dd, row) => opener(dd, `${id}.${dd}.txt`, `${path}/files/${row.Id}/records`) };
    refresh(body, [job, data], () => [
      h(
        "div.bar",
        h("p", badge(job.retcode ?? job.status), " ", job.owner),
        !job.retcode && h("button.small", { onclick: cancel }, "Cancel"),
      ),
      table(data, { cells }),
    ]);
    if (job.retcode) fill(complaint);
  });
  return [heading(`${name} (${id})`, link("jobs", {}, "All jobs")), card("Spool", body, complaint)];
}

export default (scope, query, user) => (query.id ? oneJob(scope, query) : overview(scope, query, user));
