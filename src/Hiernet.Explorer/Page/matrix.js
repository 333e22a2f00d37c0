// The adjacency matrix: a window that the server shades, to zoom and pan.

import { load, withFields } from "./api.js";
import { byId, make } from "./dom.js";
import { change, state } from "./state.js";

/**
 * @typedef {{first: number, size: number}} Block
 * @typedef {{place: number, name: string}} Tick
 * @typedef {{x: number, y: number, span: number}} View
 */

const canvas = /** @type {HTMLCanvasElement} */ (byId("matrix"));
const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
const picture = new OffscreenCanvas(canvas.width, canvas.width);
let source = new URLSearchParams();
let nodes = 1;
/** @type {View} */
let view = { x: 0, y: 0, span: 1 };
/** What the picture holds. It is stretched until the answer for the current view arrives. @type {View & {borders: Block[]}} */
let shown = { ...view, borders: [] };
/** @type {Block | null} */
let marked = null;
/** @type {Block[]} */
let domains = [];
/** @type {{rows: Tick[], columns: Tick[]}} */
let ticks = { rows: [], columns: [] };

/** @param {URLSearchParams} network @param {number} size @param {boolean} hasWeights */
export function showMatrix(network, size, hasWeights) {
  [source, nodes, marked, domains] = [network, size, null, []];
  byId("matrix-title").textContent = hasWeights ? "Weights" : "Adjacency matrix";
  byId("matrix-hint").textContent = hasWeights
    ? "A stronger shade is a greater mean weight. Pairs below min-weight are left out."
    : "A filled cell joins two nodes. Squares on the diagonal are clusters, whose links fill whole blocks.";
  moveTo(Number(state.get("x")) || 0, Number(state.get("y")) || 0, Number(state.get("span")) || size);
}

/** @param {Block[]} blocks */
export function outlineDomains(blocks) {
  [domains, marked] = [blocks, null];
  paint();
}

/** Outlines a cluster, and brings it into view if it would be hard to see. @param {Block} block */
export function markBlock(block) {
  marked = block;
  const isVisible =
    block.size > view.span / 40 &&
    block.first >= Math.max(view.x, view.y) &&
    block.first + block.size <= Math.min(view.x, view.y) + view.span;
  if (isVisible) {
    paint();
  } else {
    moveTo(block.first - block.size, block.first - block.size, 3 * block.size);
  }
}

/** @param {number} x @param {number} y @param {number} span */
function moveTo(x, y, span) {
  span = Math.min(nodes, Math.max(4, Math.round(span)));
  const inside = (/** @type {number} */ place) => Math.min(nodes - span, Math.max(0, Math.round(place)));
  const wanted = (view = { x: inside(x), y: inside(y), span });
  change(span === nodes ? { x: null, y: null, span: null } : view);
  byId("window").textContent = `rows ${view.y}–${view.y + span - 1}, columns ${view.x}–${view.x + span - 1}`;
  paint();
  load(
    canvas,
    "matrix",
    withFields(source, { ...view, pixels: canvas.width }),
    (/** @type {{shades: string, borders: Block[], rows: Tick[], columns: Tick[]}} */ { shades, borders, rows, columns }) => {
      const [bytes, image] = [atob(shades), new ImageData(canvas.width, canvas.width)];
      const [red = 0, green = 0, blue = 0] = [1, 3, 5].map((at) => parseInt(colorOf("accent").slice(at, at + 2), 16));
      for (let i = 0; i < bytes.length; i++) {
        image.data[4 * i] = red;
        image.data[4 * i + 1] = green;
        image.data[4 * i + 2] = blue;
        image.data[4 * i + 3] = bytes.charCodeAt(i);
      }
      picture.getContext("2d")?.putImageData(image, 0, 0);
      shown = { ...wanted, borders };
      ticks = { rows, columns };
      paint();
    },
    (error) => {
      byId("window").textContent = error.message;
    },
  );
}

/** @param {string} name @returns {string} */
const colorOf = (name) => getComputedStyle(canvas).getPropertyValue(`--${name}`).trim();

export function paint() {
  const scale = canvas.width / view.span;
  /** @type {(column: number, row: number, size: number) => void} */
  const outline = (column, row, size) =>
    pen.strokeRect(
      Math.round((column - view.x) * scale) + 0.5,
      Math.round((row - view.y) * scale) + 0.5,
      Math.round(size * scale),
      Math.round(size * scale),
    );
  pen.clearRect(0, 0, canvas.width, canvas.width);
  pen.imageSmoothingEnabled = false;
  pen.drawImage(picture, (shown.x - view.x) * scale, (shown.y - view.y) * scale, shown.span * scale, shown.span * scale);
  [pen.lineWidth, pen.strokeStyle] = [1, colorOf("line")];
  for (let i = 0; scale >= 14 && i < view.span ** 2; i++) {
    outline(view.x + (i % view.span), view.y + Math.floor(i / view.span), 1);
  }
  pen.strokeStyle = colorOf("soft");
  shown.borders.forEach(({ first, size }) => outline(first, first, size));
  [pen.lineWidth, pen.strokeStyle] = [1.5, colorOf("mark")];
  domains.filter(({ size }) => size * scale >= 12).forEach(({ first, size }) => outline(first, first, size));
  byId("column-ticks").replaceChildren(...labelsOf(ticks.columns, view.x, "left"));
  byId("row-ticks").replaceChildren(...labelsOf(ticks.rows, view.y, "top"));
  pen.lineWidth = 3;
  if (marked) {
    outline(marked.first, marked.first, marked.size);
  }
  if (state.has("node")) {
    outline(Number(state.get("to") ?? state.get("node")), Number(state.get("node")), 1);
  }
}

