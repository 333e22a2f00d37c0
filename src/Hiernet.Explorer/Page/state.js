// The page's state lives after the # of its address, so every view can be bookmarked.

/** A change of one of these is a step that Back undoes. */
const STEPS = ["view", "model", "file", "study"];
let pending = 0;
let isStep = false;
let knownHash = location.hash;

export let state = new URLSearchParams(location.hash.slice(1));

/** After the user has changed the address. */
export function reread() {
  clearTimeout(pending);
  [isStep, knownHash] = [false, location.hash];
  state = new URLSearchParams(location.hash.slice(1));
}

/** Null or the empty string removes a field. @param {Record<string, string | number | null>} changes */
export function change(changes) {
  for (const [name, value] of Object.entries(changes)) {
    // A view or a model that was missing is only being filled in.
    const isDefault = !state.has(name) && (name === "view" || name === "model");
    isStep ||= STEPS.includes(name) && !isDefault && `${value ?? ""}` !== (state.get(name) ?? "");
    if (value === null || value === "") {
      state.delete(name);
    } else {
      state.set(name, `${value}`);
    }
  }

  // Browsers limit how often the address may change. This also drops the token from it.
  clearTimeout(pending);
  pending = setTimeout(() => {
    // After Back, the address changes a moment before the page is told.
    if (location.hash === knownHash) {
      history[isStep ? "pushState" : "replaceState"](null, "", `/#${state}`);
      [isStep, knownHash] = [false, location.hash];
    }
  }, 80);
}

/** @param {string[]} names @returns {URLSearchParams} */
export const pick = (names) => new URLSearchParams([...state].filter(([name]) => names.includes(name)));

/** @returns {string} */
export const theme = () => document.documentElement.dataset.theme ?? "light";
