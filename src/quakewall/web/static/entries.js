// The form of any key, drawn from the schema: values, tables, optional tables and short forms.
//
// An item is `{ node, path, kept }`: a key's schema, its place in the case, and the depth of the
// tables that stay when it is emptied.

import { fileRow, isFileKey } from "./attachments.js";
import { button, html } from "./dom.js";
import { fieldId, offer, problemSlot, row, strayRow, ticksRow, valueRow } from "./fields.js";
import { fold, groupId, reshape } from "./folds.js";
import { helpOf, labelOf, nameOf, titleOf } from "./labels.js";
import { list } from "./lists.js";
import { keysOf, nodeAt, spelling, suitsWall } from "./schema.js";
import { dotted, isTable, setAt, valueAt } from "./store.js";

const SMALL_TABLE = 6; // keys: such a table folds none away
const IN_DETAIL = "in detail…";

export const addId = (path) => `add-${dotted(path)}`;
export const isAdded = (node) => node.shape === "list" || (node.shape === "table" && node.nullable);

const split = (items, test) => [items.filter(test), items.filter((item) => !test(item))];

export function isOffered({ node, path }) {
  const value = valueAt(path);
  if ("const" in node) return value !== undefined && value !== node.const;
  return value !== undefined || suitsWall(node);
}

export function fits(node, value) {
  if (value === undefined) return true;
  if (node.shape === "list") return Array.isArray(value) && value.every(isTable);
  if (node.shape === "words") return Array.isArray(value);
  if (node.shape === "value") return typeof value !== "object";
  return isTable(value) || (typeof value === "string" && Boolean(node["x-short"]));
}

/** The keys of a table that the schema lacks. */
export function strayRows(path) {
  const { properties } = nodeAt(path);
  const unknown = Object.keys(valueAt(path) ?? {}).filter((key) => !Object.hasOwn(properties, key));
  return unknown.map((key) => strayRow([...path, key]));
}

export const itemsOf = (path, kept) =>
  keysOf(nodeAt(path))
    .map((node) => ({ node, path: [...path, node.key], kept }))
    .filter(isOffered);

/** A table's keys. Those that are needed, given or named in `first` are in view. */
export function contents(path, kept, first = null, items = itemsOf(path, kept)) {
  const leads = ({ node, path: at }) =>
    node.needed ||
    valueAt(at) !== undefined ||
    (first ? first.includes(node.key) : items.length <= SMALL_TABLE);
  const [leading, rest] = split(items, leads);
  return [...strayRows(path), ...entries(leading), moreFold(`more-${dotted(path)}`, rest)];
}

export function moreFold(id, items) {
  const names = items.map(({ node }) => nameOf(node.key)).join(", ");
  const title = ["More", html("span", {}, names)];
  return items.length > 0 && fold(id, title, false, { class: "more" }, entries(items));
}

export const entries = (items) => items.map(entry);

function entry(item) {
  const { node, path, kept } = item;
  if (!fits(node, valueAt(path))) return strayRow(path);
  if (isFileKey(path)) return fileRow(item);
  if (node.shape === "value") return valueRow(item);
  if (node.shape === "words") return ticksRow(item);
  if (node.shape === "list") return list(item);
  if (node["x-short"]) return shortOrTable(item);
  const given = valueAt(path) !== undefined;
  if (node.nullable && !given) {
    const add = () => reshape(() => setAt(path, {}), groupId(path));
    return html("div", { class: "adders" }, adder(path, titleOf(node, path), add), problemSlot(path));
  }
  const all = keysOf(node).map(({ key }) => key);
  const inside = [problemSlot(path), ...contents(path, node.nullable ? path.length : kept, all)];
  if (node.nullable) return card(path, titleOf(node, path), [remover(path)], ...inside);
  return fold(groupId(path), titleOf(node, path), given, { class: "more" }, ...inside);
}

export function card(path, title, actions, ...children) {
  const head = html("div", { class: "card-head" }, html("h4", {}, title), actions);
  const attributes = { class: "card", id: groupId(path), role: "group", "aria-label": title };
  return html("div", attributes, head, ...children);
}

export const adder = (path, name, add) =>
  button(`+ ${name}`, add, { id: addId(path), class: "add", "aria-label": `Add ${name}` });

export function remover(path, text = "Remove") {
  const owner = typeof path.at(-1) === "number" ? path.slice(0, -1) : path;
  const remove = () => reshape(() => setAt(path, undefined, owner.length - 1), addId(owner));
  return button(text, remove, { class: "quiet", "aria-label": `Remove ${dotted(path)}` });
}

/** A table that one word may stand for, as "pinned" does for a support. */
function shortOrTable({ node, path }) {
  const [short, value] = [node["x-short"], valueAt(path)];
  const byDefault = Object.keys(short).find((word) =>
    Object.entries(short[word]).every(([key, meant]) => node.properties[key].default === meant),
  );
  const select = html("select", {}, html("option", { value: "" }, `${byDefault ?? ""} (default)`));
  offer(
    select,
    [...Object.keys(short), IN_DETAIL].map((word) => [word, word]),
    isTable(value) ? IN_DETAIL : value,
  );
  select.addEventListener("change", () => {
    const chosen = select.value === IN_DETAIL ? { ...short[spelling(value)] } : select.value;
    reshape(() => setAt(path, chosen || undefined), fieldId(path));
  });
  const label = labelOf(node, path);
  const first = Object.keys(Object.values(short)[0]);
  const attributes = { class: "card", role: "group", "aria-label": label };
  const detail = isTable(value) && html("div", attributes, contents(path, path.length, first));
  return html("div", {}, row(path, label, select, helpOf(node, path)), detail);
}
