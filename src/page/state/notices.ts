import { signal } from '@preact/signals';
import { setAwakeTimeout } from './awake-timeout.ts';

interface Notice {
  readonly text: string;
  /** An error stays until it is dismissed. */
  readonly kind: 'info' | 'error';
  /** This keeps a notice that is not an error on show until it is dismissed. */
  readonly lasts?: boolean;
  readonly action?: { readonly label: string; readonly run: () => void };
}

const SHOWN_MS = 9000;
const MOST_SHOWN = 3;

export const notices = signal<readonly Notice[]>([]);

/** Shows a message that has no place of its own on the page. Returns a function that removes it. */
export function notify(text: string, { kind = 'info', action, lasts }: Partial<Omit<Notice, 'text'>> = {}): () => void {
  const notice = { text, kind, action };
  notices.value = [...notices.peek().filter((shown) => shown.text !== text), notice].slice(-MOST_SHOWN);
  if (kind === 'info' && !lasts) setAwakeTimeout(() => dismiss(notice), SHOWN_MS);
  return () => dismiss(notice);
}

export function dismiss(notice: Notice): void {
  notices.value = notices.peek().filter((shown) => shown !== notice);
}
