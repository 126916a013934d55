/** Labelled form controls. */

import type { ComponentChildren, JSX } from "preact";
import { useId, useState } from "preact/hooks";

export const isTyping = (target: EventTarget | null): boolean =>
  target instanceof Element &&
  target.matches("textarea, input:not([type=range], [type=checkbox], [type=radio], [type=file])");

interface Labelled {
  label: string;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  id?: string;
}

interface ChoiceProps<T extends string> extends Labelled {
  value: T;
  /** From value to text. */
  options: Partial<Record<T, string>>;
  onChange: (value: T) => void;
}

function Field(props: Labelled & { id: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="field">
      <label for={props.id} class={props.hideLabel ? "visually-hidden" : undefined}>
        {props.label}
      </label>
      {props.children}
    </div>
  );
}

interface SelectProps<T extends string> extends ChoiceProps<T> {
  /** So many options come first, and the rest stand below under "More". */
  leading?: number;
}

export function Select<T extends string>(props: SelectProps<T>): JSX.Element {
  const ownId = useId();
  const { id = ownId, value, options, leading = Infinity, onChange } = props;
  const all = Object.entries<string | undefined>(options).map(([option, text]) => (
    <option key={option} value={option}>
      {text}
    </option>
  ));
  return (
    <Field {...props} id={id}>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value as T)}>
        {all.slice(0, leading)}
        {all.length > leading && <optgroup label="More">{all.slice(leading)}</optgroup>}
      </select>
    </Field>
  );
}

/** A few choices side by side. The label is for screen readers. */
export function Segmented<T extends string>(props: ChoiceProps<T>): JSX.Element {
  return (
    <fieldset class="segmented" aria-label={props.label}>
      {Object.entries<string | undefined>(props.options).map(([option, text]) => (
        <button
          key={option}
          type="button"
          aria-pressed={option === props.value}
          onClick={() => props.onChange(option as T)}
        >
          {text}
        </button>
      ))}
    </fieldset>
  );
}

interface NumberProps extends Labelled {
  value: number;
  min?: number;
  max?: number;
  /** Allows fractions. */
  real?: boolean;
  /** Called on Enter or on leaving the field, and only with a value within the limits. */
  onChange: (value: number) => void;
}

export function NumberField(props: NumberProps): JSX.Element {
  const ownId = useId();
  const { id = ownId, value, min, max, real, onChange } = props;
  const [typed, setTyped] = useState<string>();
  return (
    <Field {...props} id={id}>
      <input
        id={id}
        type="number"
        required
        value={typed ?? value}
        min={min}
        max={max}
        step={real ? "any" : 1}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onBlur={() => setTyped(undefined)}
        onChange={({ currentTarget: input }) => {
          if (!input.reportValidity()) return;
          setTyped(undefined);
          onChange(input.valueAsNumber);
        }}
      />
    </Field>
  );
}

interface TextProps extends Labelled {
  value: string;
  placeholder?: string;
  /** Called on Enter or on leaving the field. */
  onChange: (value: string) => void;
}

export function TextField(props: TextProps): JSX.Element {
  const ownId = useId();
  const { id = ownId, value, placeholder, onChange } = props;
  const [typed, setTyped] = useState<string>();
  return (
    <Field {...props} id={id}>
      <input
        id={id}
        type="text"
        autocomplete="off"
        value={typed ?? value}
        placeholder={placeholder}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onBlur={() => setTyped(undefined)}
        onChange={(event) => {
          setTyped(undefined);
          onChange(event.currentTarget.value);
        }}
      />
    </Field>
  );
}

interface CheckboxProps {
  label: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ label, checked, onChange }: CheckboxProps): JSX.Element {
  return (
    <label class="checkbox">
      <input
        type="checkbox"
        checked={checked}
        onChange={(e) => onChange(e.currentTarget.checked)}
      />
      {label}
    </label>
  );
}
