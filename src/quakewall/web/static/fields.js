// One row of the form for one value. An empty field leaves its key out of the case.

import { button, html } from "./dom.js";
import { fromField, numberOrText, takesUnit, toField } from "./quantities.js";
import { choiceLabel, helpOf, labelOf, nameOf } from "./labels.js";
import { setup, spelling, system } from "./schema.js";
import { change, dotted, generalKey, setAt, valueAt } from "./store.js";
import { parkUnused } from "./wall_type.js";

// The keys whose value decides which other keys are in view.
const RESHAPING = ["wall.type", "units", "checks.basis", "backfill.surcharges.type"];

const placeholders = new WeakMap();

export const fieldId = (path) => `field-${dotted(path)}`;

/** Where `problems.js` writes what is wrong with a key. */
export const problemSlot = (path) =>
  html("p", {
    class: "problem",
    id: `problem-${dotted(path)}`,
    "data-key": dotted(path),
    hidden: true,
  });

/** Name a control for its label, for `problems.js`, and for `guidance.js`. */
function identify(control, path, label, help) {
  const key = dotted(path);
  control.id = fieldId(path);
  control.setAttribute("aria-describedby", `problem-${key} unit-${key} help-${key}`);
  Object.assign(control.dataset, { key, label, help });
}

export function row(path, label, control, help, ...beside) {
  identify(control, path, label, help);
  return html(
    "div",
    { class: "row" },
    html("label", { for: control.id, title: help || null }, label),
    html("div", { class: "control" }, control, beside),
    html("p", { id: `help-${dotted(path)}`, hidden: true }, help),
    problemSlot(path),
  );
}

export function valueRow(item) {
  const [{ node, path }, [control, ...beside]] = [item, controlOf(item)];
  return row(path, labelOf(node, path), control, helpOf(node, path), ...beside);
}

/** A value in a grid, whose heading has the label and the usual unit. */
export function cell(item, rowName) {
  const [{ node, path }, [control, ...beside]] = [item, controlOf(item)];
  identify(control, path, `${rowName}: ${labelOf(node, path)}`, node.help);
  control.setAttribute("aria-label", control.dataset.label);
  return html("div", { class: "control" }, control, beside);
}

/** A list of choices, with a box to tick for each. */
export function ticksRow({ node, path, kept }) {
  const given = valueAt(path) ?? [];
  const words = [...new Set([...node.items.enum, ...given])];
  const boxes = words.map((word) => html("input", { type: "checkbox", checked: given.includes(word) }));
  const onchange = () => {
    const ticked = words.filter((_, index) => boxes[index].checked);
    change(() => setAt(path, ticked.length ? ticked : undefined, kept), { redraw: false });
  };
  return html(
    "fieldset",
    { id: fieldId(path), class: "ticks", onchange },
    html("legend", {}, labelOf(node, path)),
    boxes.map((box, index) => html("label", {}, box, nameOf(String(words[index])))),
    problemSlot(path),
  );
}

/** The control of a value, and what stands beside it. */
function controlOf({ node, path, kept }) {
  const key = generalKey(path);
  const write = (value) => {
    const mutate = () => {
      setAt(path, value, kept);
      if (key === "wall.type") parkUnused();
    };
    change(mutate, { field: dotted(path), redraw: RESHAPING.includes(key) });
  };
  const choices = setup.choices[key] ?? node.enum?.map((word) => [word, choiceLabel(word)]);
  const make = choices ? choice : node.type === "boolean" ? tick : node["x-kind"] ? quantity : text;
  const [control, showDefault, ...beside] = make({ ...node, choices }, path, write);
  if (node.needed) control.setAttribute("aria-required", "true");
  placeholders.set(control, (filled) => showDefault(valueAt(path, filled) ?? node.default ?? ""));
  showDefault(node.default ?? "");
  return [control, ...beside];
}

