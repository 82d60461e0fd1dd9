// Lists of tables. Most are a grid with a row for each entry; surcharges and records are cards.

import { button, html } from "./dom.js";
import { addId, adder, card, contents, entries, fits, itemsOf, remover, strayRows } from "./entries.js";
import { cell, problemSlot } from "./fields.js";
import { fold, groupId, reshape } from "./folds.js";
import { labelOf, nameOf } from "./labels.js";
import { pasteBox, pastingInto } from "./paste.js";
import { RECORDS, recordCard, recordsFooter } from "./record_cards.js";
import { keysOf, nodeAt, setup, spelling, system } from "./schema.js";
import { dotted, setAt, valueAt } from "./store.js";

// A list's title, the name of one entry, and its columns if they are not simply all its keys.
const LISTS = {
  layers: ["Layers, from the top down", "Layer"],
  props: ["Floors and props below the top", "Floor or prop", ["depth", "slab_thickness", "slab_span"]],
  steps: ["Steps, from the top down", "Step"],
  loads: ["Loads", "Load on the wall", ["kind", "horizontal", "vertical", "moment", "depth"]],
  surcharges: ["", "Live, strip, line or point load"],
  surface: ["Broken ground line", "Point of the ground line"],
  spectrum: ["Design spectrum", "Point of the spectrum"],
  curve_points: ["Soil curves", "Point of the soil curves"],
  zones: ["Zones, from the wall outward", "Zone"],
  records: ["Records", "Record"],
};
const HEADINGS = { thickness: "Thick.", unit_weight: "γ", saturated_unit_weight: "γsat", cohesion: "c", sa: "Sa" };
const SURCHARGE_KEYS = {
  uniform: ["pressure"],
  strip: ["pressure", "distance", "width"],
  line: ["force", "distance"],
  point: ["load", "distance"],
};

export function list({ node, path }) {
  const [title, one, named] = LISTS[node.key] ?? [nameOf(node.key), nameOf(node.key)];
  const places = (valueAt(path) ?? []).map((_, index) => [...path, index]);
  const next = [...path, places.length];
  const add = adder(path, one, () => reshape(() => setAt(next, {}), groupId(next)));
  const [isRecords, isLayers] = [dotted(path) === RECORDS, node.key === "layers"];
  const all = keysOf(nodeAt(next)).map(({ key }) => key);
  const columns = isLayers ? setup.layer_columns[path[0]] : (named ?? all);
  const drawn = () => {
    if (isRecords) return places.map(record);
    return node.key === "surcharges" ? places.map(surcharge) : grid(places, columns, title, one);
  };
  return html(
    "div",
    { class: "list", onpaste: isLayers ? pastingInto(path) : null },
    isRecords ? html("h3", {}, title) : places.length > 0 && title && html("h4", {}, title),
    problemSlot(path),
    places.length > 0 && drawn(),
    isRecords
      ? recordsFooter(addId(path))
      : html("div", { class: "adders" }, add, isLayers && pasteBox(path)),
  );
}

function copier(at) {
  const [path, index] = [at.slice(0, -1), at.at(-1)];
  const duplicate = () => valueAt(path).splice(index + 1, 0, structuredClone(valueAt(at)));
  const attributes = { class: "quiet", "aria-label": `Copy ${dotted(at)}` };
  return button("Copy", () => reshape(duplicate, groupId([...path, index + 1])), attributes);
}

function record(at) {
  const { title, body, first } = recordCard(at);
  const items = itemsOf(at, at.length).filter(({ node }) => node.key !== "path");
  const keys = contents(at, at.length, first, items);
  return card(at, title, [copier(at), remover(at)], problemSlot(at), body, keys);
}

function surcharge(at) {
  const own = SURCHARGE_KEYS[spelling(valueAt([...at, "type"]) ?? "uniform")] ?? [];
  const keys = contents(at, at.length, ["type", "live", ...own]);
  return card(at, `Surcharge ${at.at(-1) + 1}`, [copier(at), remover(at)], problemSlot(at), keys);
}

function grid(places, columns, title, one) {
  const heading = (key) => {
    const path = [...places[0], key];
    const node = nodeAt(path);
    return html(
      "th",
      { scope: "col", title: labelOf(node, path) },
      HEADINGS[key] ?? nameOf(key),
      html("small", {}, setup.kinds[node["x-kind"]]?.[system()].label),
    );
  };
  const head = html("thead", {}, html("tr", {}, columns.map(heading), html("td")));
  const rows = places.map((at) => gridRow(at, columns, `${one} ${at.at(-1) + 1}`));
  return html("table", { class: "grid", "aria-label": title }, head, rows);
}

/** An entry's cells. Under them are its mistakes, and its keys that have no column. */
function gridRow(at, columns, name) {
  const items = itemsOf(at, at.length);
  const hasCell = ({ node, path }) => columns.includes(node.key) && fits(node, valueAt(path));
  const inCell = (key, column) => {
    const item = items.find(({ node }) => node.key === key);
    const place = { "data-row": at.at(-1), "data-column": column };
    return html("td", place, item && hasCell(item) && cell(item, name));
  };
  const rest = items.filter((item) => !hasCell(item));
  const isGiven = ({ path }) => valueAt(path) !== undefined;
  const folded = rest.filter((item) => !isGiven(item));
  const summary = html("span", { title: `More about ${name.toLowerCase()}` }, "More");
  const under = html(
    "td",
    { colspan: columns.length + 1 },
    problemSlot(at),
    items.filter(hasCell).map(({ path }) => problemSlot(path)),
    strayRows(at),
    entries(rest.filter(isGiven)),
    folded.length > 0 && fold(`more-${dotted(at)}`, summary, false, { class: "more" }, entries(folded)),
  );
  return html(
    "tbody",
    { id: groupId(at) },
    html("tr", {}, columns.map(inCell), html("td", {}, remover(at, "×"))),
    html("tr", { class: "under" }, under),
  );
}
