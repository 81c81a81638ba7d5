import { signal } from '@preact/signals';
import type { FunctionComponent } from 'preact';
import { notify } from '../state/notices.ts';

/** Returns a component whose code is fetched when it is first shown. */
export function lazy<Props extends object>(load: () => Promise<FunctionComponent<Props>>): FunctionComponent<Props> {
  const fetched = signal<FunctionComponent<Props> | null>(null);
  let isAsked = false;
  return (props) => {
    if (!isAsked) {
      isAsked = true;
      load().then(
        (component) => {
          fetched.value = component;
        },
        () => notify('Part of the page could not be fetched. Check the connection, and reload.', { kind: 'error' }),
      );
    }
    const Fetched = fetched.value;
    return Fetched && <Fetched {...props} />;
  };
}
