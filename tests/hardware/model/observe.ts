/**
 * A whole machine, seen from outside. The tests in this folder reach the hardware only through this file and the
 * library, and take their expected values from docs/model.md and docs/pipeline.md, never from the source.
 */

import { memoryPicture, probe } from '../../../hardware/instruments/measurements.ts';
import { powerOn } from '../../../software/experiment.ts';

export function switchOn(program, settings = {}) {
  return new ObservedMachine(powerOn({ program, settings }));
}

class ObservedMachine {
  #machine;

  constructor(machine) {
    this.#machine = machine;
  }

  get nowNs() {
    return this.#machine.nowNs;
  }

  runTo(timeNs) {
    this.#machine.advanceTo(timeNs);
    return this;
  }

  /** Runs to an instant, and lists each value that `read` gave on the way with the time at which it began. */
  changesUntil(timeNs, read) {
    const changes = [[read(this), this.nowNs]];
    const noteChange = () => {
      if (read(this) !== changes.at(-1)[0]) changes.push([read(this), this.nowNs]);
      return false;
    };
    this.#machine.advanceTo(timeNs, { isEnough: noteChange, seesEachMovement: true });
    return changes;
  }

  input(event) {
    this.#machine.input.apply(event);
    return this;
  }

  /** The mean light of a point in each of `count` steps from now. It runs the machine on. */
  probe(x, y, stepNs, count) {
    return [...probe(this.#machine, x, y, stepNs, count)];
  }

  /** The page on show, through the lookup table. */
  get memory() {
    return memoryPicture(this.#machine);
  }

  /** The value of one of the program's variables. */
  variable(name) {
    const { program, variables } = this.#machine.processor;
    const slot = program.variableNames.findIndex((each) => each.toLowerCase() === name.toLowerCase());
    if (slot < 0) throw new Error(`The program has no variable ${name}.`);
    return variables[slot];
  }

  get refreshes() {
    return this.#machine.display.refreshes;
  }

  /** For how long the host's bus has been in use since power-on. */
  get busBusyNs() {
    return this.#machine.activity.shares('bus', this.nowNs, this.nowNs, 1)[0] * this.nowNs;
  }

  get hostState() {
    return this.#machine.host.state.value;
  }

  /** Of the vertex, assembly, rasterizer and fragment stages. */
  get stageStates() {
    return this.#machine.drawing.pipeline.stageStates;
  }

  /** The phase of each counter, and the beam's place in dots and scan lines from the picture's top-left corner. */
  get rasterBeam() {
    const { state, pattern, position } = this.#machine.display;
    const { across, down } = pattern.deflectionAt(position);
    return { horizontal: state.value.horizontal, vertical: state.value.vertical, across, down };
  }

  /** What the beam is doing, and its place in pixels. */
  get vectorBeam() {
    const { beam, spot } = this.#machine.display;
    return { activity: beam.state.value, x: spot.x, y: spot.y };
  }
}
