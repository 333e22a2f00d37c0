// The studies in the folder, and the results of one, also while it runs.

import { ask, cancel, download, load, withFields } from "./api.js";
import { showChart } from "./chart.js";
import { button, byId, command, hint, make, showError, table } from "./dom.js";
import { change, state, theme } from "./state.js";
import { fillStudyForm, showStudyForm } from "./study-form.js";

/**
 * @typedef {{name: string, state: string, note?: string, finished?: number, total?: number}} Study
 * @typedef {{name: string, textColumns: number, rows: {cells: string[]}[]}} Table
 * @typedef {object} Results
 * @property {string} caption
 * @property {string} command
 * @property {string} note
 * @property {Table[]} tables
 * @property {string[]} columns
 * @property {boolean} hasNumbers
 * @property {Record<string, string>} settings
 */

const SHOWN_PLOTS = 4;
/** @type {import("./api.js").Catalog} */
let catalog;
let timer = 0;
let shownResults = "";
/** When a running study's results are next due. Summing them up takes time from the study itself. */
let due = 0;

/** @param {import("./api.js").Catalog} declared */
export function showStudiesView(declared) {
  catalog = declared;
  showStudyForm(catalog);
  poll();
}

async function poll() {
  const { studies } = /** @type {{studies: Study[]}} */ (await ask("studies").catch(() => ({ studies: null })));
  clearTimeout(timer);
  timer = byId("studies").hidden ? 0 : setTimeout(poll, 700);
  if (studies) {
    showList(studies);
    showResults(studies.find(({ name }) => name === state.get("study")));
  }
}

/** Rows are rebuilt only when a state changes, so that the keyboard's focus survives. @param {Study[]} studies */
function showList(studies) {
  const [list, layout] = [
    byId("study-list"),
    JSON.stringify([state.get("study"), studies.map((study) => [study.name, study.state])]),
  ];
  if (list.dataset.layout !== layout) {
    const focused = list.contains(document.activeElement)
      ? [...list.querySelectorAll(".study")].findIndex((row) => row.contains(document.activeElement))
      : -1;
    list.dataset.layout = layout;
    list.replaceChildren(
      studies.length
        ? make("div", {}, ...studies.map(rowOf))
        : hint("There is no study here yet. Run one, or copy a .db file into the explorer's folder."),
    );
    list.querySelectorAll(".study")[focused]?.querySelector("button")?.focus();
  }
  list.querySelectorAll(".study").forEach((row, index) => {
    const { finished = 0, total = 0 } = studies[index] ?? {};
    Object.assign(row.querySelector("progress") ?? {}, { max: total || 1, value: finished });
    Object.assign(row.querySelector(".pace") ?? {}, { textContent: studies[index]?.note ?? "" });
    Object.assign(row.querySelector(".count") ?? {}, { textContent: total ? `${finished} of ${total}` : "" });
  });
}

/** @param {Study} study @returns {HTMLElement} */
function rowOf({ name, state: status, total }) {
  const open = button(name, () => {
    change({ study: name });
    poll();
  });
  open.ariaCurrent = `${name === state.get("study")}`;
  const act = (/** @type {string} */ route) => () =>
    ask(route, new URLSearchParams({ name }), { method: "POST" }).then(poll, (error) => showError(byId("study-list"), error));
  const action =
    status === "running" || status === "waiting"
      ? button("Cancel", act("cancel"))
      : status !== "done" && total
        ? button("Resume", act("resume"))
        : "";
  return make(
    "div",
    { className: "study" },
    open,
    make("span", {}, status, " ", make("span", { className: "pace" })),
    make("progress", { ariaLabel: `Progress of ${name}` }),
    make("span", { className: "count" }),
    action,
  );
}

/** @param {Study | undefined} study */
function showResults(study) {
  const [part, plots, actions] = [byId("results"), byId("result-plots"), byId("result-actions")];
  const [version, isAnother] = [JSON.stringify([study, theme()]), plots.dataset.study !== (study?.name ?? "")];
  const isEarly = part.ariaBusy || plots.querySelector("[aria-busy]") || (study?.state === "running" && performance.now() < due);
  if (version === shownResults || (!isAnother && isEarly)) {
    return;
  }
  shownResults = version;
  byId("results-title").textContent = study ? `Results of ${study.name}${study.state === "done" ? "" : " so far"}` : "Results";
  if (isAnother) {
    plots.dataset.study = study?.name ?? "";
    [part, plots, actions].forEach((each) => {
      cancel(each);
      each.replaceChildren();
    });
  }
  if (!study) {
    part.replaceChildren(hint("Choose a study to see its results."));
    return;
  }
  const start = performance.now();
  load(part, "study", new URLSearchParams({ name: study.name }), (/** @type {Results} */ results) => {
    due = start + Math.max(2000, 30 * (performance.now() - start));
    const tables = results.tables.flatMap(({ name, rows, textColumns }) => [make("h3", {}, name), table(rows, textColumns)]);
    part.replaceChildren(hint(results.caption), ...tables, hint(results.note), command(results.command));
    if (!actions.hasChildNodes()) {
      actions.append(...actionsOf(study.name, results));
    }
    if (study.finished) {
      showPlots(study.name, results);
    }
  });
}

/** @param {string} name @param {Results} results @returns {HTMLElement[]} */
const actionsOf = (name, { settings }) => [
  button("Plot options", () => {
    change({ view: "compare", studies: name });
    dispatchEvent(new Event("viewchange"));
  }),
  button("Download its table", () => download("study", new URLSearchParams({ name, as: "results" }))),
  button("Download its copies", () => download("study", new URLSearchParams({ name, as: "copies" }))),
  button("Load its settings", () => fillStudyForm(catalog, new URLSearchParams({ ...settings, name }))),
];

/** The first plot tells which others there are. @param {string} study @param {Results} results */
function showPlots(study, { columns, hasNumbers }) {
  const plots = byId("result-plots");
  const split = !hasNumbers && columns.includes("model") && columns.includes("mu") ? "mu" : null;
  const fields = withFields(new URLSearchParams({ study, binning: "log" }), { split });
  const place = (/** @type {number} */ index) =>
    /** @type {HTMLElement} */ (plots.children[index] ?? plots.appendChild(make("div")));
  showChart(place(0), "compare", fields, (/** @type {import("./chart.js").Chart & {charts: string[]}} */ { charts }) =>
    charts.slice(1, SHOWN_PLOTS).forEach((chart, index) => showChart(place(index + 1), "compare", withFields(fields, { chart }))),
  );
}
