import type { Experiment } from '../formats/project-schema.ts';

export interface Example extends Partial<Pick<Experiment, 'settings' | 'view'>> {
  /** Saved in `view.example`. */
  readonly id: string;
  readonly title: string;
  /** A sentence or two on what to look for. */
  readonly about: string;
  readonly program: string;
}

export function experimentOf({ id, program, settings = {}, view }: Example): Experiment {
  return { program, settings, pictures: {}, meshes: {}, view: { ...view, example: id }, pausedAtNs: null };
}
