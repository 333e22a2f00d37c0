// Builds elements. Strings always become text nodes, so no label or file name is ever markup.

/** @typedef {Node | string} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {string} id @returns {HTMLElement} */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} text @param {() => void} onclick @returns {HTMLButtonElement} */
export const button = (text, onclick) => make("button", { type: "button", onclick }, text);

/** @param {string} text @returns {HTMLElement} */
export const hint = (text) => make("p", { className: "hint" }, text);

/** @param {string} line @returns {HTMLElement} */
export const command = (line) =>
  make(
    "code",
    { className: "command", title: "The command that reproduces this" },
    ...line.split(/(?<= )|(?= )/).map((word) => (word === " " ? word : make("span", {}, word))),
  );

/** @param {string} label @param {HTMLElement} control @param {string} title @returns {HTMLElement} */
export function field(label, control, title = "") {
  control.ariaLabel = label;
  return make("label", { title }, label, control);
}

/** @param {string} name @param {string} value @param {string} placeholder @returns {HTMLInputElement} */
export const textBox = (name, value, placeholder = "") =>
  make("input", { type: "text", name, value, placeholder, autocomplete: "off", spellcheck: false });

/**
 * @param {string} name
 * @param {string[]} values
 * @param {string} chosen
 * @param {string} blank The text of the empty value.
 * @returns {HTMLSelectElement}
 */
export const menu = (name, values, chosen, blank = "") =>
  make("select", { name }, ...values.map((value) => make("option", { value, selected: value === chosen }, value || blank)));

/**
 * @param {string} legend
 * @param {string} name
 * @param {{name: string, definition?: string}[]} items
 * @param {string[]} chosen
 * @returns {HTMLElement}
 */
export const checkList = (legend, name, items, chosen) =>
  make(
    "fieldset",
    { name },
    make("legend", {}, legend),
    make(
      "div",
      {},
      ...items.map((item) =>
        make(
          "label",
          { className: "check", title: item.definition ?? "" },
          make("input", { type: "checkbox", name, value: item.name, checked: chosen.includes(item.name) }),
          ` ${item.name}`,
        ),
      ),
    ),
  );

/** A form's filled fields; several of one name become a list. @param {HTMLElement} form @returns {URLSearchParams} */
export function valuesOf(form) {
  const data = new FormData(/** @type {HTMLFormElement} */ (form));
  return new URLSearchParams(
    [...new Set(data.keys())].map((name) => [name, data.getAll(name).join(",").trim()]).filter(([, value]) => value),
  );
}

/** Rare fields, folded away unless one is filled. @param {string} title @param {HTMLElement[]} fields @returns {HTMLElement} */
export function fold(title, fields) {
  const open = fields.some((each) => /** @type {HTMLInputElement | null} */ (each.querySelector("[name]"))?.value);
  return make(
    "details",
    { open, hidden: !fields.length },
    make("summary", {}, title),
    make("div", { className: "fields" }, ...fields),
  );
}

/** The first row has the headings. @param {{cells: Child[]}[]} rows @param {number} textColumns @returns {HTMLElement} */
export const table = (rows, textColumns) =>
  make(
    "div",
    { className: "scroll" },
    make(
      "table",
      {},
      ...rows.map(({ cells }, row) =>
        make(
          "tr",
          {},
          ...cells.map((cell, column) => make(row ? "td" : "th", { className: column < textColumns ? "text" : "" }, cell)),
        ),
      ),
    ),
  );

/**
 * Shows a refusal at the field that it names, or else at the form's end, and offers the nearest valid value in place of a single one.
 * @param {HTMLElement} form
 * @param {{message: string, field?: string | null, nearest?: string | null}} [refusal] Without one, the last is removed.
 */
export function showError(form, refusal) {
  form.querySelectorAll(".error").forEach((old) => old.remove());
  form.querySelectorAll("[aria-invalid]").forEach((old) => old.removeAttribute("aria-invalid"));
  if (!refusal) {
    return;
  }
  const control = form.querySelector(`[name="${refusal.field}"]`);
  const { nearest } = refusal;
  const offer =
    nearest && control instanceof HTMLInputElement && !/[,:]/.test(control.value)
      ? button(`Use ${nearest}`, () => {
          control.value = nearest;
          showError(form);
          ["input", "change"].forEach((type) => control.dispatchEvent(new Event(type, { bubbles: true })));
        })
      : "";
  control?.setAttribute("aria-invalid", "true");
  control?.closest("details")?.setAttribute("open", "");
  (control?.closest("fieldset, label") ?? form).append(
    make("span", { className: "error", role: "alert" }, refusal.message, offer),
  );
}
