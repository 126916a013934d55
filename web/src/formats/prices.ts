/** Prices as people write them, such as "12 000" and "€12,000", and the headings above them. */

import {
  type DecimalMark,
  decimalMarkShown,
  EITHER_WAY,
  isBlank,
  markOf,
  withMark,
} from "./numbers.ts";
import { quote, wordsOf } from "./wording.ts";

const CURRENCY = String.raw`[A-Za-z]{0,3}\p{Sc}|k?[A-Z]{3}|[Ee]uros?|eur|usd|gbp|chf|[Dd]ollars?|kr\.?|zł|Kč|Ft|Fr\.|Rs\.?`;
const NUMBER = String.raw`[.,]?\d(?:[\d.,'’]|\s(?=\d{3}))*?(?:[eE][+-]?\d+)?`;
/** A sign may stand on either side of the currency. */
const PRICE = new RegExp(
  String.raw`^([+−-]?)(?:(${CURRENCY})\s?)?([+−-]?)(${NUMBER})(?:\s?(${CURRENCY}))?$`,
  "u",
);
const CURRENCY_IN_HEADING = new RegExp(String.raw`(?<!\p{L})(?:${CURRENCY})(?!\p{L})`, "gu");
const LONGEST_PRICE = 64;

const PRICE_WORD = /^(?:router)?(?:prices?|preise?|prix|precios?|prezzo|preco)$/;
const COST_WORD = /^(?:router)?(?:costs?|capex|kosten|couts?|cost[eo]|custo)$/;
const ROUTER_WORD = /^(?:router|routeur)/;
const FILLER =
  /^(?:site|node|standort|diffusing|new|own|unit|total|purchase|install(?:ation)?|per|pro|par|of|an?|the|for|at|in|en|du|de|properties)$/;

/** The rank of a heading such as "cost", which outside a table of nodes may mean anything. */
export const COST_RANK = 2;

let codes: Set<string> | undefined;

/** Three capitals may be any word. */
function isCurrency(word: string): boolean {
  if (!/^k?[A-Z]{3}$/.test(word)) return true;
  codes ??= new Set(Intl.supportedValuesOf("currency"));
  return codes.has(word.slice(-3));
}

const currencyIn = (heading: string): string | undefined =>
  heading.slice(0, 100).match(CURRENCY_IN_HEADING)?.find(isCurrency);

/** Every node of a file repeats the same few headings. */
const ranks = new Map<string, number | undefined>();
const MOST_REMEMBERED = 1000;

/** How surely a heading means a router's price at a node, from 0. */
export function priceRank(heading: string): number | undefined {
  if (ranks.size > MOST_REMEMBERED) ranks.clear();
  if (!ranks.has(heading)) ranks.set(heading, rankOf(heading));
  return ranks.get(heading);
}

function rankOf(heading: string): number | undefined {
  const words = wordsOf(heading.replace(currencyIn(heading) ?? "", " "));
  const meant = words.filter((word) => !FILLER.test(word) && !/^(?:router|routeur)$/.test(word));
  const [word = ""] = meant;
  if (meant.length !== 1 || !(PRICE_WORD.test(word) || COST_WORD.test(word))) return undefined;
  if (words.some((one) => ROUTER_WORD.test(one))) return 0;
  return PRICE_WORD.test(word) ? 1 : COST_RANK;
}

/** The index of the heading that most surely means a price, or -1. */
export function priceColumnIn(headings: string[]): number {
  const own = headings.map((heading) => priceRank(heading) ?? Infinity);
  return own.indexOf(own.reduce((least, rank) => Math.min(least, rank), COST_RANK));
}

export interface Price {
  value: number;
  currency?: string;
  /** Its one mark could have been read the other way. */
  isGuess?: boolean;
}

/**
 * A price, or what is wrong with it. `shown` is the decimal mark of the prices around it. Without
 * one, "12,000" is twelve thousand, and so is "12.000" beside a currency or where `commas` are usual.
 */
export function readPrice(cell: unknown, shown?: DecimalMark, commas = false): Price | string {
  const text = typeof cell === "string" || typeof cell === "number" ? String(cell).trim() : "";
  // In "500,-" the dash means no cents.
  const match =
    text.length <= LONGEST_PRICE ? PRICE.exec(text.replace(/(?<=\d[.,])[-–](?!\d)/, "00")) : null;
  const [, sign = "", before, lateSign = "", digits = "", after] = match ?? [];
  const currency = before ?? after;
  const own = typeof cell === "number" ? "." : markOf(digits);
  const isGuess = !own && !shown && EITHER_WAY.test(digits);
  const usual = isGuess && digits.includes(".") && (commas || currency) ? "," : ".";
  const value = withMark(digits, own ?? shown ?? usual);
  if (!Number.isFinite(value) || (currency && !isCurrency(currency))) return "is not a number";
  if (value > 0 && /[−-]/.test(sign + lateSign)) return "is negative";
  return { value, currency, isGuess };
}

export interface PriceColumn {
  /** Undefined for a blank. */
  values: (number | undefined)[];
  /** Where the cells or the heading state one. */
  currency?: string;
  /** What had to be assumed about the spelling. */
  guess?: string;
}

const SIGNS: Record<string, string> = { eur: "€", euro: "€", euros: "€", gbp: "£", usd: "$" };
const signOf = (currency: string): string => SIGNS[currency.toLowerCase()] ?? currency;

/** `fail` gets the index of a cell that is no price, and the cause. */
export function readPrices(
  heading: string,
  cells: unknown[],
  commas: boolean,
  fail: (index: number, cause: string) => never,
): PriceColumn {
  const shown = decimalMarkShown(
    cells.map((cell) => typeof cell === "string" && cell.match(/\d[\d.,]*\d/)?.[0]),
  );
  let currency = currencyIn(heading);
  let guess: string | undefined;
  const values = cells.map((cell, index) => {
    if (isBlank(cell)) return undefined;
    const price = readPrice(cell, shown, commas);
    if (typeof price === "string") return fail(index, price);
    currency ??= price.currency;
    if (currency && price.currency && signOf(price.currency) !== signOf(currency)) {
      fail(index, `is not in ${currency}, as the others are`);
    }
    if (price.isGuess) guess ??= `Read the price ${quote(cell)} as ${price.value}.`;
    return price.value;
  });
  return { values, currency, guess };
}
