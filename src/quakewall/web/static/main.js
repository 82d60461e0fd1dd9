// Starts the web app, and connects its parts.

import { getJson } from "./api.js";
import { byId, notify, pickFiles, reported } from "./dom.js";
import { caseName, DOWNLOADS } from "./downloads.js";
import { acceptDrops, openFiles } from "./files.js";
import { focusIn } from "./folds.js";
import { drawForm } from "./form.js";
import { markStep, startGuidance } from "./guidance.js";
import { showReadings } from "./record_cards.js";
import { keepServersCopies } from "./records.js";
import { refresh } from "./results.js";
import { setup, wallType } from "./schema.js";
import { dropOutdatedSizing, optimize, sizeBase, stopSearch } from "./sizing.js";
import { prepareStart, showStart } from "./start.js";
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
import { selectTab, startTabs } from "./tabs.js";
import { tidy } from "./cache.js";

const SEEN = "quakewall.opened";

let lastSource = null;

const openCase = () => pickFiles((files) => openFiles(files, true));

function jumpTo(id) {
  byId(id).focus({ preventScroll: true });
  byId(id).scrollIntoView();
}

const ACTIONS = {
  new: showStart,
  cancel: () => byId("start").close(),
  open: openCase,
  "start-open": openCase,
  save: DOWNLOADS.toml,
  undo,
  pdf: DOWNLOADS.pdf,
  optimize,
  least: optimize,
  size: sizeBase,
  stop: () => stopSearch(),
  limits: () => focusIn(byId("group-optimize"), true),
  skip: () => jumpTo("output"),
  "to-input": () => jumpTo("input"),
  "to-output": () => jumpTo("output"),
};

function update({ redraw }) {
  if (lastSource && lastSource !== state.source) selectTab("overview");
  lastSource = state.source;
  byId("start").close();
  if (redraw) {
    drawForm();
    showReadings();
    markStep();
  }
  refresh({ redraw });
  dropOutdatedSizing();
  byId("undo").setAttribute("aria-disabled", !canUndo());
  byId("size").hidden = wallType() === "basement";
  byId("file-name").textContent = state.name || `${caseName()}.toml`;
  document.title = `${state.case.title || caseName()} · quakewall`;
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
async function firstCase() {
  const { opened } = setup;
  const isNew = opened && recall(sessionStorage, SEEN) !== opened.source;
  if (isNew) await keepServersCopies(Object.values(opened.files));
  const restored = restore();
  if (isNew && state.source !== opened.source) load(opened);
  else if (isNew && JSON.stringify(state.case) !== JSON.stringify(opened.case)) resume(opened);
  else if (!restored) showStart();
  if (opened) remember(sessionStorage, SEEN, opened.source);
}

async function start() {
  const routes = ["/api/schema", "/api/examples", "/page/setup"];
  const [schema, examples, rest] = await Promise.all(routes.map(getJson));
  Object.assign(setup, rest, { schema });
  for (const [id, action] of Object.entries(ACTIONS)) byId(id).onclick = reported(action);
  startTabs();
  startGuidance();
  prepareStart(examples);
  acceptDrops();
  onChange(update);
  await firstCase();
  tidy(Object.values(filesInUse())).catch(() => {}); // a browser with no storage has none to tidy
}

reported(start)();
