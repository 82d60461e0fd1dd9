// Pasting cells of a spreadsheet into a table of layers. The server reads them.

import { post } from "./api.js";
import { html, notify, reported } from "./dom.js";
import { system } from "./schema.js";
import { change, dotted, setAt, valueAt } from "./store.js";

export const pasteBox = (path) =>
  html("input", {
    type: "text",
    class: "paste",
    id: `paste-${dotted(path)}`,
    placeholder: "or paste layers from a spreadsheet",
    "aria-label": `Paste the layers of the ${path[0]}`,
    "data-help":
      "Copy the rows with their heading, or in this order: thickness, unit weight, φ, cohesion. " +
      "They replace the table.",
    oninput: (event) => (event.target.value = ""),
  });

/** The handler of a paste in the list at `path`. One value pasted in a cell is left to the cell. */
export const pastingInto = (path) => (event) => {
  const text = event.clipboardData.getData("text/plain");
  const cell = event.target.closest("td[data-row]");
  const isTable = /[\t;\n]/.test(text.trim());
  if (!event.target.matches(".paste") && !(cell && isTable)) return;
  event.preventDefault();
  reported(paste)(path, text, cell?.dataset);
};

/** Cells with no heading fill the table from `cell`, as in a spreadsheet. Others replace it. */
async function paste(path, text, cell) {
  const body = { text, soil: path[0], units: system(), column: Number(cell?.column ?? 0) };
  const { layers, has_heading: hasHeading, notes } = await (await post("/page/layers", body)).json();
  const fills = cell && !hasHeading;
  change(() => {
    const rows = fills ? (valueAt(path) ?? []) : [];
    layers.forEach((layer, offset) => {
      const index = (fills ? Number(cell.row) : 0) + offset;
      const merged = Object.entries({ ...rows[index], ...layer });
      rows[index] = Object.fromEntries(merged.filter(([, value]) => value !== null));
    });
    setAt(path, rows);
  });
  const count = layers.length === 1 ? "1 layer was" : `${layers.length} layers were`;
  notify([`${count} pasted.`, ...notes].join(" "), { lasting: notes.length > 0 });
}
