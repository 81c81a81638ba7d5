/** Draws a statechart from its definition: the states on a ring, with the current one lit. */
import type { JSX } from 'preact';
import type { AnyStateMachine, StateValue } from 'xstate';
import { type Region, regionsOf } from './chart-regions.ts';

type Vector = readonly [number, number];

const WIDTH = 290;
const BOX = { width: 72, height: 22 };
/** How far an arrow bows to its left, where another runs the opposite way. */
const BOW = 17;

const heightOf = ({ states }: Region): number => (states.length <= 2 ? 76 : states.length <= 4 ? 136 : 210);

function centresOf(region: Region): Record<string, Vector> {
  const { states } = region;
  const height = heightOf(region);
  const top = region.name ? 12 : 0;
  const margin = 24;
  const isHub =
    states.length === 5 &&
    states.every((state) =>
      region.transitions.some(({ from, to }) => [from, to].includes(state) && [from, to].includes(states[0])),
    );
  const corner = (index: number): Vector => [
    index % 3 === 0 ? 46 : WIDTH - 46,
    index < 2 ? top + margin : height - margin + 4,
  ];
  const place = (index: number): Vector => {
    if (states.length <= 2) return [index === 0 ? 54 : WIDTH - 54, top / 2 + height / 2];
    if (states.length === 4) return corner(index);
    if (isHub) return index === 0 ? [WIDTH / 2, height / 2] : corner(index - 1);
    const angle = (2 * Math.PI * index) / states.length;
    return [
      WIDTH / 2 + (WIDTH / 2 - 40) * Math.sin(angle),
      height / 2 - 6 - (height / 2 - margin - 4) * Math.cos(angle),
    ];
  };
  return Object.fromEntries(states.map((state, index) => [state, place(index)]));
}

/** Where the line from a box's centre to a point leaves the box. */
function edgeToward([x, y]: Vector, [towardX, towardY]: Vector): Vector {
  const share = Math.min((BOX.width / 2 + 2) / Math.abs(towardX - x), (BOX.height / 2 + 2) / Math.abs(towardY - y));
  return [x + share * (towardX - x), y + share * (towardY - y)];
}

function arrowBetween(
  from: Vector,
  to: Vector,
  bow: number,
): { path: string; label: Vector; tip: Vector; before: Vector } {
  if (from === to) {
    const side = from[1] < 110 ? -1 : 1;
    const [x, y] = [from[0], from[1] + (side * BOX.height) / 2];
    const [before, tip]: Vector[] = [
      [x + 18, y + side * 18],
      [x + 7, y + side * 2],
    ];
    return {
      path: `M${x - 7} ${y}C${x - 18} ${y + side * 18} ${before} ${tip}`,
      label: [x, y + side * 20],
      tip,
      before,
    };
  }
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const normal = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
  const before: Vector = [(from[0] + to[0]) / 2 + bow * normal[0], (from[1] + to[1]) / 2 + bow * normal[1]];
  const [start, tip] = [edgeToward(from, before), edgeToward(to, before)];
  // The labels of opposite arrows lie nearer their own starts, so that they miss each other.
  const share = bow > 0 ? 0.33 : 0.5;
  const along = (axis: number): number =>
    (1 - share) ** 2 * start[axis] + 2 * share * (1 - share) * before[axis] + share ** 2 * tip[axis];
  return { path: `M${start}Q${before} ${tip}`, label: [along(0), along(1)], tip, before };
}

const spaced = (name: string): string => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

function RegionView({ region, current }: { region: Region; current: StateValue | undefined }): JSX.Element {
  const centres = centresOf(region);
  // Events that lead between the same two states share one arrow.
  const routes = new Map(region.transitions.map((transition) => [`${transition.from} ${transition.to}`, transition]));
  const arrows = [...routes.values()].map(({ from, to }) => {
    const alike = region.transitions.filter((other) => other.from === from && other.to === to);
    const event = alike.map((transition) => transition.event).join(', ');
    const hasOpposite = region.transitions.some((other) => other.from === to && other.to === from);
    return { key: from + event, event, ...arrowBetween(centres[from], centres[to], hasOpposite ? BOW : 0) };
  });
  return (
    <svg
      class="statechart"
      viewBox={`0 0 ${WIDTH} ${heightOf(region)}`}
      role="img"
      aria-label={`The states ${region.states.map(spaced).join(', ')}`}
    >
      <text class="region" x={8} y={11}>
        {region.name}
      </text>
      {arrows.map(({ key, path, tip, before }) => (
        <g key={key}>
          <path class="arrow" d={path} />
          <path
            class="arrow-head"
            d="M0 0-7 3v-6z"
            transform={`translate(${tip}) rotate(${(Math.atan2(tip[1] - before[1], tip[0] - before[0]) * 180) / Math.PI})`}
          />
        </g>
      ))}
      {arrows.map(({ key, event, label }) => (
        <text key={key} class="event" x={label[0]} y={label[1]}>
          {event}
        </text>
      ))}
      {region.states.map((state) => (
        <g key={state} class={state === current ? 'current' : undefined} transform={`translate(${centres[state]})`}>
          <rect x={-BOX.width / 2} y={-BOX.height / 2} {...BOX} rx={7} />
          <text>{spaced(state)}</text>
        </g>
      ))}
    </svg>
  );
}

interface StatechartProps {
  readonly chart: AnyStateMachine;
  readonly value: StateValue | null;
  /** Whether to write the chart's name above it, to tell it from another. */
  readonly isTitled?: boolean;
}

export function Statechart({ chart, value, isTitled }: StatechartProps): JSX.Element {
  const currentIn = ({ name }: Region): StateValue | undefined =>
    name && value && typeof value === 'object' ? value[name] : (value ?? undefined);
  return (
    <>
      {isTitled && <h3 class="eyebrow">{chart.id}</h3>}
      {regionsOf(chart).map((region) => (
        <RegionView key={region.name} region={region} current={currentIn(region)} />
      ))}
    </>
  );
}
