import { type AnyStateMachine, initialTransition, type StateValue, transition } from 'xstate';

/** One state of a chart. A part keeps a reference to one of these as its whole control state. */
export interface ChartState<Value, Event extends string> {
  readonly value: Value;
  /** Where each event leads. An event that the chart does not take here is absent. */
  readonly next: Readonly<Partial<Record<Event, ChartState<Value, Event>>>>;
}

/**
 * Walks a chart once with XState's pure `transition` and gives its initial state, linked to all the others.
 * A live actor is too slow for a beam that changes phase 126,000 times a second.
 * The chart must have no context and no guards: a table cannot hold them.
 */
export function tabulate<Value extends StateValue, Event extends string>(
  chart: AnyStateMachine,
): ChartState<Value, Event> {
  const states = new Map<string, ChartState<Value, Event>>();

  function visit(snapshot: ReturnType<AnyStateMachine['resolveState']>): ChartState<Value, Event> {
    const key = JSON.stringify(snapshot.value);
    const known = states.get(key);
    if (known) return known;
    const next: Partial<Record<Event, ChartState<Value, Event>>> = {};
    const state = Object.freeze({ value: snapshot.value as Value, next });
    states.set(key, state);
    for (const type of chart.events as Event[]) {
      if (snapshot.can({ type })) next[type] = visit(transition(chart, snapshot, { type })[0]);
    }
    return state;
  }

  return visit(initialTransition(chart)[0]);
}

/** Takes a transition. Sending an event that the chart does not take is a fault in the emulator. */
export function send<Value, Event extends string>(
  state: ChartState<Value, Event>,
  event: NoInfer<Event>,
): ChartState<Value, Event> {
  const next = state.next[event];
  if (!next) throw new Error(`The chart takes no ${event} in state ${JSON.stringify(state.value)}`);
  return next;
}
