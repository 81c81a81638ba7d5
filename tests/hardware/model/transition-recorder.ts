/** Notes which transitions of the hardware's charts are taken. A test puts `recording(tabulate)` in place of `tabulate`. */

/** For each chart that has been tabulated, the events that each of its states has been sent. */
const eventsByChart = new Map();

/** A `tabulate` whose tables behave as the real ones do, and note each look-up of a next state. */
export function recording(tabulate) {
  return (chart) => {
    const eventsByValue = new Map();
    const copies = new Map();
    eventsByChart.set(chart, eventsByValue);

    function copyOf(state) {
      if (copies.has(state)) return copies.get(state);
      const [next, events] = [{}, new Set()];
      copies.set(state, Object.freeze({ ...state, next }));
      eventsByValue.set(state.value, events);
      for (const [event, target] of Object.entries(state.next).filter(([, target]) => target)) {
        const copy = copyOf(target);
        Object.defineProperty(next, event, { enumerable: true, get: () => events.add(event) && copy });
      }
      return copies.get(state);
    }

    return copyOf(tabulate(chart));
  };
}

const definedUnder = (node) => [
  ...[...node.transitions.values()].flat(),
  ...Object.values(node.states).flatMap(definedUnder),
];

const nameOf = ({ source, eventType }) => `${source.id}: ${eventType}`;

export const recordedCharts = () => [...eventsByChart.keys()].map(({ id }) => id);

/** Every transition in the charts' definitions that has not been taken so far, as "chart.state: EVENT". */
export function untakenTransitions() {
  return [...eventsByChart].flatMap(([chart, eventsByValue]) => {
    const taken = [...eventsByValue].flatMap(([value, events]) =>
      [...events].flatMap((type) => chart.getTransitionData(chart.resolveState({ value }), { type })),
    );
    return definedUnder(chart.root)
      .filter((transition) => !taken.includes(transition))
      .map(nameOf);
  });
}
