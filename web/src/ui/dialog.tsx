import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { IconButton } from "./button.tsx";
import { Notices } from "./notices.tsx";

/** One dialog is open at a time. */
export const activeDialog = signal<JSX.Element | undefined>(undefined);

/** Shows an element that renders a `Dialog`. */
export function openDialog(dialog: JSX.Element): void {
  activeDialog.value = dialog;
}

export function closeDialog(): void {
  activeDialog.value = undefined;
}

interface Props {
  title: string;
  wide?: boolean;
  children: ComponentChildren;
}

export function Dialog({ title, wide, children }: Props): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const pressedBackdrop = useRef(false);
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    // Closing it, rather than only removing it, hands the focus back.
    return () => dialog?.close();
  }, []);
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: Escape closes a dialog natively
    <dialog
      ref={element}
      class={wide ? "dialog wide" : "dialog"}
      aria-labelledby={titleId}
      onCancel={(event) => event.target === element.current && closeDialog()}
      onPointerDown={(event) => {
        pressedBackdrop.current = event.target === element.current;
      }}
      onClick={(event) =>
        pressedBackdrop.current && event.target === element.current && closeDialog()
      }
    >
      <div class="dialog-head">
        <h2 id={titleId}>{title}</h2>
        <IconButton icon="close" label="Close" onClick={closeDialog} />
      </div>
      <div class="dialog-body">
        <Notices />
        {children}
      </div>
    </dialog>
  );
}
