// Whether a measured network is block-hierarchical: its fit, or its tree.

import { ask, cancel, download, load, withFields } from "./api.js";
import { showChart } from "./chart.js";
import { button, byId, command, hint, make, showError, table } from "./dom.js";
import { markBlock, outlineDomains } from "./matrix.js";
import { change, state } from "./state.js";
import { startStudy } from "./study-form.js";

/**
 * @typedef {{verdict: string, command: string, rows: {cells: string[]}[]}} Verdict
 * @typedef {{first: number, size: number, cells: string[]}} Domain
 */

const LISTED_DOMAINS = 7;
const part = byId("structure");

/** @param {Verdict} answer @returns {HTMLElement[]} */
const verdictOf = (answer) => [
  make("p", { className: "caution", role: "status" }, answer.verdict),
  table(answer.rows, 1),
  command(answer.command),
];

/** The study of a file beside copies with its degrees. @param {URLSearchParams} network */
const rewired = (network) => ({
  compare: "rewired",
  copies: 100,
  properties: "cycles3,cycles4,transitivity,assortativity",
  name: `${network.get("file")?.replace(/\..*/, "")}-rewired`,
});

/** @param {URLSearchParams} network @param {boolean} isTree @param {(file: string) => void} open */
export function showStructure(network, isTree, open) {
  /** @param {string} nearest */
  function recognize(nearest) {
    change({ fitted: null });
    part.replaceChildren();
    outlineDomains([]);
    const show = (/** @type {Verdict & {file: string}} */ answer) =>
      part.replaceChildren(
        ...verdictOf(answer),
        make(
          "div",
          { className: "row" },
          button("Open this tree", () => open(answer.file)),
        ),
      );
    load(part, "recognize", withFields(network, { nearest }), show, undefined, "POST");
  }

  cancel(part);
  byId("structure-card").hidden = isTree && !network.has("file");
  part.replaceChildren(
    hint(
      isTree
        ? "A tree has its clusters already, so a fit finds only μ."
        : "A fit needs the nodes in the order of their chain. The trees are found in any order, and saved in the folder.",
    ),
  );
  byId("structure-actions").replaceChildren(
    network.has("file")
      ? Object.assign(
          button("Fit the model", () => fit(network)),
          { className: "primary" },
        )
      : "",
    ...(isTree
      ? []
      : [button("Find its nearest tree", () => recognize("yes")), button("Find its exact tree", () => recognize("no"))]),
    network.has("file") ? button("Compare with rewired copies", () => startStudy(withFields(network, rewired(network)))) : "",
  );
  if (state.has("fitted") && network.has("file")) {
    fit(network);
  }
}

/** @param {URLSearchParams} network */
function fit(network) {
  change({ fitted: "yes" });
  part.replaceChildren();
  load(part, "fit", network, (/** @type {Verdict & {domains?: Domain[], scope?: string, certainty?: string}} */ answer) => {
    const [law, actions, domains] = [make("div"), make("div", { className: "row" }), answer.domains ?? []];
    const study = button("Study the fitted model", () =>
      ask("partition", network, { method: "POST" }).then(
        (settings) =>
          startStudy(new URLSearchParams({ ...settings, copies: "100", properties: "edges,cycles3,degree-distribution" })),
        (refusal) => showError(actions, refusal),
      ),
    );
    const saves = ["bed", "csv"].map((kind) =>
      button(`Domains as ${kind.toUpperCase()}`, () => download("fit", withFields(network, { part: kind }))),
    );
    const map = make("img", {
      src: domains.length ? `api/fit?${withFields(network, { part: "map" })}` : "",
      alt: "The map above the diagonal, and the fit below",
    });
    actions.append(Object.assign(study, { className: "primary" }), ...(domains.length ? saves : []));
    part.replaceChildren(
      hint(answer.scope ?? ""),
      ...verdictOf(answer),
      actions,
      hint(answer.certainty ? `${answer.certainty} So the study also runs the prefactor 1.` : ""),
      ...(domains.length ? domainTable(domains) : []),
      make("div", { className: "pair" }, domains.length ? map : "", law),
    );
    showChart(law, "fit", withFields(network, { part: "law" }));
    outlineDomains(domains);
  });
}

/** @param {Domain[]} domains @returns {HTMLElement[]} */
function domainTable(domains) {
  const rows = domains.slice(0, LISTED_DOMAINS).map((domain) => {
    const show = button("Show", () => {
      markBlock(domain);
      byId("matrix-card").scrollIntoView({ block: "nearest" });
    });
    return { cells: [...domain.cells, show] };
  });
  return [
    make("h3", {}, "The largest domains"),
    table([{ cells: ["from", "to", "split at", "nodes", "strength of the split", ""] }, ...rows], 3),
  ];
}
