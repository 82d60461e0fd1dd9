// Requests to the server.

import { change } from "./store.js";
import { kept } from "./cache.js";

const NO_SERVER =
  "quakewall does not answer. Start it again with `quakewall serve`: your work is kept here.";

/** `problems` name keys of the case. With no `status`, the server was not reached. */
export class Refused extends Error {
  constructor(status, { error, problems = [], missing = [] }) {
    super(error);
    Object.assign(this, { status, problems, missing });
  }
}

export async function send(route, options) {
  const response = await fetch(route, options).catch((error) => {
    throw error.name === "AbortError" ? error : new Refused(0, { error: NO_SERVER });
  });
  if (response.ok) return response;
  const fallback = { error: `The server answered ${response.status}.` };
  throw new Refused(response.status, await response.json().catch(() => fallback));
}

export const getJson = async (route) => (await send(route)).json();

export async function upload(blob) {
  return (await (await send("/api/records", { method: "POST", body: blob })).json()).id;
}

/** Post JSON. Records that the server has lost are sent again from the browser's copies. */
export async function post(route, body, signal) {
  const headers = { "Content-Type": "application/json" };
  const options = { method: "POST", headers, body: JSON.stringify(body), signal };
  try {
    return await send(route, options);
  } catch (error) {
    if (!error.missing?.length) throw error;
    for (const id of error.missing) await uploadAgain(id);
    return send(route, options);
  }
}

async function uploadAgain(id) {
  const blob = await kept(id);
  if (blob) return upload(blob);
  return change((state) => {
    state.files = Object.fromEntries(Object.entries(state.files).filter(([, held]) => held !== id));
  });
}

/** One question at a time: asking again withdraws the last, whose answer is then never given. */
export class Latest {
  #asking = new AbortController();

  withdraw() {
    this.#asking.abort();
    this.#asking = new AbortController();
  }

  async ask(route, body, onAnswer, onRefusal) {
    this.withdraw();
    const { signal } = this.#asking;
    let answer;
    try {
      answer = await (await post(route, body, signal)).json();
    } catch (error) {
      if (!signal.aborted) onRefusal(error);
      return;
    }
    if (!signal.aborted) onAnswer(answer);
  }
}
