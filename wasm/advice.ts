/** What `advise` answers. docs/json-api.md is the reference. */

import type { MessagePart, Result } from "./result.ts";

/** New routers, and what comes of them. */
export interface Purchase {
  /** The least budget that allows them: their number, and under `countSource` one more. */
  k: number;
  diffusing: string[];
  load: number;
  /** With prices: the load times its price, and the prices of the routers. */
  cost?: number;
  /** With prices: the routers' part of `cost`. */
  routerCost?: number;
}

/** The best purchase found under one routing. */
export interface Recommendation extends Purchase {
  /** The choice itself is proved, and so is its load. Under a tree routing, for these trees. */
  optimal: boolean;
  /** With prices: no purchase costs less. */
  costBound?: number;
  /** Without prices: no smaller budget can be light enough. */
  kBound?: number;
  /** Without prices: no plan with this budget is lighter. */
  loadBound?: number;
  /** The plan, as `solve` gives it for this `placement`. Absent from an answer under way. */
  result?: Result;
}

/** The best plan known for one budget. */
export interface Budget {
  k: number;
  /** Null where there is no plan, or none was found. */
  load: number | null;
  /** Equal to `load` where that is proved, also if null. */
  bound: number | null;
  /** Empty where there is no plan. */
  diffusing: string[];
  /** The routers of the row before that this one gives up. Absent where there is none. */
  removed?: string[];
  /** With `removed`, where known: the least load found that keeps them all, and adds to them. */
  stagedLoad?: number;
}

export interface Advice {
  /** With prices, the cheapest purchase. Without, the fewest routers that reach `enoughLoad`. */
  recommended: Recommendation;
  /** The best plan with the fewest new routers: none, unless a reach needs some. */
  leastPurchase: Purchase;
  /**
   * Under a routing other than "joint": the fewest routers with which that is as light as
   * `recommended`; with prices, its cheapest purchase. An answer under way may lack it.
   */
  withFreeRoutes?: Recommendation;
  /** From k = 0 to the last budget that lowers the load. */
  budgets: Budget[];
  /** The load may fall further after the last row. */
  cutShort?: true;
  /** Unicast on shortest paths. Absent where a given tree that is cut serves fewer destinations. */
  baselineLoad?: number;
  /** The least load found with any number of routers. */
  leastLoad: number;
  /** Without prices: the load that takes 90% of the saving from `startLoad` down to `leastLoad`. */
  enoughLoad?: number;
  /** Without prices: the least purchase's load, or plain unicast if a tree starts above that. */
  startLoad?: number;
  /** Present where the search was stopped early; the advice is its best so far. */
  cancelled?: true;
  warnings: string[];
  warningParts?: MessagePart[][];
}
