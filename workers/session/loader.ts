import type { Diagnostic } from '../../hardware/bus/diagnostics.ts';
import { InputError } from '../../hardware/common/input-error.ts';
import type { InputEvent } from '../../hardware/input/devices.ts';
import { Machine } from '../../hardware/machine.ts';
import type { Assets } from '../../hardware/processor/display-list.ts';
import { mergeSettings, type Settings, validateSettings } from '../../hardware/settings.ts';
import { resolveMode } from '../../hardware/video/modes.ts';
import { assemble } from '../../software/display-list/assembler.ts';
import { findStatement } from '../../software/display-list/program-outline.ts';
import type { Program } from '../../software/display-list/statement.ts';
import type { Change } from '../protocol/messages.ts';

const EMPTY_PROGRAM = assemble('').program as Program;

/** Keeps the last good program and settings, and builds machines from them. */
export class Loader {
  programErrors: readonly Diagnostic[] = [];
  refusal: string | null = null;
  /** Of each machine. */
  settings: Settings[] = [mergeSettings({}, {})];
  private program = EMPTY_PROGRAM;
  private chosen: Partial<Settings> = {};
  private assets: Assets = { pictures: {}, meshes: {} };
  private displays: readonly Partial<Settings>[] = [{}];
  /** A dial stays where it was turned to, and typed text stays typed, when the machine starts again. */
  private readonly heldInputs = new Map<string, InputEvent>();

  /** Takes what is right of a change, and tells whether the machines must be built anew whatever their settings. */
  take(change: Change): boolean {
    const before = this.program;
    if (change.isNew) this.forget();
    this.assets = change.assets ?? this.assets;
    this.displays = change.displays ?? this.displays;
    let { program } = this;
    if (change.program !== undefined) {
      const assembly = assemble(change.program);
      this.programErrors = assembly.errors ?? [];
      program = assembly.program ?? program;
    }
    this.refusal = change.settings ? this.tryToUse(program, change.settings) : null;
    if (!change.settings || this.refusal) {
      const message = this.tryToUse(program, this.chosen);
      if (message)
        this.programErrors = [{ severity: 'error', message, line: machineLineOf(change.program), column: 1 }];
      if (message) this.tryToUse(this.program, this.chosen);
    }
    return Boolean(change.isNew || change.assets || change.displays) || this.program !== before;
  }

  hold(event: InputEvent): void {
    if (event.device === 'valuator' || event.device === 'string') this.heldInputs.set(event.device, event);
  }

  build(): Machine[] {
    return this.settings.map((settings) => {
      const machine = new Machine(this.program, settings, this.assets, true);
      for (const event of this.heldInputs.values()) machine.input.apply(event);
      return machine;
    });
  }

  private forget(): void {
    this.program = EMPTY_PROGRAM;
    this.chosen = {};
    this.heldInputs.clear();
  }

  /** Gives the reason if they make no machine, and then changes nothing. */
  private tryToUse(program: Program, chosen: Partial<Settings>): string | null {
    try {
      const valid = validateSettings(chosen);
      const settings = this.displays.map((display) => mergeSettings(program.settings, { ...valid, ...display }));
      for (const each of settings) resolveMode(each);
      Object.assign(this, { program, chosen: valid, settings });
      return null;
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }
}

const machineLineOf = (source = ''): number => findStatement(source, ['MACHINE'])?.line ?? 1;
