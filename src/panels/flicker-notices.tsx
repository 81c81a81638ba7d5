import type { JSX } from 'preact';

export function FlickerNotices(): JSX.Element {
  return <p>Flicker is shown by a stand-in, within the flash limit.</p>;
}
