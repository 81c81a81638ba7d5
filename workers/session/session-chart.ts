/**
 * The session's statechart. It holds all that the transport remembers, and decides what each event does.
 * The session only reports events to it, and runs the machines as its state says.
 */
import { assertEvent, assign, setup } from 'xstate';
import type { Nanoseconds } from '../../hardware/common/units.ts';

/** A run of the beam from one instant to another. */
export interface Step {
  readonly fromNs: Nanoseconds;
  readonly toNs: Nanoseconds;
  /** Whether it ends sooner, at the next instruction. */
  readonly isInstruction: boolean;
}

export interface SessionContext {
  /** The step under way. It is null in every state but `stepping`. */
  readonly step: Step | null;
  /** Whether the beam was put where it is by hand, and so should be shown there. */
  readonly isExamining: boolean;
  /** The message of the run-time error that has stopped play. If the user plays on, it does not stop play again. */
  readonly reportedFault: string | null;
  /** Whether a breakpoint on the first instruction has stopped play, so that the next play must pass it. */
  readonly hasBrokenAtPowerOn: boolean;
}

type SessionEvent =
  | { type: 'PLAY' }
  | { type: 'PAUSE' }
  /** Where `isExamining` is undefined, it stays as it was. `isRewound` says that the machines were taken back first. */
  | { type: 'STEP'; step: Step; isExamining: boolean | undefined; isRewound: boolean }
  /** The step has reached its end. */
  | { type: 'ARRIVE' }
  /** The program has reached a breakpoint. */
  | { type: 'BREAK' }
  /** The machines are at power-on, and the first instruction has a breakpoint. */
  | { type: 'BREAK_AT_POWER_ON' }
  /** A machine's program has failed. This is sent with every frame for as long as that holds. */
  | { type: 'FAULT'; message: string }
  /** The machines were built again. `isNew` says that they are for another experiment. */
  | { type: 'LOAD'; isNew: boolean };

export const sessionChart = setup({
  types: { context: {} as SessionContext, events: {} as SessionEvent },
  guards: {
    isUnreportedFault: ({ context, event }) => event.type === 'FAULT' && event.message !== context.reportedFault,
    isFirstBreakAtPowerOn: ({ context }) => !context.hasBrokenAtPowerOn,
  },
  actions: {
    beginStep: assign(({ context, event }) => {
      assertEvent(event, 'STEP');
      return {
        step: event.step,
        isExamining: event.isExamining ?? context.isExamining,
        // A step may go over an error in either direction, so the next play must stop for it.
        reportedFault: null,
        hasBrokenAtPowerOn: context.hasBrokenAtPowerOn && !event.isRewound,
      };
    }),
    endStep: assign({ step: null }),
    startExamining: assign({ isExamining: true }),
    stopExamining: assign({ isExamining: false }),
    noteBreakAtPowerOn: assign({ hasBrokenAtPowerOn: true }),
    noteFault: assign(({ event }) => {
      assertEvent(event, 'FAULT');
      return { reportedFault: event.message };
    }),
    forgetOldMachines: assign(({ context, event }) => {
      assertEvent(event, 'LOAD');
      return { isExamining: context.isExamining && !event.isNew, reportedFault: null, hasBrokenAtPowerOn: false };
    }),
  },
}).createMachine({
  id: 'session',
  initial: 'paused',
  context: { step: null, isExamining: false, reportedFault: null, hasBrokenAtPowerOn: false },
  states: {
    paused: {
      on: { PLAY: 'running', STEP: 'stepping', LOAD: { actions: 'forgetOldMachines' } },
    },
    running: {
      entry: 'stopExamining',
      on: {
        PAUSE: 'paused',
        STEP: 'stepping',
        BREAK: { target: 'paused', actions: 'startExamining' },
        BREAK_AT_POWER_ON: {
          guard: 'isFirstBreakAtPowerOn',
          target: 'paused',
          actions: ['startExamining', 'noteBreakAtPowerOn'],
        },
        FAULT: { guard: 'isUnreportedFault', target: 'faulted' },
        LOAD: { actions: 'forgetOldMachines' },
      },
    },
    stepping: {
      entry: 'beginStep',
      exit: 'endStep',
      on: {
        ARRIVE: 'paused',
        PAUSE: 'paused',
        PLAY: 'running',
        STEP: { target: 'stepping', reenter: true },
        LOAD: { target: 'paused', actions: 'forgetOldMachines' },
      },
    },
    /** The program has failed while running. Correcting it sets the machine going again. */
    faulted: {
      entry: 'noteFault',
      on: {
        PLAY: 'running',
        PAUSE: 'paused',
        STEP: 'stepping',
        LOAD: { target: 'running', actions: 'forgetOldMachines' },
      },
    },
  },
});
