/** The page's modes and panels, in the order shown. */

import { challengeMode } from "./challenge/challenge-mode.tsx";
import { compareMode } from "./compare/compare-mode.tsx";
import { demandsPanel } from "./demands/demands-panel.tsx";
import { editMode } from "./edit/edit-mode.tsx";
import { experimentsMode } from "./experiments/experiments-mode.tsx";
import { explainMode } from "./explain/explain-mode.tsx";
import type { Mode, Panel } from "./shell/extension.ts";
import { solveMode } from "./solve/solve-mode.tsx";
import { whatIfMode } from "./what-if/what-if-mode.tsx";

// biome-ignore format: one to a line
export const modes: Mode[] = [
  solveMode,
  compareMode,
  explainMode,
  challengeMode,
  whatIfMode,
  experimentsMode,
  editMode,
];

// biome-ignore format: one to a line
export const panels: Panel[] = [
  demandsPanel,
];
