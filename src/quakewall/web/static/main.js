// Starts the page, and connects its parts.

import { getJson } from "./api.js";
import { byId, notify, pickFiles, reported } from "./dom.js";
import { acceptDrops, download, listExamples, openFiles } from "./files.js";
import { drawForm } from "./form.js";
import { showReadings } from "./record_cards.js";
import { keepServersCopies } from "./records.js";
import { refresh } from "./results.js";
import { setup } from "./schema.js";
import { dropOutdatedSizing, sizeBase } from "./sizing.js";
import {
  canUndo,
  filesInUse,
  load,
  onChange,
  recall,
  remember,
  restore,
  state,
  undo,
} from "./store.js";
import { startTabs } from "./tabs.js";
import { tidy } from "./cache.js";

const SEEN = "quakewall.opened";

const report = (format, paper) => download("/api/report", format, { format, paper });
const save = (format) => download("/page/save", format, { format, text: state.text });

function jumpTo(id) {
  byId(id).focus({ preventScroll: true });
  byId(id).scrollIntoView();
}

const ACTIONS = {
  examples: () => byId("chooser").showModal(),
  cancel: () => byId("chooser").close(),
  open: () => pickFiles((files) => openFiles(files, true)),
  save: () => save("toml"),
  zip: () => save("zip"),
  undo,
  pdf: () => report("pdf"),
  "pdf-a4": () => report("pdf", "a4"),
  "pdf-letter": () => report("pdf", "letter"),
  html: () => report("html"),
  xlsx: () => report("xlsx"),
  json: () => download("/api/analyze", "json"),
  size: sizeBase,
  skip: () => jumpTo("output"),
  "to-input": () => jumpTo("input"),
  "to-output": () => jumpTo("output"),
};

function update({ redraw }) {
  if (redraw) drawForm();
  if (redraw) showReadings();
  refresh({ redraw });
  dropOutdatedSizing();
  byId("undo").setAttribute("aria-disabled", !canUndo());
  byId("file-name").textContent = state.name;
  document.title = `${state.case.title || state.name} · quakewall`;
}

function closeMenu(event) {
  const menu = byId("menu");
  if (!menu.open || (event.target === menu.firstElementChild && event.type === "click")) return;
  menu.open = false;
  if (menu.contains(event.target)) menu.firstElementChild.focus();
}

function resume(opened) {
  const edited = state;
  load(opened);
  load(edited);
  notify(`This is ${opened.name} with your earlier edits. Undo shows the file as it is.`, {
    lasting: true,
  });
}

/** The case named on the command line comes first, unless the saved work grew from it. */
async function firstCase(examples) {
  const { opened } = setup;
  const isNew = opened && recall(sessionStorage, SEEN) !== opened.source;
  if (isNew) await keepServersCopies(Object.values(opened.files));
  const restored = restore();
  if (isNew && state.source !== opened.source) load(opened);
  else if (isNew && JSON.stringify(state.case) !== JSON.stringify(opened.case)) resume(opened);
  else if (!restored) load(examples.find((example) => example.case.wall.type === "cantilever"));
  if (opened) remember(sessionStorage, SEEN, opened.source);
}

async function start() {
  const routes = ["/api/schema", "/api/examples", "/page/setup"];
  const [schema, examples, rest] = await Promise.all(routes.map(getJson));
  Object.assign(setup, rest, { schema });
  for (const [id, action] of Object.entries(ACTIONS)) byId(id).onclick = reported(action);
  addEventListener("click", closeMenu);
  addEventListener("keydown", (event) => event.key === "Escape" && closeMenu(event));
  startTabs(byId("tabs"));
  listExamples(examples);
  acceptDrops();
  onChange(update);
  await firstCase(examples);
  tidy(Object.values(filesInUse())).catch(() => {}); // a browser with no storage has none to tidy
}

reported(start)();
