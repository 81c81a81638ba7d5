/** A place in a text. Both count from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** A fault in what the user gave us. Its message names the cause and is shown as it is, with no stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly place?: Place,
  ) {
    super(message);
  }
}

/** What an action gives, or the reason for which it refuses. */
export function orRefusal<Result>(action: () => Result): Result | InputError {
  try {
    return action();
  } catch (fault) {
    if (fault instanceof InputError) return fault;
    throw fault;
  }
}
