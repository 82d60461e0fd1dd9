// What the form shows of a record besides its keys: its file, and what was read from it.

import { post } from "./api.js";
import { drawBlocks } from "./blocks.js";
import { button, byId, html, pickFiles } from "./dom.js";
import { fieldId, offer, problemSlot } from "./fields.js";
import { addRecords, baseName, replaceRecord, uploadOf } from "./records.js";
import { system } from "./schema.js";
import { change, filesInUse, isStationFile, recordEntries, state, valueAt } from "./store.js";

export const RECORDS = "seismic.records";
const FIRST = ["at", "scale", "pga", "channel"];

let readings = new Map(); // the server's answers, by question
let asking = false;

const stationFiles = () => Object.keys(state.files).filter(isStationFile);

export function recordCard(path) {
  const entry = valueAt(path);
  const choose = () =>
    pickFiles((files) => replaceRecord(valueAt(path), files), { multiple: false });
  const chooser = button(uploadOf(entry) ? "Replace file…" : "Choose this file…", choose, {
    id: fieldId([...path, "path"]),
    class: uploadOf(entry) ? "quiet" : "primary",
  });
  return {
    title: baseName(entry.path) || "Record",
    body: [
      html("div", { class: "reading", id: `reading-${path.at(-1)}` }),
      problemSlot([...path, "path"]),
      html("div", { class: "adders" }, chooser),
    ],
    first: FIRST,
  };
}

export function recordsFooter(id) {
  const station = (name) => {
    const remove = () => change(() => delete state.files[name]);
    const attributes = { class: "quiet", "aria-label": `Remove ${name}` };
    return html(
      "p",
      { class: "help" },
      `Station file: ${name}`,
      button("Remove", remove, attributes),
    );
  };
  return html(
    "div",
    { class: "drop" },
    button("Add records…", () => pickFiles(addRecords), { id }),
    html("span", { class: "help" }, "or drop files anywhere in this window"),
    stationFiles().map(station),
  );
}

function questionOf(entry) {
  if (!uploadOf(entry)) return null;
  const { path, units, dt, channel } = entry;
  const files = Object.entries(filesInUse()).filter(
    ([name]) => name === path || isStationFile(name),
  );
  return JSON.stringify({
    entry: { path, units, dt, channel },
    files: Object.fromEntries(files),
    units: system(),
  });
}

function show(index, question) {
  const holder = byId(`reading-${index}`);
  const reading = readings.get(question);
  if (!holder || holder.dataset.shows === question) return;
  holder.classList.toggle("waiting", Boolean(question && !reading));
  if (!reading) return;
  holder.dataset.shows = question;
  holder.replaceChildren(...drawBlocks(reading.blocks));
  const path = ["seismic", "records", index, "channel"];
  const select = byId(fieldId(path));
  if (select?.options) offer(select, reading.channels, valueAt(path));
}

/** Fill the cards. Files are read one by one, so that the analysis never waits behind them. */
export async function showReadings() {
  const questions = recordEntries().map(questionOf);
  readings = new Map([...readings].filter(([question]) => questions.includes(question)));
  questions.forEach((question, index) => show(index, question));
  const next = questions.find((question) => question && !readings.has(question));
  if (asking || !next) return;
  asking = true;
  const reading = await post("/page/record", JSON.parse(next))
    .then((r) => r.json())
    .catch(() => null);
  asking = false;
  if (!reading) return; // the analysis says why
  readings.set(next, reading);
  showReadings();
}
