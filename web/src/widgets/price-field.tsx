import type { JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { type Price, readPrice } from "../formats/prices.ts";
import { formatExactly } from "../text/numbers.ts";
import { Alert } from "../ui/notices.tsx";

/** After a key. A fault waits longer, as "12 0" may be on its way to "12 000". */
const PAUSE_MS = { price: 150, fault: 900 };

interface Props {
  label: string;
  /** Starts a sentence about a fault, such as "The router price of Paris". */
  subject: string;
  /** From any link, so perhaps no number. */
  value: unknown;
  placeholder?: string;
  /** Also calls `onChange` at each pause in typing. */
  live?: boolean;
  /** Called on Enter or on leaving the field; with nothing where that is empty. */
  onChange: (price?: Price) => void;
}

function spelt(value: unknown): string {
  return typeof value === "number" ? formatExactly(value) : String(value ?? "");
}

/** Takes a price as people write it, such as "12 000" or "€12,000". */
export function PriceField(props: Props): JSX.Element {
  const { label, subject, value, placeholder, live, onChange } = props;
  const id = useId();
  const [typed, setTyped] = useState<string>();
  const [fault, setFault] = useState<string>();
  const pause = useRef<ReturnType<typeof setTimeout>>(undefined);

  function take(text: string, isDone: boolean): void {
    const price = text.trim() ? readPrice(text) : undefined;
    const settle = () => {
      if (typeof price === "string") return setFault(`${subject}, “${text.trim()}”, ${price}.`);
      setFault(undefined);
      if (isDone || live) onChange(price);
      if (isDone) setTyped(undefined);
    };
    clearTimeout(pause.current);
    if (isDone) settle();
    else
      pause.current = setTimeout(settle, PAUSE_MS[typeof price === "string" ? "fault" : "price"]);
  }

  return (
    <>
      <div class="field">
        <label for={id}>{label}</label>
        <input
          id={id}
          type="text"
          inputMode="decimal"
          autocomplete="off"
          aria-invalid={fault !== undefined}
          placeholder={placeholder}
          value={typed ?? spelt(value)}
          onInput={({ currentTarget }) => {
            setTyped(currentTarget.value);
            take(currentTarget.value, false);
          }}
          onChange={({ currentTarget }) => take(currentTarget.value, true)}
        />
      </div>
      {fault && <Alert>{fault}</Alert>}
    </>
  );
}
