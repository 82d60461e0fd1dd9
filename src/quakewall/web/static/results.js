// Keeping the results in step with the case, and saying so when they are not.
//
// An edit is answered twice: at once without records and overall stability, and then in full.
// The output's state goes from "working" through "partial" to "fresh", or to "stale" on a mistake.

import { Latest } from "./api.js";
import { drawBlocks, inlineSvg } from "./blocks.js";
import { byId, html } from "./dom.js";
import { showDefaults } from "./fields.js";
import { highlight } from "./guidance.js";
import { markProblems, problemList } from "./problems.js";
import { showReadings } from "./record_cards.js";
import { recall, remember, snapshot, state } from "./store.js";
import { showTab } from "./tabs.js";

const KEY = "quakewall.results";
const PAUSE_MS = 4; // after a keystroke
const LULL_MS = 200; // of no typing, before the whole analysis starts
const PATIENCE_MS = 350; // before a value that may be half typed is called a mistake
const RETRY_MS = 2000;
const PASSING = [0, 429, 503]; // statuses: the server is away, busy or stopping
const TABS = ["forces", "concrete", "overall", "earthquake", "methods"];
const PANELS = ["headline", "summary", ...TABS];

const latest = new Latest();
const isNarrow = matchMedia("(max-width: 599px)");
let timer;
let shown = recall(sessionStorage, KEY); // the last good results, and the `source` of their case
let problems = [];

isNarrow.onchange = () => drawSection();

export function refresh({ redraw }) {
  latest.withdraw();
  clearTimeout(timer);
  if (shown?.source !== state.source) [shown, problems] = [null, []];
  if (redraw) {
    draw(shown ?? { section: "", ...Object.fromEntries(PANELS.map((id) => [id, []])) });
    markProblems(problems.filter(({ key }) => !key.includes("["))); // entries may have moved
  }
  if (!shown && !problems.length) byId("stale").hidden = true;
  setState("working", { verdict: "pending", verdict_text: "Calculating…" });
  timer = redraw ? setTimeout(ask) : setTimeout(ask, PAUSE_MS, true);
}

function ask(isTyping = false) {
  const body = snapshot();
  const refuseSoon = (error) => (timer = setTimeout(refuse, isTyping ? PATIENCE_MS : 0, error));
  const askForAll = () => latest.ask("/page/results", body, acceptAll, refuse);
  const acceptFirst = (view) => {
    accept(view, "partial");
    timer = setTimeout(askForAll, isTyping ? LULL_MS : 0);
  };
  latest.ask("/page/first-look", body, acceptFirst, refuseSoon);
  showReadings();
}

function acceptAll(view) {
  accept(view, "fresh");
  remember(sessionStorage, KEY, shown);
}

function accept(view, name) {
  [shown, problems] = [{ ...shown, ...view, source: state.source }, []];
  byId("stale").hidden = true;
  markProblems([]);
  draw(view);
  for (const id of ["section", ...PANELS]) byId(id).classList.toggle("earlier", !(id in view));
  setState(name, view);
}

function refuse(error) {
  problems = error.problems ?? [];
  markProblems(problems);
  const cause = problems.length ? problemList(problems) : html("p", {}, error.message);
  const banner = byId("stale");
  if (banner.textContent !== cause.textContent) banner.replaceChildren(cause);
  banner.hidden = false;
  setState("stale", {
    verdict: "stale",
    verdict_text: problems.length ? "No verdict: the case has a mistake." : "No verdict.",
    governing: shown ? "The grey results are from before your last edit." : "",
  });
  if (PASSING.includes(error.status)) timer = setTimeout(ask, RETRY_MS);
}

function setState(name, { verdict, verdict_text: text, governing = "", warnings = 0 }) {
  const count = warnings ? ` There ${warnings > 1 ? `are ${warnings} warnings` : "is 1 warning"}.` : "";
  byId("output").dataset.state = name;
  byId("answer").className = byId("brief").className = verdict;
  byId("verdict").textContent = byId("brief").textContent = text;
  byId("governing").textContent = governing + count;
}

function drawSection() {
  const drawn = (text) => (text ? [inlineSvg(text)] : []);
  byId("section").replaceChildren(...drawn(shown?.[isNarrow.matches ? "narrow_section" : "section"]));
  byId("hint-drawing").replaceChildren(...drawn(shown?.narrow_section));
  highlight();
}

/** Draw the parts that the view has, and leave the others as they are. */
function draw(view) {
  if ("section" in view) drawSection();
  for (const id of PANELS.filter((name) => name in view)) {
    byId(id).replaceChildren(...drawBlocks(view[id]));
    if (TABS.includes(id)) showTab(id, view[id].length > 0);
  }
  showDefaults(byId("form"), shown?.filled ?? {});
}
