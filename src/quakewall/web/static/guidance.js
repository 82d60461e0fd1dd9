// What tells the user where they are: the step in view, and the help and dimension of a field.

import { button, byId, html } from "./dom.js";
import { STEPS } from "./steps.js";

const IDLE = "An empty field takes the grey value. Any unit may be typed with a number.";
const NEAR_TOP = 120; // pixels under the list of steps

let editedKey = "";

/** Pick out in the drawings the dimension whose field has the focus. */
export function highlight() {
  let found = false;
  for (const part of document.querySelectorAll(".drawing [data-key]")) {
    const { key } = part.dataset;
    const isEdited = editedKey === key || editedKey.startsWith(`${key}.`);
    part.classList.toggle("edited", isEdited);
    found ||= isEdited;
  }
  byId("hint").classList.toggle("drawn", found);
}

function explain(control) {
  const { key = "", help = "", label = "" } = control?.dataset ?? {};
  editedKey = key;
  const words = [help || label, key.includes(".") && html("code", {}, key)].filter(Boolean);
  byId("hint-text").replaceChildren(...(words.length ? words : [IDLE]));
  byId("hint").classList.toggle("idle", !words.length);
  highlight();
}

export function markStep() {
  const links = [...byId("steps").children];
  const top = byId("steps").getBoundingClientRect().bottom + NEAR_TOP;
  const isReached = (name) => byId(`step-${name}`)?.getBoundingClientRect().top <= top;
  const current = Math.max(Object.keys(STEPS).findLastIndex(isReached), 0);
  links.forEach((link, index) => link.setAttribute("aria-current", index === current && "step"));
}

export function startGuidance() {
  const go = (name) => {
    byId(`step-${name}`).focus({ preventScroll: true });
    byId(`step-${name}`).scrollIntoView();
  };
  byId("steps").append(...Object.keys(STEPS).map((name) => button(name, () => go(name))));
  addEventListener("scroll", markStep, { capture: true, passive: true });
  addEventListener("focusin", (event) => explain(event.target));
  explain(null);
}
