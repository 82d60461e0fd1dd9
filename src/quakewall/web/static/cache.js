// The browser's own copy of each record, so that a reload or a new server loses none.

const KEPT_MS = 30 * 24 * 3600 * 1000;
const inMemory = new Map(); // for a browser that refuses to store them

const finished = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

let database;

async function shelf() {
  if (!database) {
    const request = indexedDB.open("quakewall", 1);
    request.onupgradeneeded = () => request.result.createObjectStore("records", { keyPath: "id" });
    database = finished(request);
  }
  return (await database).transaction("records", "readwrite").objectStore("records");
}

/** Returns whether the copy will outlast this page. */
export async function keep(id, blob) {
  try {
    const { transaction } = (await shelf()).put({ id, blob, used: Date.now() });
    await new Promise((oncomplete, onabort) => Object.assign(transaction, { oncomplete, onabort }));
    return true;
  } catch {
    inMemory.set(id, blob);
    return false;
  }
}

export async function kept(id) {
  const stored = shelf().then((records) => finished(records.get(id)));
  return inMemory.get(id) ?? (await stored.catch(() => null))?.blob;
}

/** Renew the copies in use, and drop those that no case has used for a month. */
export async function tidy(inUse) {
  const records = await shelf();
  for (const record of await finished(records.getAll())) {
    if (inUse.includes(record.id)) records.put({ ...record, used: Date.now() });
    else if (Date.now() - record.used > KEPT_MS) records.delete(record.id);
  }
}
