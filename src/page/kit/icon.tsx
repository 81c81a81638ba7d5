import type { JSX } from 'preact';

/** Each icon is an outline on a grid of 16 × 16. */
const PATHS = {
  play: 'M5 3v10l8-5z',
  pause: 'M4.5 3.5h1.5v9H4.5zM10 3.5h1.5v9H10z',
  back: 'M10 3.5 5.5 8l4.5 4.5',
  forward: 'M6 3.5 10.5 8 6 12.5',
  first: 'M4 3.5v9M12 3.5 7.5 8l4.5 4.5',
  last: 'M12 3.5v9M4 3.5 8.5 8 4 12.5',
  restart: 'M3 3v3.2h3.2M3.3 6.2A5 5 0 1 1 3.2 9.5',
  close: 'm4 4 8 8M12 4l-8 8',
  check: 'm3 8.5 3.2 3.2L13 4.5',
  expand: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  shrink: 'M6 2.5V6H2.5M13.5 6H10V2.5M10 13.5V10h3.5M2.5 10H6v3.5',
  code: 'M5.5 4.5 2 8l3.5 3.5M10.5 4.5 14 8l-3.5 3.5',
  book: 'M8 4.2C6.5 3 4.3 2.8 2 3.2v9c2.3-.4 4.5-.2 6 1 1.5-1.2 3.7-1.4 6-1v-9c-2.3-.4-4.5-.2-6 1v9',
  help: 'M8 14.3A6.3 6.3 0 1 0 8 1.7a6.3 6.3 0 0 0 0 12.6M6.2 6.3C6.4 4.3 9.8 4.3 9.8 6.4 9.8 7.7 8 7.7 8 9M8 11.2v.1',
  open: 'M2 12.5v-9h4l1.5 1.7H14v7.3z',
  share: 'M8 10V2M5 4.8 8 2l3 2.8M3 8.5v5h10v-5',
  download: 'M8 2v8M5 7.2 8 10l3-2.8M3 11v2.5h10V11',
  copy: 'M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1',
  eye: 'M1.5 8C4.5 2.8 11.5 2.8 14.5 8c-3 5.2-10 5.2-13 0M8 9.8a1.8 1.8 0 1 0 0-3.6 1.8 1.8 0 0 0 0 3.6',
  eyeShut: 'M1.5 6.5c3 4.8 10 4.8 13 0M8 10.2v2.3M4 9.2l-1.3 2M12 9.2l1.3 2',
  alone: 'M8 13.5a5.5 5.5 0 1 0 0-11 5.5 5.5 0 0 0 0 11M6.8 6.5l1.5-1v5',
  lock: 'M3.5 7.5h9v6h-9zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5',
  pin: 'M5.5 2h5M6.3 2v4.2L4 9.5h8L9.7 6.2V2M8 9.5V14',
  plus: 'M8 3v10M3 8h10',
  minus: 'M3 8h10',
  target: 'M8 12.5a4.5 4.5 0 1 0 0-9 4.5 4.5 0 0 0 0 9M8 1.5v4M8 10.5v4M1.5 8h4M10.5 8h4',
};

export function Icon({ name }: { name: keyof typeof PATHS }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} fill={name === 'play' || name === 'pause' ? 'currentColor' : 'none'} />
    </svg>
  );
}
