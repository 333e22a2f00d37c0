// The fields of models' and steps' parameters, from the server's declarations.

import { field, fold, make, menu, textBox } from "./dom.js";

/** @typedef {import("./api.js").Catalog} Catalog */

/** A model takes only one of each pair. */
const RIVALS = [
  ["nodes", "levels"],
  ["mu", "link-probabilities"],
  ["prefactor", "link-probabilities"],
];

/** @param {string} name @returns {string[]} */
const rivalsOf = (name) => RIVALS.filter((pair) => pair.includes(name)).flatMap((pair) => pair.filter((each) => each !== name));

/** @param {Catalog} catalog @param {string[]} models @returns {string[]} */
const parametersOf = (catalog, models) => [
  ...new Set(catalog.models.filter(({ name }) => models.includes(name)).flatMap(({ parameters }) => parameters)),
];

/**
 * @param {Catalog} catalog
 * @param {string[]} names
 * @param {URLSearchParams} values
 * @param {boolean} [hasBlank] Whether a choice can be left out.
 * @returns {HTMLElement[]}
 */
export const fieldsOf = (catalog, names, values, hasBlank = false) =>
  names
    .flatMap((name) => catalog.parameters.filter((parameter) => parameter.name === name))
    .map(({ name, definition, choices, isFile }) => {
      const value = values.get(name) ?? "";
      const listed = isFile ? ["", ...catalog.inputs] : hasBlank && choices.length ? ["", ...choices] : choices;

      // A stored study can have a value that is not on offer, such as a list.
      const options = listed.length && value ? [...new Set([...listed, value])] : listed;
      const rival = rivalsOf(name).find((other) => names.includes(other));
      const control = options.length
        ? menu(name, options, value, isFile ? "no file" : "–")
        : textBox(name, value, rival ? `or ${rival}` : "");
      return field(name === "mu" ? "μ" : name, control, definition);
    });

/** @param {Catalog} catalog @param {string[]} models @param {URLSearchParams} values @returns {HTMLElement[]} */
export function parameterFields(catalog, models, values) {
  const names = parametersOf(catalog, models);
  const rare = names.filter((name) => catalog.parameters.some((each) => each.name === name && each.isRare));
  const usual = names.filter((name) => !rare.includes(name));
  return [
    make("div", { className: "fields" }, ...fieldsOf(catalog, usual, values)),
    fold("Your own rule", fieldsOf(catalog, rare, values)),
  ];
}

/** Of some values, those that the models take, and their examples' for the rest. @param {Catalog} catalog @param {string[]} models @param {URLSearchParams} values */
export function valuesFor(catalog, models, values) {
  const names = parametersOf(catalog, models);
  const examples = catalog.models
    .filter(({ name }) => models.includes(name))
    .flatMap(({ example }) => [...new URLSearchParams(example.replaceAll(" ", "&"))]);
  const kept = new URLSearchParams();
  for (const [name, value] of [...values, ...examples]) {
    if (names.includes(name) && ![name, ...rivalsOf(name)].some((each) => kept.has(each))) {
      kept.set(name, value);
    }
  }
  return kept;
}

/** Empties the fields that a filled one replaces. @param {HTMLElement} form @param {HTMLInputElement} filled */
export function clearRivals(form, { name, value }) {
  for (const rival of value ? rivalsOf(name) : []) {
    Object.assign(form.querySelector(`[name="${rival}"]`) ?? {}, { value: "" });
  }
}
