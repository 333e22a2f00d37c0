// A small network as nodes on a circle, in their order, so that clusters are arcs.

import { load } from "./api.js";
import { byId, hint } from "./dom.js";
import { state } from "./state.js";

/** @param {string} tag @param {Record<string, string | number>} attributes @param {...(Node | string)} children @returns {SVGElement} */
function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, `${value}`));
  element.append(...children);
  return element;
}

/** @param {URLSearchParams} network @param {(node: number) => void} choose */
export function showGraph(network, choose) {
  load(byId("graph"), "graph", network, (/** @type {{nodes: {name: string, neighbors: number[]}[]}} */ { nodes }) => {
    const hasNames = nodes.length <= 40;
    const radius = hasNames ? 135 : 190;
    /** @type {(place: number, reach?: number) => [number, number]} */
    const at = (place, reach = 1) => [
      reach * radius * Math.sin((2 * Math.PI * place) / nodes.length),
      -reach * radius * Math.cos((2 * Math.PI * place) / nodes.length),
    ];
    const opacity = Math.min(0.7, 8 / Math.sqrt(1 + nodes.reduce((ends, { neighbors }) => ends + neighbors.length, 0)));
    const picture = shape("svg", {
      viewBox: "-200 -200 400 400",
      "stroke-opacity": opacity,
      role: "img",
      "aria-label": "The graph, with its nodes on a circle",
    });
    nodes.forEach(({ neighbors }, node) =>
      neighbors
        .filter((other) => other > node)
        .forEach((other) => {
          // Near neighbours bend along the rim, and far ones through the middle.
          const reach = 0.92 - 1.8 * (Math.min(other - node, nodes.length - other + node) / nodes.length) ** 0.9;
          picture.append(
            shape("path", {
              d: `M${at(node)}C${at(node, reach)} ${at(other, reach)} ${at(other)}`,
              "data-nodes": `${node} ${other}`,
            }),
          );
        }),
    );
    nodes.forEach(({ name }, node) => {
      const [[cx, cy], [x, y]] = [at(node), at(node, 1.08)];
      const dot = shape("circle", { cx, cy, r: Math.min(5, 450 / nodes.length), "data-nodes": node }, shape("title", {}, name));
      dot.onclick = () => choose(node);
      picture.append(
        dot,
        hasNames
          ? shape("text", { x, y, "text-anchor": Math.abs(x) < 1 ? "middle" : x < 0 ? "end" : "start" }, name.slice(0, 10))
          : "",
      );
    });
    byId("graph").replaceChildren(
      nodes.length ? picture : hint("The graph itself is drawn up to 250 nodes. The matrix shows any size."),
    );
    markNode();
  });
}

export function markNode() {
  byId("graph")
    .querySelectorAll("[data-nodes]")
    .forEach((element) =>
      element.classList.toggle(
        "chosen",
        element
          .getAttribute("data-nodes")
          ?.split(" ")
          .includes(state.get("node") ?? "") ?? false,
      ),
    );
}
