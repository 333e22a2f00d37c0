// The page's state lives after the # of its address, so every view can be bookmarked.

let pending = 0;

export let state = new URLSearchParams(location.hash.slice(1));

/** After the user has changed the address. */
export function reread() {
  clearTimeout(pending);
  state = new URLSearchParams(location.hash.slice(1));
}

/** Null or the empty string removes a field. @param {Record<string, string | number | null>} changes */
export function change(changes) {
  for (const [name, value] of Object.entries(changes)) {
    if (value === null || value === "") {
      state.delete(name);
    } else {
      state.set(name, `${value}`);
    }
  }

  // Browsers limit how often the address may change. This also drops the token from it.
  clearTimeout(pending);
  pending = setTimeout(() => history.replaceState(null, "", `/#${state}`), 80);
}

/** @param {string[]} names @returns {URLSearchParams} */
export const pick = (names) => new URLSearchParams([...state].filter(([name]) => names.includes(name)));

/** @returns {string} */
export const theme = () => document.documentElement.dataset.theme ?? "light";
