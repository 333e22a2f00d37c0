// The fields of models' parameters, from the server's declarations.

import { field, menu, textBox } from "./dom.js";

/** @typedef {import("./api.js").Catalog} Catalog */

/**
 * @param {Catalog} catalog
 * @param {string[]} models
 * @param {URLSearchParams} values
 * @returns {HTMLElement[]}
 */
export function parameterFields(catalog, models, values) {
  const names = new Set(catalog.models.filter((model) => models.includes(model.name)).flatMap((model) => model.parameters));
  const placeholders = new Map(
    names.has("nodes") && names.has("levels")
      ? [
          ["nodes", "or give levels"],
          ["levels", "or give nodes"],
        ]
      : [],
  );
  return [...names]
    .flatMap((name) => catalog.parameters.filter((parameter) => parameter.name === name))
    .map(({ name, definition, choices }) =>
      field(
        name === "mu" ? "μ" : name,
        choices.length
          ? menu(name, choices, values.get(name) ?? "")
          : textBox(name, values.get(name) ?? "", placeholders.get(name)),
        definition,
      ),
    );
}

/** A model's example, as fields. @param {Catalog} catalog @param {string} name @returns {URLSearchParams} */
export const exampleOf = (catalog, name) =>
  new URLSearchParams(catalog.models.find((model) => model.name === name)?.example.replaceAll(" ", "&"));
