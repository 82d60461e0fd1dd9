// The case as it was typed, its history, and its survival of a reload.

const KEY = "quakewall.work";
const MOST_UNDOS = 100;
const EMPTY = { name: "", case: {}, text: "", files: {}, parked: {}, source: "" };

/**
 * `name` is that of the file that was opened, if any. `files` maps a file's path to the id of its
 * upload. `parked` holds keys that the present wall type does not use, and those that were set
 * aside. `source` tells one opened case from another.
 */
export let state = structuredClone(EMPTY);

const past = [];
const listeners = [];
let lastField = null;

export const isTable = (value) =>
  value !== null && typeof value === "object" && !Array.isArray(value);

/** As the server names a key: ["backfill", "layers", 0, "phi"] is backfill.layers[1].phi. */
export const dotted = (path) =>
  path
    .map((part) => (typeof part === "number" ? `[${part + 1}]` : `.${part}`))
    .join("")
    .slice(1);

/** The path of a key as the server names it. */
export const pathOfKey = (key) =>
  key.match(/\[\d+\]|[^.[]+/g).map((part) => (part[0] === "[" ? part.slice(1, -1) - 1 : part));

/** A key with no entry numbers: backfill.layers.phi. */
export const generalKey = (path) => path.filter((part) => typeof part !== "number").join(".");

export function valueAt(path, root = state.case) {
  const inside = (holder, part) =>
    holder && typeof holder === "object" && Object.hasOwn(holder, part) ? holder[part] : undefined;
  return path.reduce(inside, root);
}

/** `undefined` removes the key, and the tables that this empties below the depth `kept`. */
export function setAt(path, value, kept = path.length - 1) {
  const [outer, last] = [path.slice(0, -1), path.at(-1)];
  if (value !== undefined) {
    if (valueAt(outer) === undefined) setAt(outer, typeof last === "number" ? [] : {});
    valueAt(outer)[last] = value;
    return;
  }
  const holder = valueAt(outer);
  if (holder === undefined) return;
  if (Array.isArray(holder)) holder.splice(last, 1);
  else delete holder[last];
  if (outer.length > kept && !Object.keys(holder).length) setAt(outer, undefined, kept);
}

/** Take a key out of the case, and hold its value for `takeBack`. */
export function setAside(path) {
  if (valueAt(path) !== undefined) state.parked[`aside ${dotted(path)}`] = valueAt(path);
  setAt(path, undefined);
}

export function takeBack(path) {
  const value = state.parked[`aside ${dotted(path)}`];
  delete state.parked[`aside ${dotted(path)}`];
  return value;
}

export const onChange = (listener) => listeners.push(listener);
export const canUndo = () => past.length > 0;

/** Typing in one `field` is one step of the history, and leaves the form as it is drawn. */
export function change(mutate, { field = null, redraw = !field } = {}) {
  if (state.source && (!field || field !== lastField)) past.push(JSON.stringify(state));
  past.splice(0, past.length - MOST_UNDOS);
  lastField = field;
  mutate(state);
  announce(redraw);
}

export function load(opened) {
  const source = opened.source ?? `${Date.now()}-${Math.random()}`;
  change(() => (state = structuredClone({ ...EMPTY, ...opened, source })));
}

export function undo() {
  if (!past.length) return;
  state = JSON.parse(past.pop());
  lastField = null;
  announce(true);
}

function announce(redraw) {
  remember(sessionStorage, KEY, state);
  remember(localStorage, KEY, state);
  for (const listener of listeners) listener({ redraw });
}

/** This tab's own work, or else the latest of any tab. Returns whether there was any. */
export function restore() {
  const saved = recall(sessionStorage, KEY) ?? recall(localStorage, KEY);
  if (!isTable(saved?.case)) return false;
  state = { ...structuredClone(EMPTY), ...saved };
  announce(true);
  return true;
}

export function remember(storage, key, value) {
  try {
    storage.setItem(key, JSON.stringify(value));
  } catch {
    storage.removeItem(key); // full: an older copy must not come back as the latest
  }
}

export function recall(storage, key) {
  try {
    return JSON.parse(storage.getItem(key));
  } catch {
    return null;
  }
}

export function recordEntries() {
  const entries = valueAt(["seismic", "records"]);
  return Array.isArray(entries) ? entries : [];
}

export const isStationFile = (name) => /\.xml$/i.test(name);

/** The paths of the keys that name the logo or a spectrum's file. */
export function filePaths() {
  const codes = Object.keys(valueAt(["seismic"]) ?? {});
  const paths = [["logo"], ...codes.map((code) => ["seismic", code, "spectrum_file"])];
  return paths.filter((path) => valueAt(path) !== undefined);
}

/** The uploads that the case needs. */
export function filesInUse() {
  const named = new Set(recordEntries().map((entry) => entry?.path));
  for (const path of filePaths()) named.add(valueAt(path));
  const used = Object.entries(state.files).filter(
    ([name]) => named.has(name) || isStationFile(name),
  );
  return Object.fromEntries(used);
}

/** The body of a request about the case as it stands. */
export const snapshot = () => ({ case: structuredClone(state.case), files: filesInUse() });
