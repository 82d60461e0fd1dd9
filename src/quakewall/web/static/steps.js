// Where each key of a case stands in the form, in the order of the job.
//
// A group shows its `keys`, and folds away those in `more`. A group with a `table` also takes every
// key of that table that no group names, so a new key is always reachable. A key that the case
// gives is never folded away.

import { copySoilButton, hazardRow } from "./shortcuts.js";
import { downloadsPanel } from "./downloads.js";
import { setup, spelling, wallType } from "./schema.js";
import { valueAt } from "./store.js";

const of = (table, names) => names.split(" ").map((name) => `${table}.${name}`);
const when = (condition, items) => (condition ? items : []);
const isFree = () => wallType() !== "basement";

// The common keys of each code's table. Required keys are in view without being named.
const HAZARD_KEYS = {
  asce7: "sds sd1 spectrum_file",
  aashto: "pga ss s1 site_class spectrum_file",
  eurocode: "agr ground_type spectrum_type importance_factor",
  ntc: "ag f0 tc_star ground_type topography",
};
const SECTION_KEYS = {
  cantilever: "height thickness foot_thickness base_width base_thickness toe key_depth",
  gravity: "height thickness base_width batter base_thickness toe steps",
  basement: "height thickness top_support base_support props",
};

const wallStep = () => [
  { id: "case", keys: ["title", "wall.type", "units"] },
  {
    title: "Section",
    table: "wall",
    kept: 1,
    keys: of("wall", SECTION_KEYS[wallType()] ?? "height"),
  },
  { title: "Limits for Optimize", table: "optimize", folded: true },
];

const groundStep = () => [
  {
    title: "Backfill",
    table: "backfill",
    kept: 1,
    keys: [
      ...of("backfill", "unit_weight phi cohesion"),
      "wall.friction",
      ...of("backfill", isFree() ? "slope slope_height layers" : "vs vs_surface vs_exponent layers"),
    ],
    more: ["wall.adhesion"],
  },
  {
    title: "Foundation",
    table: "foundation",
    folded: !isFree(),
    beside: copySoilButton,
    keys: [
      ...of("foundation", "unit_weight phi cohesion embedment base_friction friction_coefficient"),
      ...of("foundation", "depth_to_rock slope layers"),
    ],
  },
  {
    title: "Water",
    table: "water",
    keys: ["water.depth", ...when(isFree(), ["water.front_depth"]), "backfill.saturated_unit_weight"],
  },
];

const loadsStep = () => [
  {
    title: "Values from a geotechnical report",
    note: "Leave these empty to have the pressures and the bearing capacity computed.",
    table: "soil_report",
    keys: isFree()
      ? of("soil_report", "active seismic seismic_shape passive allowable_bearing seismic_increase")
      : of("soil_report", "at_rest seismic seismic_shape"),
  },
  {
    id: "surcharges",
    title: "On the backfill",
    keys: of("backfill", "surcharge surcharges"),
    more: ["backfill.compaction_pressure"],
  },
  { id: "loads", title: "On the wall", keys: of("wall", "stem_above_ground wind_pressure loads") },
];

function earthquakeStep() {
  const given = Object.keys(setup.action_codes).filter((key) => valueAt(["seismic", key]) != null);
  const hazard = (key) => ({
    table: `seismic.${key}`,
    kept: 2,
    keys: when(HAZARD_KEYS[key], of(`seismic.${key}`, HAZARD_KEYS[key] ?? "")),
  });
  const ownKeys = isFree() ? "kh kv pga pgv" : "kh kv";
  return [
    { id: "hazard", lead: hazardRow, takes: Object.keys(setup.action_codes).map(hazard) },
    ...given.map(hazard),
    {
      title: given.length ? "Seismic coefficients" : "",
      table: "seismic",
      keys: of("seismic", given.length ? "kh kv" : ownKeys),
    },
    {
      title: "Permanent displacement",
      table: "displacement",
      folded: !isFree(),
      keys: [...when(given.length, ["seismic.tolerable_movement"]), "displacement.limit"],
    },
    { id: "records", keys: ["seismic.records"] },
  ];
}

function codeStep() {
  const basis = valueAt(["checks", "basis"]);
  const eurocode = basis ? spelling(basis) === "eurocode" : valueAt(["seismic", "eurocode"]);
  const reinforced = wallType() !== "gravity";
  return [
    {
      title: "Stability checks",
      table: "checks",
      folded: !isFree(),
      keys: of("checks", eurocode ? "basis design_approach front_soil" : "basis front_soil"),
    },
    {
      title: "Check overall stability",
      table: "overall",
      optional: true,
      kept: 1,
      hidden: !isFree() && valueAt(["overall"]) === undefined,
    },
    {
      title: reinforced ? "Design the reinforcement" : "Check the plain concrete",
      table: "concrete",
      optional: true,
      kept: 1,
      keys: of("concrete", reinforced ? "code strength steel cover" : "code strength"),
    },
    { title: "Methods and research options", table: "", folded: true },
  ];
}

const resultsStep = () => [
  {
    id: "title-block",
    title: "Title block",
    keys: ["project", "job_number", "revision", "firm", "logo", "author", "checker"],
  },
  { id: "downloads", title: "Downloads", lead: downloadsPanel },
];

/** Each step's name, and the function that returns its groups for the case as it stands. */
export const STEPS = {
  Wall: wallStep,
  Ground: groundStep,
  Loads: loadsStep,
  Earthquake: earthquakeStep,
  Code: codeStep,
  Results: resultsStep,
};
