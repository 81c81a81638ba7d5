import type { Diagnostic } from '../../hardware/bus/diagnostics.ts';
import { InputError } from '../../hardware/common/input-error.ts';
import type { InputEvent } from '../../hardware/input/devices.ts';
import type { Assets } from '../../hardware/processor/display-list.ts';
import { mergeSettings, type Settings, validateSettings } from '../../hardware/settings.ts';
import { resolveMode } from '../../hardware/video/modes.ts';
import { assemble } from '../../software/display-list/assembler.ts';
import { findStatement } from '../../software/display-list/program-outline.ts';
import type { Program } from '../../software/display-list/statement.ts';
import type { Change } from '../protocol/messages.ts';
import type { Blueprint } from './runner-messages.ts';

type Listing = Pick<Blueprint, 'source' | 'program'>;

const EMPTY_LISTING: Listing = { source: '', program: assemble('').program as Program };

/** Keeps the last good program and settings, and gives the machines' blueprints. */
export class Loader {
  programErrors: readonly Diagnostic[] = [];
  refusal: string | null = null;
  /** Of each machine. */
  settings: Settings[] = [mergeSettings({}, {})];
  private listing = EMPTY_LISTING;
  private chosen: Partial<Settings> = {};
  private assets: Assets = { pictures: {}, meshes: {} };
  private displays: readonly Partial<Settings>[] = [{}];
  /** A dial stays where it was turned to, and typed text stays typed, when the machine starts again. */
  private readonly heldInputs = new Map<string, InputEvent>();

  /** Takes what is right of a change, and tells whether the machines must be built anew whatever their settings. */
  take(change: Change): boolean {
    const before = this.listing;
    if (change.isNew) this.forget();
    this.assets = change.assets ?? this.assets;
    this.displays = change.displays ?? this.displays;
    let { listing } = this;
    if (change.program !== undefined) {
      const assembly = assemble(change.program);
      this.programErrors = assembly.errors ?? [];
      if (assembly.program) listing = { source: change.program, program: assembly.program };
    }
    this.refusal = change.settings ? this.tryToUse(listing, change.settings) : null;
    if (!change.settings || this.refusal) {
      const message = this.tryToUse(listing, this.chosen);
      if (message)
        this.programErrors = [{ severity: 'error', message, line: machineLineOf(change.program), column: 1 }];
      if (message) this.tryToUse(this.listing, this.chosen);
    }
    return Boolean(change.isNew || change.assets || change.displays) || this.listing !== before;
  }

  hold(event: InputEvent): void {
    if (event.device === 'valuator' || event.device === 'string') this.heldInputs.set(event.device, event);
  }

  get blueprints(): Blueprint[] {
    const { listing, assets, heldInputs } = this;
    return this.settings.map((settings) => ({ ...listing, settings, assets, inputs: [...heldInputs.values()] }));
  }

  private forget(): void {
    this.listing = EMPTY_LISTING;
    this.chosen = {};
    this.heldInputs.clear();
  }

  /** Gives the reason if they make no machine, and then changes nothing. */
  private tryToUse(listing: Listing, chosen: Partial<Settings>): string | null {
    try {
      const valid = validateSettings(chosen);
      const settings = this.displays.map((display) =>
        mergeSettings(listing.program.settings, { ...valid, ...display }),
      );
      for (const each of settings) resolveMode(each);
      Object.assign(this, { listing, chosen: valid, settings });
      return null;
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }
}

const machineLineOf = (source = ''): number => findStatement(source, ['MACHINE'])?.line ?? 1;
