const LONGEST_QUOTE = 60;
const EXAMPLES = 3;

/** Quotes a value from the file, cut short and with control characters made visible. */
export function quote(value: unknown): string {
  if (typeof value !== "string")
    return (JSON.stringify(value) ?? "nothing").slice(0, LONGEST_QUOTE);
  return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}

/** The first few values, quoted. */
export function examples(values: readonly unknown[], most = EXAMPLES): string {
  return values.slice(0, most).map(quote).join(", ") + (values.length > most ? ", …" : "");
}
