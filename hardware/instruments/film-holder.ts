import type { Picture } from '../common/picture.ts';
import { KeptLight } from '../crt/vector-afterglow.ts';
import { type GlassArea, VectorFilm, WHOLE_SCREEN } from '../crt/vector-film.ts';

/** A camera's film for vector pictures. A film is large, so it is kept from one picture to the next. */
export class FilmHolder {
  readonly kept = new KeptLight();
  private film: VectorFilm | null = null;
  /** The values that the light on the film depends on. It is null if the film will not be developed again. */
  private subject: readonly unknown[] | null = null;

  /** Gives a blank film of the picture's size. `subject` identifies what will be put on it, so that `holding` can find it. */
  load({ width, height }: Picture, viewport: GlassArea = WHOLE_SCREEN, subject: unknown[] | null = null): VectorFilm {
    if (this.film?.width !== width || this.film.height !== height) this.film = new VectorFilm(width, height);
    this.subject = subject;
    this.film.aim(viewport);
    return this.film;
  }

  /** The film, if it has the picture's size and already has this subject on it. */
  holding({ width, height }: Picture, subject: readonly unknown[]): VectorFilm | null {
    const isSame = this.subject?.every((value, index) => value === subject[index]);
    return isSame && this.film?.width === width && this.film.height === height ? this.film : null;
  }
}
