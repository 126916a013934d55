import type { ComponentChildren, JSX } from "preact";
import { Icon, type IconName } from "./icon.tsx";

interface Common {
  onClick?: (event: MouseEvent) => void;
  disabled?: boolean;
  /** Makes it a toggle. */
  pressed?: boolean;
  class?: string;
  title?: string;
}

interface ButtonProps extends Common {
  children: ComponentChildren;
  icon?: IconName;
  kind?: "primary" | "plain" | "quiet";
  submit?: boolean;
}

export function Button(props: ButtonProps): JSX.Element {
  const { children, icon, kind = "plain", submit, pressed, class: more = "", ...rest } = props;
  return (
    <button
      type={submit ? "submit" : "button"}
      class={`button ${kind} ${more}`}
      aria-pressed={pressed}
      {...rest}
    >
      {icon && <Icon name={icon} />}
      <span>{children}</span>
    </button>
  );
}

export function IconButton(props: Common & { icon: IconName; label: string }): JSX.Element {
  const { icon, label, pressed, title = label, class: more = "", ...rest } = props;
  return (
    <button
      type="button"
      class={`button quiet icon-only ${more}`}
      aria-label={label}
      aria-pressed={pressed}
      title={title}
      {...rest}
    >
      <Icon name={icon} />
    </button>
  );
}
