// Keys that name a file, other than a record: the logo, and a tabulated spectrum.

import { button, html, pickFiles } from "./dom.js";
import { fieldId, row } from "./fields.js";
import { reshape } from "./folds.js";
import { labelOf } from "./labels.js";
import { baseName, sameName, taken } from "./records.js";
import { filePaths, setAt, state, valueAt } from "./store.js";

const KINDS = {
  logo: { accept: ".png,.jpg,.jpeg,.svg", help: "A PNG, JPEG or SVG picture, for the title block." },
  spectrum_file: {
    accept: ".json,.csv,.txt",
    help: "The design spectrum, as the JSON or CSV file of a hazard tool. It replaces the values above.",
  },
};
// The mapped values that a tabulated spectrum replaces.
const REPLACED = ["sds", "sd1", "pga", "ss", "s1", "a_s", "spectrum"];

export const isFileKey = (path) => Object.hasOwn(KINDS, path.at(-1));

async function attach(path, file) {
  const id = await taken(file);
  const isNew = !sameName(valueAt(path), file.name);
  reshape(() => {
    if (isNew) setAt(path, file.name);
    if (isNew && path.at(-1) === "spectrum_file") {
      for (const key of REPLACED) setAt([...path.slice(0, -1), key], undefined);
    }
    state.files = { ...state.files, [valueAt(path)]: id };
  }, fieldId(path));
}

/** Give a dropped file to the key that names it, or a picture to the logo. Returns whether it did. */
export async function attachDropped(file) {
  const named = filePaths().find((path) => sameName(valueAt(path), file.name));
  const path = named ?? (/\.(png|jpe?g|svg)$/i.test(file.name) ? ["logo"] : null);
  if (path) await attach(path, file);
  return Boolean(path);
}

export function fileRow({ node, path, kept }) {
  const [{ accept, help }, name] = [KINDS[node.key], valueAt(path)];
  const choose = () => pickFiles(([file]) => attach(path, file), { multiple: false, accept });
  const isHeld = name !== undefined && Object.hasOwn(state.files, name);
  const text = isHeld ? baseName(name) : `Choose ${name ? baseName(name) : "a file"}…`;
  const remove = () => reshape(() => setAt(path, undefined, kept), fieldId(path));
  const attributes = { class: "quiet", "aria-label": `Remove the ${node.key.replace("_", " ")}` };
  return row(
    path,
    labelOf(node, path),
    html("button", { type: "button", class: "file", onclick: choose }, text),
    help,
    name !== undefined && button("×", remove, attributes),
  );
}
