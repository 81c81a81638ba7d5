import { setup } from 'xstate';

export const sessionChart = setup({
  types: { events: {} as { type: 'PLAY' | 'PAUSE' | 'STEP' | 'ARRIVE' | 'BREAK' | 'FAULT' | 'LOAD' } },
}).createMachine({
  id: 'session',
  initial: 'paused',
  states: {
    paused: { on: { PLAY: 'running', STEP: 'stepping' } },
    running: { on: { PAUSE: 'paused', BREAK: 'paused', STEP: 'stepping', FAULT: 'faulted' } },
    stepping: { on: { ARRIVE: 'paused', PAUSE: 'paused', LOAD: 'paused', PLAY: 'running' } },
    /** The program has failed while running. Mending it sets the machine going again. */
    faulted: { on: { LOAD: 'running', PLAY: 'running', PAUSE: 'paused', STEP: 'stepping' } },
  },
});
