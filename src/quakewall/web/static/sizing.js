// Searching for the least section or the narrowest base, and putting the result in the form.

import { getJson, Latest } from "./api.js";
import { drawBlocks } from "./blocks.js";
import { button, byId, html } from "./dom.js";
import { change, pathOfKey, setAt, snapshot } from "./store.js";
import { selectTab } from "./tabs.js";

const POLL_MS = 300;
const APPLIED = "This section is now in the form. Undo brings back the one before it.";
// Keys that label the report, and change no result.
const LABELS = ["title", "project", "job_number", "revision", "firm", "logo", "author", "checker"];

const latest = new Latest();
let question = null; // the case that the search is for, or that it left behind
let polling;

function currentQuestion() {
  const { case: keys } = snapshot();
  for (const key of LABELS) delete keys[key];
  return JSON.stringify(keys);
}

function show(status, { searching = false, parts = [] } = {}) {
  if (!searching) clearInterval(polling);
  byId("sizing-status").textContent = status;
  byId("searching").hidden = byId("stop").hidden = !searching;
  byId("sized").replaceChildren(...parts);
}

function reliefCard(relief, searchAgain) {
  const apply = () => {
    change(() => {
      for (const [key, value] of Object.entries(relief.keys)) setAt(pathOfKey(key), value ?? undefined);
    });
    searchAgain();
  };
  return html(
    "div",
    { class: "relief" },
    html("p", {}, relief.assumption, " ", html("strong", {}, relief.action), " ", relief.gain),
    button("Apply and search again", apply),
  );
}

function accept(view, searchAgain) {
  question = null;
  if (view.wall) change(() => setAt(["wall"], view.wall));
  question = currentQuestion();
  const reliefs = view.reliefs.map((relief) => reliefCard(relief, searchAgain));
  const parts = [
    ...drawBlocks(view.lead),
    ...(reliefs.length ? [html("h2", {}, "What would help, if it is true of the site"), ...reliefs] : []),
    ...drawBlocks(view.blocks),
  ];
  show(view.wall ? APPLIED : "The form is unchanged.", { parts });
}

function search(route, keys, searchAgain) {
  clearInterval(polling);
  question = currentQuestion();
  selectTab("sizing");
  byId("output").scrollIntoView({ block: "nearest" });
  show("Searching…", { searching: true });
  const onAnswer = (view) => accept(view, searchAgain);
  latest.ask(route, { ...snapshot(), ...keys }, onAnswer, (error) => show(error.message));
}

export const sizeBase = () => search("/page/size", {}, sizeBase);

export function optimize() {
  const ticket = crypto.randomUUID();
  search("/page/optimize", { ticket }, optimize);
  polling = setInterval(async () => {
    const { text } = await getJson(`/page/progress/${ticket}`).catch(() => ({}));
    if (text && !byId("searching").hidden) byId("sizing-status").textContent = text;
  }, POLL_MS);
}

export function stopSearch(status = "The search was stopped. The form is unchanged.") {
  question = null;
  latest.withdraw();
  show(status);
}

export function dropOutdatedSizing() {
  if (question !== null && question !== currentQuestion()) {
    stopSearch("The case has changed. Search again.");
  }
}
