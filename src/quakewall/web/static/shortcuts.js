// Controls that set several keys of the case at once.

import { button, html, notify } from "./dom.js";
import { row } from "./fields.js";
import { reshape } from "./folds.js";
import { setup } from "./schema.js";
import { isTable, setAside, setAt, takeBack, valueAt } from "./store.js";

// Left in place, these would overrule the code that was just chosen.
const SET_BY_A_CODE = ["kh", "kv", "pga", "pgv"];
const SOIL = ["preset", "unit_weight", "saturated_unit_weight", "phi", "cohesion"];

/** The choice of what sets kh. The values of each choice return when it is chosen again. */
export function hazardRow() {
  if (!isTable(valueAt(["seismic"]) ?? {})) return null;
  const codes = Object.keys(setup.action_codes);
  const given = codes.filter((key) => valueAt(["seismic", key]) !== undefined);
  const choices = [["none", "Your own kh, or records"], ...Object.entries(setup.action_codes)];
  const options = choices.map(([value, title]) => html("option", { value }, title));
  const select = html("select", { class: "wide" }, options);
  select.value = given[0] ?? "none";
  const choose = () => {
    const [code, own] = [["seismic", select.value], SET_BY_A_CODE.map((key) => ["seismic", key])];
    for (const key of given) setAside(["seismic", key]);
    if (select.value === "none") {
      for (const path of own) setAt(path, valueAt(path) ?? takeBack(path));
      return;
    }
    for (const path of own) setAside(path);
    setAt(code, takeBack(code) ?? {});
  };
  select.addEventListener("change", () => reshape(choose, select.id));
  const help = "A code finds kh, kv and the spectrum from the site's values.";
  return row(["hazard"], "Seismic action by", select, help);
}

export function copySoilButton() {
  if (valueAt(["backfill", "layers"]) || valueAt(["foundation", "layers"])) return null;
  const copy = () => {
    for (const key of SOIL) setAt(["foundation", key], valueAt(["backfill", key]));
    notify("The foundation now has the backfill's unit weight and strength.");
  };
  const attributes = { id: "copy-soil", class: "quiet" };
  return button("Copy the backfill's soil", () => reshape(copy, attributes.id), attributes);
}
