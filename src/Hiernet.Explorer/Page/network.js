// The view of one network: its form, and the parts that follow it.

import { ask, cancel, download, load, withFields } from "./api.js";
import { AXES, BINNINGS, showChart } from "./chart.js";
import { button, byId, command, field, hint, make, menu, showError, textBox, valuesOf } from "./dom.js";
import { markNode, showGraph } from "./graph.js";
import { paint, setUpMatrix, showMatrix } from "./matrix.js";
import { exampleOf, parameterFields } from "./parameters.js";
import { change, pick, state } from "./state.js";
import { showTree } from "./tree.js";

/** @typedef {import("./api.js").Catalog} Catalog */

const FILE_FIELDS = ["file", "from", "encoding", "delimiter", "header", "columns", "comments"];
const form = byId("model-form");
/** @type {Catalog} */
let catalog;

const modelFields = () => ["model", "seed", ...catalog.parameters.map(({ name }) => name)];
const source = () => pick(state.has("file") ? FILE_FIELDS : modelFields());

/** @param {Catalog} declared */
export function showNetworkView(declared) {
  catalog = declared;
  if (!state.has("model")) {
    change({ model: "regular", seed: 1, ...Object.fromEntries(exampleOf(catalog, "regular")) });
  }
  buildModelForm();
  buildFileChoice();
  buildOtherControls();
  refresh();
}

/** Forgets the old network, and the window and nodes chosen in it unless they still apply. @param {URLSearchParams} values @param {boolean} keepsPlace */
function switchTo(values, keepsPlace = false) {
  const old = [
    ...(values.has("file") ? [] : modelFields()),
    ...FILE_FIELDS,
    ...(keepsPlace ? [] : ["x", "y", "span", "node", "to"]),
  ];
  change({ ...Object.fromEntries(old.map((name) => [name, null])), ...Object.fromEntries(values) });
  buildFileChoice();
  refresh();
}

function buildModelForm() {
  const model = state.get("model") ?? "";
  const [seed, fields] = [textBox("seed", state.get("seed") ?? ""), parameterFields(catalog, [model], state)];
  const newSeed = button("New seed", () => {
    seed.value = `${Math.floor(Math.random() * 1e6)}`;
    switchTo(valuesOf(form));
  });
  form.replaceChildren(
    field(
      "Model",
      menu(
        "model",
        catalog.models.map(({ name }) => name),
        model,
      ),
    ),
    hint(catalog.models.find(({ name }) => name === model)?.definition ?? ""),
    ...fields,
    field("seed", seed),
    newSeed,
  );
  const mu = form.querySelector("input[name=mu]");
  if (mu instanceof HTMLInputElement) {
    const slider = make("input", {
      type: "range",
      min: "0",
      max: "1.5",
      step: "0.01",
      value: mu.value,
      ariaLabel: "μ slider",
      oninput: () => {
        mu.value = slider.value;
      },
    });
    mu.oninput = () => {
      slider.value = mu.value;
    };
    mu.after(slider);
  }
  form.onsubmit = (event) => event.preventDefault();
  form.oninput = ({ target }) => {
    const { name, value } = /** @type {HTMLInputElement} */ (target);
    if (name === "model") {
      switchTo(withFields(exampleOf(catalog, value), { model: value, seed: seed.value }));
      buildModelForm();
      form.querySelector("select")?.focus();
    } else {
      switchTo(valuesOf(form), !state.has("file") && (name === "mu" || name === ""));
    }
  };
}

function buildFileChoice() {
  const files = menu(
    "file",
    ["", ...catalog.files],
    state.get("file") ?? "",
    catalog.files.length ? "none: use the model" : "no network files here",
  );
  files.onchange = () => switchTo(files.value ? new URLSearchParams({ file: files.value }) : valuesOf(form));
  const hadFocus = byId("file-choice").contains(document.activeElement);
  byId("file-choice").replaceChildren(field("In the explorer's folder", files));
  form.classList.toggle("stale", state.has("file"));
  if (hadFocus) {
    files.focus();
  }
}