/** Where a node's middle is, as a fraction of the window. @param {number} place @param {number} start */
const fractionAt = (place, start) => (place + 0.5 - start) / view.span;

/** A name ends before the next one, with dots if it is cut. @param {Tick[]} all @param {number} start @param {"left" | "top"} side */
const labelsOf = (all, start, side) =>
  all.map(({ place, name }, index) => {
    const [label, next] = [make("span", { title: name }, name), all[index + 1]];
    label.style[side] = `${100 * fractionAt(place, start)}%`;
    label.style.maxInlineSize = `${100 * ((next ? fractionAt(next.place, start) : 1) - fractionAt(place, start))}%`;
    return label;
  });

/** Downloads the window as it is shown, with its ticks. */
function save() {
  const MARGIN = 24;
  const sheet = make("canvas", { width: canvas.width + MARGIN, height: canvas.width + MARGIN });
  const brush = /** @type {CanvasRenderingContext2D} */ (sheet.getContext("2d"));
  brush.fillStyle = colorOf("card");
  brush.fillRect(0, 0, sheet.width, sheet.width);
  brush.drawImage(canvas, MARGIN, MARGIN);
  [brush.fillStyle, brush.font] = [colorOf("ink"), "12px sans-serif"];
  /** @type {(all: Tick[], start: number) => void} */
  const write = (all, start) =>
    all.forEach(({ place, name }) => {
      const at = MARGIN + canvas.width * fractionAt(place, start);
      if (at + 4 + brush.measureText(name).width < sheet.width) {
        brush.fillRect(at, 0, 1, MARGIN);
        brush.fillText(name, at + 4, MARGIN - 7);
      }
    });
  write(ticks.columns, view.x);
  brush.setTransform(0, 1, -1, 0, MARGIN, 0);
  write(ticks.rows, view.y);
  make("a", { href: sheet.toDataURL(), download: "matrix.png" }).click();
}

/** @param {PointerEvent} event @returns {[number, number]} The row and the column under the pointer. */
function cellAt({ offsetX, offsetY }) {
  const along = (/** @type {number} */ offset) =>
    Math.min(view.span - 1, Math.max(0, Math.floor((offset * view.span) / canvas.clientWidth)));
  return [view.y + along(offsetY), view.x + along(offsetX)];
}

let readOutTimer = 0;

/** @param {PointerEvent} event */
function readOut(event) {
  const [part, [row, column]] = [byId("read-out"), cellAt(event)];
  clearTimeout(readOutTimer);
  readOutTimer = setTimeout(
    () =>
      load(part, "cell", withFields(source, { row, column }), (/** @type {{text: string}} */ { text }) =>
        part.replaceChildren(text),
      ),
    40,
  );
}

/** Keeps the point at two fractions of the window in place. @param {number} factor @param {number} across @param {number} down */
function zoom(factor, across = 0.5, down = 0.5) {
  const span = Math.min(nodes, Math.max(4, factor < 1 ? Math.floor(view.span * factor) : Math.ceil(view.span * factor)));
  moveTo(view.x + across * (view.span - span), view.y + down * (view.span - span), span);
}

/** @param {(row: number, column: number) => void} choose Called when the user clicks a cell. */
export function setUpMatrix(choose) {
  /** @type {(across: number, down: number) => void} */
  const pan = (across, down) =>
    moveTo(view.x + across * Math.ceil(view.span / 4), view.y + down * Math.ceil(view.span / 4), view.span);
  const [zoomIn, zoomOut, showAll] = [() => zoom(0.5), () => zoom(2), () => moveTo(0, 0, nodes)];
  /** @type {Record<string, () => void>} */
  const keys = {
    "+": zoomIn,
    "=": zoomIn,
    "-": zoomOut,
    0: showAll,
    ArrowLeft: () => pan(-1, 0),
    ArrowRight: () => pan(1, 0),
    ArrowUp: () => pan(0, -1),
    ArrowDown: () => pan(0, 1),
  };
  [byId("zoom-in").onclick, byId("zoom-out").onclick, byId("zoom-all").onclick] = [zoomIn, zoomOut, showAll];
  [byId("save-matrix").onclick, canvas.onpointermove] = [save, readOut];
  canvas.onkeydown = (event) => {
    if (keys[event.key] && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      keys[event.key]?.();
    }
  };
  canvas.onwheel = (event) => {
    event.preventDefault();
    zoom(event.deltaY < 0 ? 0.8 : 1.25, event.offsetX / canvas.clientWidth, event.offsetY / canvas.clientHeight);
  };
  canvas.onpointerdown = (down) => {
    const [start, perPixel] = [view, view.span / canvas.clientWidth];
    let isDrag = false;
    canvas.setPointerCapture(down.pointerId);
    canvas.onpointermove = (move) => {
      const [across, along] = [move.clientX - down.clientX, move.clientY - down.clientY];
      isDrag ||= Math.hypot(across, along) > 4;
      if (isDrag) {
        moveTo(start.x - across * perPixel, start.y - along * perPixel, start.span);
      }
    };
    canvas.onpointerup = canvas.onpointercancel = (up) => {
      canvas.onpointermove = readOut;
      if (!isDrag && up.type === "pointerup") {
        choose(...cellAt(down));
        readOut(down);
      }
    };
  };
}
