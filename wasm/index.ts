/** The engine as other programs import it. The page imports engine.ts, with its stricter `Result`. */

import type { UncheckedLoad } from "./engine.ts";
import type { Result as ResultOf } from "./result.ts";

export * from "./engine.ts";

/**
 * `Result<number>` answers a scenario with no model, and `Result<number | null>` any scenario.
 * Plain `Result` passes for either.
 */
export interface Result<Load extends number | null = UncheckedLoad> extends ResultOf<Load> {}
