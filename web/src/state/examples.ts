import examples from "beamfork:examples";
import type { Scenario } from "../../../wasm/scenario.ts";
import { asScenario } from "./shape.ts";

export const FIRST_EXAMPLE = "europe";
/** The built-in talk. */
export const TOUR = "tour-2";
/** It is no longer offered, but links name it. */
const FIRST_TOUR = "tour";

export const isTour = ({ example }: Scenario): boolean =>
  example === TOUR || example === FIRST_TOUR;

/** These lead the gallery; any others follow by name. */
const LEADING = [
  FIRST_EXAMPLE,
  "paper-figure",
  "nsfnet",
  "abilene",
  "waxman-200",
  "greedy-trap",
  TOUR,
];

export const exampleNames: string[] = [...new Set([...LEADING, ...Object.keys(examples)])].filter(
  (name) => name !== FIRST_TOUR,
);

export const exampleScenario = (name: string): Scenario =>
  asScenario({ ...examples[name], example: name });
