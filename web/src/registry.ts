/** The page's modes and panels, in the order shown. */

import { compareMode } from "./compare/compare-mode.tsx";
import { editMode } from "./edit/edit-mode.tsx";
import type { Mode, Panel } from "./shell/extension.ts";
import { solveMode } from "./solve/solve-mode.tsx";

// biome-ignore format: one to a line
export const modes: Mode[] = [
  solveMode,
  compareMode,
  editMode,
];

// biome-ignore format: one to a line
export const panels: Panel[] = [
];
