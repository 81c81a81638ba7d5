/** These keys work anywhere on the page, unless the control in focus has its own use for them. */
import { signal } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';

interface KeyBinding {
  /** The keys have the names that `KeyboardEvent.key` gives them. */
  readonly keys: readonly string[];
  /** The help dialog shows this description. */
  readonly does: string;
  readonly run: (event: KeyboardEvent) => void;
  readonly release?: (event: KeyboardEvent) => void;
}

const groups = signal<readonly { current: readonly KeyBinding[] }[]>([]);

export const keyBindings = (): KeyBinding[] => groups.value.flatMap((group) => group.current);

/** Binds keys for as long as the component is on the page. The latest binding of a key wins. */
export function useKeys(bindings: readonly KeyBinding[]): void {
  const group = useRef(bindings);
  group.current = bindings;
  useEffect(() => {
    groups.value = [...groups.peek(), group];
    return () => {
      groups.value = groups.peek().filter((each) => each !== group);
    };
  }, []);
}

/** A button that was clicked keeps the focus, but its user does not expect Space to press it again. */
let wasFocusedByPointer = false;

export const isPointerInUse = (): boolean => wasFocusedByPointer;

const TEXT_ENTRY = 'textarea, [contenteditable="true"], input:not([type=range], [type=radio], [type=checkbox])';

function belongsToControl({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest(`dialog:modal, ${TEXT_ENTRY}`)) return true;
  const isArrow = /^(Arrow|Page|Home|End)/.test(key);
  if (isArrow && target.matches('[type=range], select')) return true;
  if (wasFocusedByPointer) return false;
  if (target.matches('select')) return true;
  return isArrow
    ? target.matches('[type=radio], .scrolls')
    : key === ' ' && target.matches('button, summary, [type=checkbox]');
}

function bindingFor(event: KeyboardEvent): KeyBinding | undefined {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || belongsToControl(event)) return;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const binding = keyBindings().findLast(({ keys }) => keys.includes(key));
  if (binding) event.preventDefault();
  return binding;
}

export function listenToKeys(): void {
  addEventListener('pointerdown', () => {
    wasFocusedByPointer = true;
  });
  addEventListener('keydown', (event) => {
    if (event.key === 'Tab') wasFocusedByPointer = false;
    bindingFor(event)?.run(event);
  });
  addEventListener('keyup', (event) => bindingFor(event)?.release?.(event));
}
