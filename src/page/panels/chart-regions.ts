import type { AnyStateMachine, AnyStateNode } from 'xstate';

/** A flat set of states. A parallel chart has several, each named; any other has one. */
export interface Region {
  readonly name: string | null;
  /** The initial state first. */
  readonly states: readonly string[];
  readonly transitions: readonly { readonly from: string; readonly to: string; readonly event: string }[];
}

function regionOf(node: AnyStateNode, name: string | null): Region {
  const states: AnyStateNode[] = Object.values(node.states);
  const initial = node.initial.target[0].key;
  const transitions = states.flatMap((state) =>
    [...state.transitions.values()].flat().map(({ target, eventType }) => ({
      from: state.key,
      to: target?.[0].key ?? state.key,
      event: eventType,
    })),
  );
  return { name, states: [...new Set([initial, ...states.map(({ key }) => key)])], transitions };
}

/** A chart's own definition, in the form that it is drawn from. */
export function regionsOf({ root }: AnyStateMachine): Region[] {
  if (root.type !== 'parallel') return [regionOf(root, null)];
  return Object.values<AnyStateNode>(root.states).map((node) => regionOf(node, node.key));
}