function buildOtherControls() {
  const upload = /** @type {HTMLInputElement} */ (byId("upload"));
  upload.onchange = async () => {
    try {
      // A partition goes first, so that its matrix finds it.
      let file = "";
      for (const each of [...(upload.files ?? [])].sort(
        (a, b) => Number(b.name.endsWith(".branches")) - Number(a.name.endsWith(".branches")),
      )) {
        ({ file } = /** @type {{file: string}} */ (
          await ask("upload", new URLSearchParams({ name: each.name }), { method: "POST", body: each })
        ));
      }
      catalog = await ask("catalog");
      switchTo(file ? new URLSearchParams({ file }) : source());
    } catch (error) {
      showError(byId("file-choice"), /** @type {Error} */ (error).message);
    }
  };

  const formats = menu("as", catalog.downloads, "");
  byId("download").replaceChildren(
    field("Format", formats),
    button("Download the network", () => {
      const fields = withFields(source(), { as: formats.value });
      showError(byId("download"));
      load(
        byId("download"),
        "download",
        withFields(fields, { check: "yes" }),
        () => download("download", fields),
        (error) => showError(byId("download"), error.message),
      );
    }),
  );

  const series = catalog.properties.filter(({ isNumber }) => !isNumber).map(({ name }) => name);
  byId("plot-choice").replaceChildren(
    field("Property", menu("property", series, state.get("property") ?? "")),
    field("Axes", menu("axes", AXES, state.get("axes") ?? "", "automatic")),
    field("Binning", menu("binning", BINNINGS, state.get("binning") ?? "")),
  );
  byId("plot-choice").onchange = ({ target }) => {
    const { name, value } = /** @type {HTMLSelectElement} */ (target);
    change({ [name]: value });
    showPlot();
  };
  byId("node-form").onsubmit = (event) => event.preventDefault();
  byId("node-form").oninput = () => {
    change({ node: null, to: null, ...Object.fromEntries(valuesOf(byId("node-form"))) });
    showNode();
  };
  setUpMatrix((row, column) => chooseNodes(row, row === column ? null : column));
}

function refresh() {
  cancel(byId("network-cards"));
  const network = source();
  load(
    byId("network-cards"),
    "network",
    network,
    (/** @type {{nodes: number, levels: number | null, command: string, warnings: string[]}} */ found) => {
      showError(form);
      byId("network-cards").classList.remove("stale");
      byId("network-warnings").replaceChildren(...found.warnings.map((warning) => make("p", {}, warning)));
      byId("matrix-command").replaceChildren(command(found.command));
      showMatrix(network, found.nodes);
      showTree(network, found.levels !== null, chooseNext);
      showGraph(network, chooseNext);
      showNumbers(byId("numbers"), "numbers", network);
      chooseNodes(state.get("node"), state.get("to"));
      showPlot();
    },
    (error) => {
      byId("network-cards").classList.add("stale");
      showError(state.has("file") ? byId("file-choice") : form, error.message, error.field);
    },
  );
}

function showPlot() {
  showChart(
    byId("plot"),
    "plot",
    withFields(source(), {
      property: state.get("property") ?? "degree-distribution",
      axes: state.get("axes"),
      binning: state.get("binning"),
    }),
  );
}

/** @param {HTMLElement} part @param {string} route @param {URLSearchParams} fields */
function showNumbers(part, route, fields) {
  load(part, route, fields, (/** @type {{numbers: {name: string, text: string}[], command: string}} */ answer) =>
    part.replaceChildren(
      make(
        "table",
        {},
        ...answer.numbers.map(({ name, text }) =>
          make(
            "tr",
            { title: catalog.properties.find((property) => property.name === name)?.definition ?? "" },
            make("th", { scope: "row" }, name),
            make("td", {}, text),
          ),
        ),
      ),
      command(answer.command),
    ),
  );
}

/** Choices fill the first and the second node in turn. @param {number} node */
function chooseNext(node) {
  const isSecond = state.has("node") && !state.has("to");
  chooseNodes(isSecond ? state.get("node") : node, isSecond ? node : null);
}

/** @param {string | number | null} node @param {string | number | null} to */
function chooseNodes(node, to) {
  change({ node, to });
  byId("node-form").replaceChildren(
    field("Node", textBox("node", `${node ?? ""}`, "from 0")),
    field("Second node", textBox("to", `${to ?? ""}`)),
  );
  showNode();
}

function showNode() {
  paint();
  markNode();
  cancel(byId("node"));
  if (state.has("node")) {
    showNumbers(byId("node"), "node", withFields(source(), { node: state.get("node"), to: state.get("to") }));
  } else {
    byId("node").replaceChildren(hint("Type a number, or click a cell, a leaf or a node."));
  }
}
