// Results as the server words them: headings, sentences, lists, figures, tables and drawings.

import { html } from "./dom.js";
import { downloadButton } from "./downloads.js";
import { drawGraphs } from "./plot.js";

function cell(text, column, row) {
  const bar =
    column.bar && row.bar !== null && html("meter", { value: row.bar, "aria-hidden": "true" });
  return html("td", { class: column.numeric && "number" }, bar, text);
}

function table({ columns, rows, title }) {
  const heading = (column) =>
    html(
      "th",
      { scope: "col", class: column.numeric && "number" },
      column.label,
      column.unit && html("small", {}, column.unit),
    );
  const line = (row) => {
    const [name, ...rest] = row.cells;
    const cells = rest.map((text, i) => cell(text, columns[i + 1], row));
    return html("tr", { class: row.tone }, html("th", { scope: "row" }, name), cells);
  };
  const head = html("thead", {}, html("tr", {}, columns.map(heading)));
  return html(
    "div",
    { class: "table" },
    html("table", { "aria-label": title }, head, html("tbody", {}, rows.map(line))),
  );
}

function figure([label, value, note]) {
  return html(
    "div",
    {},
    html("dt", {}, label),
    html("dd", {}, value, note && html("small", {}, note)),
  );
}

/** One of the server's own drawings, as elements, so that its parts can be picked out. */
export const inlineSvg = (text) =>
  new DOMParser().parseFromString(text, "image/svg+xml").documentElement;

const DRAW = {
  drawing: ({ svg }) => html("div", { class: "drawing" }, inlineSvg(svg)),
  download: ({ format, text }) => html("p", {}, downloadButton(format, text)),
  heading: ({ text }) => html("h2", {}, text),
  text: ({ text, tone }) => html("p", { class: tone }, text),
  list: ({ items, tone }) =>
    html(
      "ul",
      { class: tone },
      items.map((item) => html("li", {}, item)),
    ),
  figures: ({ items }) => html("dl", {}, items.map(figure)),
  table,
  graphs: drawGraphs,
};

export const drawBlocks = (blocks) => blocks.map((block) => DRAW[block.type](block));