/** Show what each empty field stands for in a case with its presets and defaults `filled` in. */
export function showDefaults(form, filled) {
  for (const control of form.querySelectorAll("input, select")) {
    const isEmpty = control.value === "";
    placeholders.get(control)?.(isEmpty ? filled : {});
  }
}

function textInput(value, onText) {
  const input = html("input", { type: "text", autocomplete: "off", spellcheck: "false", value });
  input.addEventListener("input", () => onText(input.value.trim()));
  return input;
}

function text(node, path, write) {
  const read = node.type === "string" ? String : numberOrText;
  const input = textInput(String(valueAt(path) ?? ""), (typed) =>
    write(typed ? read(typed) : undefined),
  );
  input.classList.toggle("wide", node.type === "string");
  return [input, (value) => (input.placeholder = value)];
}

function quantity(node, path, write) {
  const key = dotted(path);
  const { text: given, unit } = toField(valueAt(path) ?? "", node["x-kind"]);
  const label = html("span", { class: "unit", id: `unit-${key}` });
  label.classList.toggle("usual", unit.label === setup.kinds[node["x-kind"]][system()].label);
  const showUnit = () => {
    const shown = input.value || input.placeholder;
    label.textContent = !shown || takesUnit(shown) ? unit.label : "";
  };
  const input = textInput(given, (typed) => {
    showUnit();
    write(typed ? fromField(typed.replace(/^"(.+)"$/, "$1"), unit) : undefined);
  });
  const showDefault = (value) => {
    const standing = toField(value, node["x-kind"]);
    const needsUnit = standing.unit !== unit && takesUnit(standing.text);
    input.placeholder = needsUnit ? `${standing.text} ${standing.unit.label}` : standing.text;
    showUnit();
  };
  if (!node["x-words"]) return [input, showDefault, label];
  input.setAttribute("list", `words-${key}`);
  const words = node["x-words"].map((value) => html("option", { value }));
  return [input, showDefault, label, html("datalist", { id: `words-${key}` }, words)];
}

/** A key with no default of its own has three states, and so it is a choice. */
function tick(node, path, write) {
  if (typeof node.default !== "boolean") {
    const choices = [[true, "yes"], [false, "no"]];
    return choice({ ...node, choices }, path, (word) => write(word && word === "true"));
  }
  const given = valueAt(path) ?? node.default;
  const checked = /^(true|yes|on|t|y|1)$/i.test(String(given));
  const input = html("input", { type: "checkbox", checked });
  input.addEventListener("change", () =>
    write(input.checked === node.default ? undefined : input.checked),
  );
  return [input, () => {}];
}

function choice(node, path, write) {
  const select = html("select", {}, html("option", { value: "" }));
  const read = node.type === "integer" ? numberOrText : String;
  select.addEventListener("change", () => write(select.value ? read(select.value) : undefined));
  offer(select, node.choices, valueAt(path));
  const showDefault = (value) => {
    const label = node.choices.find(([word]) => word === value)?.[1] ?? choiceLabel(value);
    select.options[0].textContent = value === "" ? "" : `${label} (default)`;
  };
  return [select, showDefault];
}

/** A `given` value that is not among the [value, label] pairs is offered as well. */
export function offer(select, choices, given) {
  const match = choices.find(([value]) => spelling(value) === spelling(given));
  const all = given === undefined || match ? choices : [...choices, [given, String(given)]];
  const options = all.map(([value, label]) => html("option", { value: String(value) }, label));
  select.replaceChildren(select.options[0], ...options);
  select.value = given === undefined ? "" : String(match ? match[0] : given);
}

/** A key that the schema lacks, or a value of the wrong shape: it stays until it is removed. */
export function strayRow(path) {
  const shown = html("input", {
    type: "text",
    readonly: true,
    value: JSON.stringify(valueAt(path)),
  });
  const remove = button("Remove", () => change(() => setAt(path, undefined)), {
    class: "quiet",
    "aria-label": `Remove ${dotted(path)}`,
  });
  return row(path, String(path.at(-1)), shown, "", remove);
}
