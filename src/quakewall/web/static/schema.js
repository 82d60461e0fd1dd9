// The case's JSON Schema, read as the forms need it.

import { valueAt } from "./store.js";

/** From the server: `schema`, `opened`, and what `form_setup.py` returns. */
export const setup = {};

/**
 * One key's schema with its references followed and its "or null" folded away.
 * `shape` is "table", "list" (of tables), "words" (a list of choices) or "value".
 */
export function described(property) {
  const options = property.anyOf ?? [];
  const nullable = options.some((option) => option.type === "null");
  const { anyOf, ...own } = property;
  let node = nullable ? { ...options.find((option) => option.type !== "null"), ...own } : property;
  const reference = node.$ref ?? node.anyOf?.find((option) => option.$ref)?.$ref;
  if (reference) node = { ...node, ...setup.schema.$defs[reference.split("/").at(-1)] };
  const listed = node.items?.enum ? "words" : "list";
  const shape = node.properties ? "table" : node.type === "array" ? listed : "value";
  return { ...node, shape, nullable, help: (node.description ?? "").split(/\n\n| For short,/)[0] };
}

const keysByTable = new WeakMap();

export function keysOf({ properties, required = [] }) {
  if (!keysByTable.has(properties)) {
    const node = ([key, own]) => ({ ...described(own), key, needed: required.includes(key) });
    keysByTable.set(properties, Object.entries(properties).map(node));
  }
  return keysByTable.get(properties);
}

/** The schema of the key at a path of the case. */
export function nodeAt(path) {
  const inside = (node, part) =>
    typeof part === "number" ? described(node.items) : keysOf(node).find(({ key }) => key === part);
  return path.reduce(inside, described(setup.schema));
}

/** As the server reads a choice: "Free field" is "free-field". */
export const spelling = (value) =>
  String(value)
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, "-");

export const wallType = () => spelling(valueAt(["wall", "type"]));
export const system = () => (spelling(valueAt(["units"])) === "us" ? "us" : "si");

export const suitsWall = (node) => node["x-wall-types"]?.includes(wallType()) ?? true;
