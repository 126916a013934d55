import { signal } from "@preact/signals";

export interface Notice {
  /** An error stays until dismissed, in an element with role="alert". */
  kind: "error" | "info";
  text: string;
}

const INFO_MS = 4000;

export const notices = signal<Notice[]>([]);

export function dismiss(notice: Notice): void {
  notices.value = notices.peek().filter((other) => other !== notice);
}

export function dismissErrors(): void {
  notices.value = notices.peek().filter(({ kind }) => kind !== "error");
}

function show(notice: Notice): Notice {
  notices.value = [...notices.peek().filter(({ kind }) => kind !== notice.kind), notice];
  return notice;
}

export function notify(text: string): void {
  const notice = show({ kind: "info", text });
  setTimeout(() => dismiss(notice), INFO_MS);
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

export function showError(error: unknown): void {
  show({ kind: "error", text: messageOf(error) });
}
