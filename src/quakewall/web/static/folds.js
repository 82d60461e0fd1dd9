// What outlasts a redrawing of the form: the folds that are open, and the focus.

import { byId, html } from "./dom.js";
import { change, dotted, state } from "./store.js";

const FOCUSABLE = "input, select, button, summary";

const folds = new Map(); // whether each is open, once the user or a mistake has said
let foldsOf = null;
let focusNext = null;

export const groupId = (path) => `group-${dotted(path)}`;

export function fold(id, title, open, attributes, ...children) {
  const summary = html("summary", {}, title);
  return html("details", { id, open: folds.get(id) ?? open, ...attributes }, summary, ...children);
}

/** Reshape the case, then put the focus on or in the element with the id `next`. */
export function reshape(mutate, next) {
  focusNext = next;
  change(mutate);
}

/** Call `draw`, which replaces the form. Another case starts at the top, with its own folds. */
export function keepingPlace(draw) {
  const [form, isNew] = [byId("form"), foldsOf !== state.source];
  const focused = form.contains(document.activeElement) ? document.activeElement : null;
  const places = [focusNext, focused?.id, focused?.closest("details, .group")?.id];
  const { scrollTop } = form;
  if (isNew) folds.clear();
  else for (const open of form.querySelectorAll("details")) folds.set(open.id, open.open);
  [foldsOf, focusNext] = [state.source, null];
  draw();
  form.scrollTop = isNew ? 0 : scrollTop;
  const place = places.map((id) => id && byId(id)).find(Boolean);
  if (place && !isNew) focusIn(place, place.id !== focused?.id);
}

export function reveal(element) {
  for (let outer = element; (outer = outer.parentElement?.closest("details"));) outer.open = true;
}

export function focusIn(place, scroll) {
  const inside = () => place.querySelector("input, select") ?? place.querySelector(FOCUSABLE);
  const target = place.matches(FOCUSABLE) ? place : inside();
  if (!target) return;
  reveal(target);
  target.focus({ preventScroll: !scroll });
}
