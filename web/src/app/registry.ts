/** The page's modes and panels, in the order shown. */

import { demandsPanel } from "../features/demands/demands-panel.tsx";
import { challengeMode } from "../modes/challenge/challenge-mode.tsx";
import { compareMode } from "../modes/compare/compare-mode.tsx";
import { editMode } from "../modes/edit/edit-mode.tsx";
import { experimentsMode } from "../modes/experiments/experiments-mode.tsx";
import { explainMode } from "../modes/explain/explain-mode.tsx";
import { solveMode } from "../modes/solve/solve-mode.tsx";
import { whatIfMode } from "../modes/what-if/what-if-mode.tsx";
import type { Mode, Panel } from "../state/modes.ts";
import { modelPanel } from "../widgets/model-control.tsx";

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
  modelPanel,
  demandsPanel,
];
