// The words beside a field. A key's description is its label, then a semicolon, then its help.

import { generalKey } from "./store.js";

// For keys whose description does not start with a label. All of it is then the help.
const LABELS = {
  title: "Title",
  units: "Units",
  "wall.top_support": "Support at the top",
  "wall.base_support": "Support at the base",
  "wall.friction": "Wall friction, δ",
  "foundation.depth_to_rock": "Depth to rock or firm ground, D",
  "soil_report.seismic": "Seismic increment, as a fluid pressure",
  "soil_report.seismic_increase": "Seismic factor on the allowable bearing",
  "seismic.kh": "Horizontal coefficient, kh",
  "seismic.kv": "Vertical coefficient, kv",
  "seismic.pga": "Peak ground acceleration, PGA",
  "seismic.pgv": "Peak ground velocity, PGV",
  "seismic.tolerable_movement": "Tolerable displacement, which reduces kh",
  "seismic.asce7.sds": "Design acceleration at short periods, SDS",
  "seismic.asce7.sd1": "Design acceleration at 1 s, SD1",
  "seismic.asce7.level": "Level of the spectrum",
  "seismic.asce7.spectrum_file": "Or a tabulated spectrum",
  "seismic.aashto.spectrum_file": "Or a tabulated spectrum",
  "seismic.aashto.pga": "Mapped peak acceleration, PGA",
  "seismic.aashto.ss": "Mapped acceleration at 0.2 s, Ss",
  "seismic.aashto.s1": "Mapped acceleration at 1 s, S1",
  "seismic.aashto.site_class": "Site class",
  "seismic.aashto.sd1": "Site's acceleration at 1 s, SD1",
  "seismic.aashto.movement_rule": "Rule for the tolerable displacement",
  "seismic.synthetic.count": "Number of records",
  "seismic.synthetic.seed": "Seed",
  "seismic.synthetic.duration": "Duration",
  "optimize.fixed": "Dimensions that keep their values",
  "checks.design_approach": "Design approach",
  "checks.basis": "Design basis",
  "design.method": "Design method",
};
// The tables whose keys are best labelled by their own names.
const BY_NAME = /^optimize\./;
const TITLES = {
  site: "Site response",
  design: "Design method",
  limit: "Limit-state methods",
  wu_finn: "Wu and Finn",
  winkler: "Winkler's springs",
  continuum: "Continuum",
  bars: "Your own bars, in place of chosen ones",
  rules: "The concrete code's factors and limits",
};

// Words of keys that are not written as ordinary words.
const SPELLED = new Map(
  Object.entries({
    aashto: "AASHTO",
    aci318: "ACI 318",
    ec2: "Eurocode 2",
    finn: "Finn",
    fpga: "Fpga",
    gmax: "Gmax",
    m: "M",
    ocr: "OCR",
    pga: "PGA",
    pgv: "PGV",
    phi: "φ",
    poisson: "Poisson's ratio",
    r: "r",
    sd1: "SD1",
    tb: "TB",
    tc: "TC",
    td: "TD",
    vs: "Vs",
    youngs: "Young's",
  }),
);

/** A key's own name, in words. */
export function nameOf(key) {
  const capital = (word) => word.charAt(0).toUpperCase() + word.slice(1);
  const spelled = (word, place) => SPELLED.get(word) ?? (place ? word : capital(word));
  return key.split("_").map(spelled).join(" ");
}

export function choiceLabel(word) {
  const text = String(word);
  return SPELLED.get(text) ?? (text.length > 2 ? text : text.toUpperCase());
}

function wordsOf(node, path) {
  const key = generalKey(path);
  const own = LABELS[key] ?? (BY_NAME.test(key) || !node.help ? nameOf(node.key) : null);
  if (own) return [own, node.help];
  const [, label, help = ""] = /^(.*?)(?:[;:] (.*))?$/s.exec(node.help);
  return [label, help.replace(/^[a-z]+\b/, (word) => word[0].toUpperCase() + word.slice(1))];
}

export const labelOf = (node, path) => wordsOf(node, path)[0];
export const helpOf = (node, path) => wordsOf(node, path)[1];
export const titleOf = (node, path) => TITLES[node.key] ?? labelOf(node, path);
