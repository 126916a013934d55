import type { ComponentChildren, JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { Alert } from "../ui/notices.tsx";

interface Props {
  label: string;
  /** Starts a sentence about a fault, such as "The reach". */
  subject: string;
  /** From any link, so perhaps no number. */
  value: unknown;
  whole?: boolean;
  /** With one, the field may be left empty. */
  placeholder?: string;
  /** Stands after the field. */
  children?: ComponentChildren;
  /** Called on Enter or on leaving the field, and never with a bad value. */
  onChange: (value?: number) => void;
}

/** Takes a number above 0. */
export function LimitField(props: Props): JSX.Element {
  const { label, subject, value, whole, placeholder, onChange } = props;
  const id = useId();
  const [typed, setTyped] = useState<string>();
  // A fault goes when the value changes by other means, such as Undo.
  const [refused, setRefused] = useState<{ value: unknown }>();
  const isFaulty = refused !== undefined && refused.value === value;

  function take({ valueAsNumber: number, value: text, validity }: HTMLInputElement): void {
    const isCleared = placeholder && !text && !validity.badInput;
    const isGood = isCleared || (number > 0 && (!whole || Number.isInteger(number)));
    setRefused(isGood ? undefined : { value });
    setTyped(undefined);
    if (isGood) onChange(isCleared ? undefined : number);
  }

  return (
    <>
      <div class="field">
        <label for={id}>{label}</label>
        <input
          id={id}
          type="number"
          min={whole ? 1 : 0}
          step={whole ? 1 : "any"}
          placeholder={placeholder}
          value={typed ?? String(value ?? "")}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          onChange={({ currentTarget }) => take(currentTarget)}
        />
      </div>
      {props.children}
      {isFaulty && (
        <Alert>
          {subject} must be a {whole && "whole "}number above 0, so it is unchanged.
        </Alert>
      )}
    </>
  );
}
