// The tabs of the results. The arrow keys move between those that are shown.

import { byId } from "./dom.js";
import { recall, remember } from "./store.js";

const KEY = "quakewall.tab";

const panelOf = (tab) => tab.getAttribute("aria-controls");
const shownTabs = () => [...byId("tabs").children].filter((tab) => !tab.hidden);

let wanted = recall(sessionStorage, KEY);

function mark() {
  const selected = shownTabs().find((tab) => panelOf(tab) === wanted) ?? shownTabs()[0];
  for (const tab of byId("tabs").children) {
    tab.setAttribute("aria-selected", tab === selected);
    tab.tabIndex = tab === selected ? 0 : -1;
    byId(panelOf(tab)).hidden = tab !== selected;
  }
}

export function selectTab(panel) {
  wanted = panel;
  mark();
  byId("panels").scrollTop = 0;
  remember(sessionStorage, KEY, panel);
}

export function showTab(panel, isShown) {
  byId(`tab-${panel}`).hidden = !isShown;
  mark();
}

export function startTabs() {
  for (const tab of byId("tabs").children) {
    tab.onclick = () => selectTab(panelOf(tab));
    tab.onkeydown = (event) => {
      const tabs = shownTabs();
      const index = tabs.indexOf(tab);
      const place = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
      if (place === undefined) return;
      event.preventDefault();
      const next = tabs.at(place % tabs.length);
      selectTab(panelOf(next));
      next.focus();
    };
  }
  mark();
}
