// Opening a case, and taking dropped files.

import { send } from "./api.js";
import { attachDropped } from "./attachments.js";
import { byId, notify, reported } from "./dom.js";
import { addRecords } from "./records.js";
import { load, recordEntries, state } from "./store.js";

const isCase = (file) => /\.toml(\.txt)?$/i.test(file.name);

/** One case file, with any of its files. A lone file is taken as a case if `asCase`. */
export async function openFiles(files, asCase = false) {
  const cases = asCase && files.length === 1 ? files : files.filter(isCase);
  if (cases.length > 1) throw new Error("Open one case file at a time.");
  for (const file of cases) {
    const route = `/page/open?name=${encodeURIComponent(file.name)}`;
    load(await (await send(route, { method: "POST", body: file })).json());
    notify("");
  }
  if (!state.source) throw new Error("Start a wall or open a case first, and then add its files.");
  const records = [];
  for (const file of files) {
    if (!cases.includes(file) && !(await attachDropped(file))) records.push(file);
  }
  await addRecords(records);
  if (records.length) showRecords();
}

function showRecords() {
  const card = byId(`group-seismic.records[${recordEntries().length}]`);
  card?.scrollIntoView({ block: "nearest" });
}

export function acceptDrops() {
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  const highlight = (on) => document.body.classList.toggle("dropping", on);
  addEventListener("dragleave", (event) =>
    highlight(event.relatedTarget !== null && hasFiles(event)),
  );
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    highlight(true);
  });
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    highlight(false);
    reported(openFiles)([...event.dataTransfer.files]);
  });
}
