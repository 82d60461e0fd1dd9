// The whole form: the steps of the job, and the groups of keys in each.

import { byId, html } from "./dom.js";
import { entries, fits, isAdded, isOffered, moreFold, strayRows } from "./entries.js";
import { problemSlot, strayRow } from "./fields.js";
import { fold, groupId, keepingPlace, reshape } from "./folds.js";
import { keysOf, nodeAt } from "./schema.js";
import { STEPS } from "./steps.js";
import { dotted, isTable, setAside, setAt, takeBack, valueAt } from "./store.js";

const pathOf = (key) => (key ? key.split(".") : []);
const isGiven = (path) => valueAt(path) !== undefined;

export function drawForm() {
  const steps = Object.entries(STEPS).map(([name, groups]) => [name, groups()]);
  const all = steps.flatMap(([, groups]) => groups.flatMap((g) => [g, ...(g.takes ?? [])]));
  const placed = new Set(all.flatMap((g) => [g.table, g.keys, g.more].flat()));
  const step = ([name, groups], index) =>
    html(
      "section",
      { class: "step", id: `step-${name}`, "aria-label": name, tabindex: -1 },
      html("h2", {}, html("span", {}, String(index + 1)), name),
      groups.filter((group) => !group.hidden).map((group) => drawGroup(group, placed)),
    );
  keepingPlace(() =>
    byId("form").replaceChildren(problemSlot([]), ...strayRows([]), ...steps.map(step)),
  );
}

/** Whether the tables on the way to a key are tables, where the case gives them. */
const isReachable = (path) =>
  path.every((_, depth) => isTable(valueAt(path.slice(0, depth)) ?? {}));

/** The keys of a group, as [those in view, those folded away]. */
function keysIn(group, placed) {
  const table = pathOf(group.table);
  const owned = group.table === undefined ? [] : keysOf(nodeAt(table));
  const others = owned.map(({ key }) => dotted([...table, key])).filter((key) => !placed.has(key));
  const items = (keys) =>
    keys
      .map(pathOf)
      .map((path) => ({
        node: nodeAt(path),
        path,
        kept: dotted(path.slice(0, -1)) === group.table ? (group.kept ?? 0) : 0,
      }))
      .filter((item) => isReachable(item.path) && isOffered(item));
  const rest = items([...others, ...(group.more ?? [])]);
  const inView = ({ node, path }) => node.needed || isGiven(path) || (group.folded && !group.keys);
  const shown = [...items(group.keys ?? []), ...rest.filter(inView)];
  shown.sort((a, b) => isAdded(a.node) - isAdded(b.node));
  return [shown, rest.filter((item) => !inView(item))];
}

function drawGroup(group, placed) {
  const table = pathOf(group.table);
  const id = group.id ? `group-${group.id}` : groupId(table);
  const attributes = { class: "group", id, role: "group", "aria-label": group.title || null };
  if (!isReachable(table)) return null;
  if (!fits(nodeAt(table), valueAt(table))) return html("div", attributes, strayRow(table));
  if (group.optional && !isGiven(table)) {
    return html("div", attributes, switchOf(group), problemSlot(table));
  }
  const [shown, folded] = keysIn(group, placed);
  const inside = [
    group.note && html("p", { class: "help" }, group.note),
    group.lead?.(),
    group.table && problemSlot(table),
    ...(group.table ? strayRows(table) : []),
    ...entries(shown),
    moreFold(`more-${group.id ?? group.table}`, folded),
  ];
  if (group.folded) {
    const open = shown.some(({ path }) => isGiven(path));
    return fold(id, group.title, open, { class: "group" }, ...inside);
  }
  const title = group.title && html("h3", {}, group.title, group.beside?.());
  return html("div", attributes, group.optional ? switchOf(group) : title, ...inside);
}

/** The heading of a table that turns a check on. Its keys return when it is turned on again. */
function switchOf({ table, title }) {
  const [path, id] = [pathOf(table), `switch-${table}`];
  const flip = () => (isGiven(path) ? setAside(path) : setAt(path, takeBack(path) ?? {}));
  const onchange = () => reshape(flip, id);
  const box = html("input", { type: "checkbox", id, checked: isGiven(path), onchange });
  return html("h3", {}, html("label", { class: "switch" }, box, title));
}
