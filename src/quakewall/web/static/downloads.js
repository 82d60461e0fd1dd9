// The files that the web app makes of a case, and their names.

import { post } from "./api.js";
import { button, html, notify, reported } from "./dom.js";
import { filesInUse, snapshot, state } from "./store.js";

const LINK_LIFE_MS = 60000;
const LONGEST_NAME = 80;

const options = { full: false, paper: "" };

/** The name of the file that was opened, or else the case's title. */
export function caseName() {
  const title = String(state.case.title ?? "").normalize().toLowerCase();
  const words = title.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  const fromTitle = [...words.join("-")].slice(0, LONGEST_NAME).join("");
  return state.name.replace(/(\.toml)?\.[^.]*$/i, "") || fromTitle || "wall";
}

async function download(route, extension, keys = {}) {
  const name = `${caseName()}.${extension}`;
  notify(`Preparing ${name}…`, { lasting: true });
  const blob = await (await post(route, { ...snapshot(), ...keys })).blob();
  const link = html("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_LIFE_MS);
  const needsFiles = extension === "toml" && Object.keys(filesInUse()).length;
  notify(needsFiles ? `${name} needs its files beside it. The zip under Results holds them all.` : "");
}

const report = (format, keys) => download("/api/report", format, { format, ...keys });
const save = (format) => download("/page/save", format, { format, text: state.text });

export const DOWNLOADS = {
  pdf: () => report("pdf", { full: options.full, paper: options.paper || null }),
  html: () => report("html", { full: options.full }),
  dxf: () => report("dxf"),
  xlsx: () => report("xlsx"),
  json: () => download("/api/analyze", "json"),
  toml: () => save("toml"),
  zip: () => save("zip"),
};

export const downloadButton = (format, text, attributes) =>
  button(text, reported(DOWNLOADS[format]), attributes);

export function downloadsPanel() {
  const full = html("input", { type: "checkbox", id: "full-report", checked: options.full });
  full.onchange = () => (options.full = full.checked);
  const papers = Object.entries({ "": "by the units (default)", a4: "A4", letter: "Letter" });
  const choices = papers.map(([value, text]) => html("option", { value }, text));
  const paper = Object.assign(html("select", { id: "paper" }, choices), { value: options.paper });
  paper.onchange = () => (options.paper = paper.value);
  const line = (text, control) =>
    html(
      "div",
      { class: "row" },
      html("label", { for: control.id }, text),
      html("div", { class: "control" }, control),
    );
  return [
    line("Full report, with every method in an appendix", full),
    line("Paper", paper),
    html(
      "div",
      { id: "downloads" },
      downloadButton("pdf", "Report (PDF)", { class: "primary" }),
      downloadButton("html", "Report (HTML)"),
      downloadButton("dxf", "Section (DXF)"),
      downloadButton("xlsx", "Diagrams (xlsx)"),
      downloadButton("json", "Results (JSON)"),
      downloadButton("zip", "Case with its files (zip)"),
    ),
  ];
}
