// Taking record files in, and giving each to the entry of the case that it belongs to.

import { send, upload } from "./api.js";
import { notify } from "./dom.js";
import { setup } from "./schema.js";
import { change, isStationFile, isTable, recordEntries, setAt, state, valueAt } from "./store.js";
import { keep } from "./cache.js";

export const baseName = (path) =>
  String(path ?? "")
    .split(/[/\\]/)
    .at(-1);
export const uploadOf = (entry) => valueAt([entry?.path], state.files);

export const sameName = (path, name) =>
  baseName(path).normalize().toLowerCase() === name.normalize().toLowerCase();

/** Upload a file, keep a copy of it in the browser, and return its id. */
export async function taken(file) {
  if (file.size > setup.largest_file) {
    throw new Error(`larger than the limit of ${setup.largest_file / 2 ** 20} MB.`);
  }
  // A copy, since the browser refuses to read a file again once it has changed on the disk.
  const copy = new Blob([await file.arrayBuffer()]);
  const id = await upload(copy);
  if (!(await keep(id, copy))) {
    notify(`The browser cannot store ${file.name}. Add it again after a restart.`, { error: true });
  }
  return id;
}

/** The file's own name, unless the case uses it for another file. */
function freeName(name, id, entry) {
  const clashes = (path) =>
    recordEntries().some(
      (other) => other !== entry && other?.path === path && uploadOf(other) !== id,
    );
  let path = name;
  for (let number = 2; clashes(path); number += 1) path = `${number}-${name}`;
  return path;
}

function attach(entry, name, id) {
  if (!sameName(entry.path, name)) entry.path = freeName(name, id, entry);
  state.files = { ...state.files, [entry.path]: id };
}

function place(name, id) {
  if (isStationFile(name)) return change(() => (state.files[name] = id));
  const awaited = recordEntries().filter(
    (entry) => !uploadOf(entry) && sameName(entry?.path, name),
  );
  if (new Set(awaited.map((entry) => entry.path)).size > 1) {
    throw new Error("several records have this name. Choose the file at each of them.");
  }
  if (awaited.length) return change(() => attach(awaited[0], name, id));
  if (
    !isTable(valueAt(["seismic"]) ?? {}) ||
    !Array.isArray(valueAt(["seismic", "records"]) ?? [])
  ) {
    throw new Error("mend the mistake under Earthquake first.");
  }
  return change(() => {
    const entry = {};
    attach(entry, name, id);
    setAt(["seismic", "records", recordEntries().length], entry);
  });
}

async function eachFile(files, use) {
  const faults = [];
  for (const file of files) {
    try {
      use(file.name, await taken(file));
    } catch (error) {
      faults.push(`${file.name}: ${error.message}`);
    }
  }
  if (faults.length) throw new Error(faults.join("\n"));
}

export const addRecords = (files) => eachFile(files, place);

export function replaceRecord(entry, files) {
  return eachFile(files, (name, id) => change(() => attach(entry, name, id)));
}

/** Copy the records of the case that the server was started with. */
export async function keepServersCopies(ids) {
  for (const id of new Set(ids)) {
    const response = await send(`/page/records/${id}`).catch(() => null);
    if (response) await keep(id, await response.blob());
  }
}
