import { FinitudeError } from '../formats/error';

/** A bad argument to a method of `Model`. Programs catch it as a `RangeError` or as a `FinitudeError`. */
export class UsageRangeError extends RangeError {
  readonly status = 'UsageError';

  constructor(readonly reason: string) {
    super(reason);
  }
}

// A class has only one parent, so `instanceof` has to be told of the second.
Object.defineProperty(FinitudeError, Symbol.hasInstance, {
  value(this: unknown, error: unknown): boolean {
    if (this === FinitudeError && error instanceof UsageRangeError) return true;
    return Function.prototype[Symbol.hasInstance].call(this, error);
  },
});
