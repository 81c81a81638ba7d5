/**
 * This file turns statecharts into transition tables. A live XState actor is too slow for a beam that changes phase
 * 126,000 times a second, so each part of the machine walks a table that is made from its chart at start-up.
 */
import { type AnyStateMachine, type AnyStateNode, initialTransition, type StateValue, transition } from 'xstate';

/** This is one state of a chart. A reference to it is the whole control state of a part of the machine. */
export interface ChartState<Value, Event extends string> {
  readonly value: Value;
  /** This maps each event to the state that it leads to. An event that the chart does not take here has none. */
  readonly next: Readonly<Partial<Record<Event, ChartState<Value, Event>>>>;
}

/**
 * Walks a chart once with XState's pure `transition`, and gives its initial state, linked to all the others.
 * A table holds only states and plain transitions, so a chart that has anything else is refused.
 */
export function tabulate<Value extends StateValue, Event extends string>(
  chart: AnyStateMachine,
): ChartState<Value, Event> {
  if (chart.config.context !== undefined) throw new Error(`A table cannot hold the context of ${chart.id}.`);
  checkState(chart.root);
  const states = new Map<string, ChartState<Value, Event>>();

  function visit(snapshot: ReturnType<AnyStateMachine['resolveState']>): ChartState<Value, Event> {
    const key = JSON.stringify(snapshot.value);
    const known = states.get(key);
    if (known) return known;
    const next: Partial<Record<Event, ChartState<Value, Event>>> = {};
    // Every state lists every event, so that all have one layout and the compiler can read a transition directly.
    for (const type of chart.events as Event[]) next[type] = undefined;
    const state = Object.freeze({ value: snapshot.value as Value, next });
    states.set(key, state);
    for (const type of chart.events as Event[]) {
      if (snapshot.can({ type })) next[type] = visit(transition(chart, snapshot, { type })[0]);
    }
    return state;
  }

  return visit(initialTransition(chart)[0]);
}

function checkState(node: AnyStateNode): void {
  const { config } = node;
  const transitions = [...node.transitions.values()].flat();
  const features = {
    'a delay': config.after !== undefined,
    'an actor': config.invoke !== undefined,
    'a transition with no event': config.always !== undefined,
    'a history or final state': node.type === 'history' || node.type === 'final',
    'a wildcard event': transitions.some(({ eventType }) => eventType.includes('*')),
    'a guard': transitions.some(({ guard }) => guard !== undefined),
    'an action': [node.entry, node.exit, node.initial.actions, ...transitions.map(({ actions }) => actions)].some(
      (actions) => actions.length > 0,
    ),
  };
  for (const [feature, isUsed] of Object.entries(features)) {
    if (isUsed) throw new Error(`A table cannot hold ${feature}, and ${node.id} has one.`);
  }
  for (const child of Object.values<AnyStateNode>(node.states)) checkState(child);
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

export function takes<Value, Event extends string>(state: ChartState<Value, Event>, event: NoInfer<Event>): boolean {
  return state.next[event] !== undefined;
}

/** Takes a transition if the chart has one for this event, and otherwise stays in the same state. */
export function offer<Value, Event extends string>(
  state: ChartState<Value, Event>,
  event: NoInfer<Event>,
): ChartState<Value, Event> {
  return state.next[event] ?? state;
}
