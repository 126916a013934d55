import type { ComponentChildren, JSX } from "preact";
import { dismiss, notices } from "../state/notices.ts";
import { IconButton } from "./button.tsx";
import { Icon } from "./icon.tsx";

/** An error, in place. */
export function Alert(props: {
  children: ComponentChildren;
  action?: ComponentChildren;
}): JSX.Element {
  return (
    <div class="alert" role="alert">
      <Icon name="warning" />
      <p>{props.children}</p>
      {props.action}
    </div>
  );
}

export function Notices(): JSX.Element {
  const error = notices.value.find(({ kind }) => kind === "error");
  const info = notices.value.find(({ kind }) => kind === "info");
  return (
    <div class="notices">
      {error && (
        <Alert action={<IconButton icon="close" label="Dismiss" onClick={() => dismiss(error)} />}>
          {error.text}
        </Alert>
      )}
      <div role="status">{info && <p class="toast">{info.text}</p>}</div>
    </div>
  );
}
