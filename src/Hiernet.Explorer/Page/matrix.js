// The adjacency matrix: a window that the server shades, to zoom and pan.

import { load, withFields } from "./api.js";
import { byId } from "./dom.js";
import { change, state } from "./state.js";

/**
 * @typedef {{first: number, size: number}} Block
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

/** @param {URLSearchParams} network @param {number} size */
export function showMatrix(network, size) {
  [source, nodes, marked] = [network, size, null];
  moveTo(Number(state.get("x")) || 0, Number(state.get("y")) || 0, Number(state.get("span")) || size);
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
    (/** @type {{shades: string, borders: Block[]}} */ { shades, borders }) => {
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
  [pen.lineWidth, pen.strokeStyle] = [3, colorOf("mark")];
  if (marked) {
    outline(marked.first, marked.first, marked.size);
  }
  if (state.has("node")) {
    outline(Number(state.get("to") ?? state.get("node")), Number(state.get("node")), 1);
  }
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
      canvas.onpointermove = null;
      if (!isDrag && up.type === "pointerup") {
        choose(Math.floor(start.y + down.offsetY * perPixel), Math.floor(start.x + down.offsetX * perPixel));
      }
    };
  };
}
