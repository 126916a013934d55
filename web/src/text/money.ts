/** A scenario's prices, and how sums of money are written. */

import type { Prices, Scenario } from "../../../wasm/scenario.ts";
import { formatExactly, formatNumber, numberFormat } from "./numbers.ts";

const LONGEST_CURRENCY = 16;
/** Such as "€" and "US$", which stand before the sum. "k€" and words stand after it. */
const SIGN = /^[A-Z]{0,2}\p{Sc}$/u;

const cents = numberFormat({ minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** They may come from any link. The engine checks the numbers. */
export const pricesOf = ({ prices }: Scenario): Prices =>
  typeof prices === "object" && prices !== null ? prices : {};

export function currencyOf(scenario: Scenario): string {
  const { currency } = pricesOf(scenario);
  return typeof currency === "string" ? currency.trim().slice(0, LONGEST_CURRENCY) : "";
}

/** The prices with some changed; `undefined` removes one. Undefined where none is left. */
export function changedPrices(scenario: Scenario, change: Prices): Prices | undefined {
  const fields = Object.entries({ ...pricesOf(scenario), ...change });
  const kept = fields.filter(([, value]) => value !== undefined);
  return kept.length ? Object.fromEntries(kept) : undefined;
}

function withCurrency(sum: string, scenario: Scenario): string {
  const currency = currencyOf(scenario);
  return SIGN.test(currency) ? `${currency}${sum}` : `${sum} ${currency}`.trim();
}

/** Rounded for reading: 12,346 or 12.50. */
function formatSum(sum: number): string {
  if (sum < 0.1) return formatNumber(sum);
  return sum < 1000 ? cents(sum).replace(/\.00$/, "") : formatNumber(sum);
}

/** Such as "€12,346" or "12.50 CHF". */
export const formatMoney = (sum: number, scenario: Scenario): string =>
  withCurrency(formatSum(sum), scenario);

/** A price that the user gave, in full. */
export function formatPrice(price: number, scenario: Scenario): string {
  return withCurrency(formatExactly(price).replace(/\.\d$/, "$&0"), scenario);
}
