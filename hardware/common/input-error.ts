/** A place in a text has a line and a column, which both count from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/**
 * This error is for a fault in the user's input. Its message names the cause and is shown as it is, with no stack
 * trace.
 */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly place?: Place,
  ) {
    super(message);
  }
}

/** Returns the result of an action, or the InputError that it throws. */
export function orRefusal<Result>(action: () => Result): Result | InputError {
  try {
    return action();
  } catch (fault) {
    if (fault instanceof InputError) return fault;
    throw fault;
  }
}

/** Restores an InputError that was thrown in a worker. An error loses its class on the way out, but keeps its name. */
export function revivedError(error: unknown): unknown {
  return error instanceof Error && error.name === 'InputError' ? new InputError(error.message) : error;
}
