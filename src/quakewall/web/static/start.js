// The first choice: a wall, a code and units, or an example.

import { getJson } from "./api.js";
import { button, byId, html, reported } from "./dom.js";
import { setup } from "./schema.js";
import { load, state } from "./store.js";

export function showStart() {
  for (const id of ["cancel", "start-note"]) byId(id).hidden = !state.source;
  byId("start").showModal();
}

async function startWall(wall) {
  const [code, units] = ["start-code", "start-units"].map((id) => byId(id).value);
  load(await getJson(`/page/start?${new URLSearchParams({ wall, code, units })}`));
}

/** An example is not the user's file, so its downloads take its title. */
function exampleButton(example) {
  const { title, wall, units } = example.case;
  const about = `${wall.type}, ${(units ?? "si").toUpperCase()} units`;
  const words = [html("strong", {}, title || example.name), html("span", {}, about)];
  return button(words, () => load({ ...example, name: "" }));
}

export function prepareStart(examples) {
  const [code, codes] = [byId("start-code"), setup.starting_codes];
  code.append(...Object.entries(codes).map(([value, { title }]) => html("option", { value }, title)));
  code.onchange = () => (byId("start-units").value = codes[code.value].units);
  for (const choice of byId("start-walls").children) {
    choice.onclick = reported(() => startWall(choice.value));
  }
  const worked = examples.filter(({ name }) => !name.startsWith("new-"));
  byId("example-list").replaceChildren(...worked.map(exampleButton));
  // Escape closes any dialog, and there is nothing to see behind the first one.
  byId("start").onclose = () => state.source || showStart();
}
