import type { ComponentChildren, JSX } from "preact";
import { showError } from "../../state/notices.ts";
import { Button } from "../../ui/button.tsx";

interface Props {
  title: string;
  hint: string;
  /** Controls on a line of their own. */
  options?: ComponentChildren;
  children: ComponentChildren;
}

/** One row of the Export dialog. */
export function Offer({ title, hint, options, children }: Props): JSX.Element {
  return (
    <div class="offer">
      <div>
        <h3>{title}</h3>
        <p class="hint">{hint}</p>
      </div>
      <div class="row">{children}</div>
      {options && <div class="row offer-options">{options}</div>}
    </div>
  );
}

/** A button whose failure is shown. Without `act`, it is disabled. */
export function Saves({ act, children }: { act?: () => unknown; children: string }): JSX.Element {
  return (
    <Button disabled={!act} onClick={() => Promise.resolve().then(act).catch(showError)}>
      {children}
    </Button>
  );
}
