// Each mistake at its field, or at the nearest table that the form shows.

import { button, byId, html } from "./dom.js";
import { reveal } from "./folds.js";

const MOST_LISTED = 3;

export const sentence = (text) => (/[.?]$/.test(text) ? text : `${text}.`);

function slotOf(key) {
  let near = key;
  while (near && !byId(`problem-${near}`)) near = near.replace(/(\[\d+\]|\.?[^.\]]*)$|\]$/, "");
  return byId(`problem-${near}`);
}

export function markProblems(problems) {
  for (const slot of byId("form").querySelectorAll(".problem:not([hidden])")) {
    Object.assign(slot, { hidden: true, textContent: "" });
    byId(`field-${slot.dataset.key}`)?.removeAttribute("aria-invalid");
  }
  for (const { key, message } of problems) {
    const slot = slotOf(key);
    const name = key.slice(slot.dataset.key.length).replace(/^\./, "") || key.split(".").at(-1);
    const needsName =
      slot.dataset.key !== key || (/^[a-z]+ /.test(message) && !/^(in|the|there) /.test(message));
    slot.append(html("span", {}, sentence(needsName ? `${name} ${message}` : message)));
    slot.hidden = false;
    byId(`field-${slot.dataset.key}`)?.setAttribute("aria-invalid", "true");
    reveal(slot);
  }
}

function goTo(key) {
  const slot = slotOf(key);
  reveal(slot);
  slot.scrollIntoView({ block: "center" });
  const target =
    byId(`field-${slot.dataset.key}`) ?? slot.parentElement.querySelector("input, select, button");
  target?.focus({ preventScroll: true });
}

/** The first few, each with a way to its field. */
export function problemList(problems) {
  const line = ({ key, message }) =>
    html(
      "li",
      {},
      button(byId(`field-${key}`)?.dataset.label ?? (key || "The case"), () => goTo(key), { class: "link" }),
      `: ${sentence(message)}`,
    );
  const rest = problems.length - MOST_LISTED;
  return html(
    "ul",
    {},
    problems.slice(0, MOST_LISTED).map(line),
    rest > 0 && html("li", {}, `and ${rest} more.`),
  );
}
