import { outcomesOfCalls } from '../runtime/assertion-context.js';

type Action = (...args: unknown[]) => unknown;

/**
 * Wraps a function under test, to detect whether it is called. Its first call with no arguments is the assertion's
 * single call, which `throws` and `returns` share.
 *
 * @param mayReplay Whether the outcome of another matcher's call may be reused.
 */
export function watchCalls(action: Action, mayReplay: boolean): { readonly proxy: Action; wasCalled: boolean } {
  const apply = (_: Action, receiver: unknown, args: unknown[]): unknown => {
    const outcomes = watch.wasCalled || args.length > 0 ? undefined : outcomesOfCalls();
    watch.wasCalled = true;
    let outcome = mayReplay ? outcomes?.get(action) : undefined;
    try {
      outcome ??= { status: 'fulfilled', value: Reflect.apply(action, receiver, args) };
    } catch (reason) {
      outcome = { status: 'rejected', reason };
    }
    if (!outcomes?.has(action)) outcomes?.set(action, outcome);
    if (outcome.status === 'rejected') throw outcome.reason;
    return outcome.value;
  };
  const construct = (_: Action, args: unknown[]): object => {
    watch.wasCalled = true;
    return Reflect.construct(action, args) as object;
  };
  const watch = { proxy: new Proxy(action, { apply, construct }), wasCalled: false };
  return watch;
}
