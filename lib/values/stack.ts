/** The function at whose caller a stack starts. */
export type Caller = (...args: never) => unknown;

type Engine = Partial<Pick<ErrorConstructor, 'captureStackTrace' | 'stackTraceLimit'>>;

/** Makes an error whose stack starts where `caller` was called. The stack is what an error costs, so it is taken once. */
export function errorAt<E extends Error>(caller: Caller, make: () => E, frames?: number): E {
  const engine: Engine = Error;
  const limit = engine.stackTraceLimit;
  // Frozen intrinsics refuse the change.
  if (!engine.captureStackTrace || !Reflect.set(engine, 'stackTraceLimit', 0)) return make();
  try {
    const error = make();
    engine.stackTraceLimit = frames ?? limit;
    engine.captureStackTrace(error, caller);
    return error;
  } finally {
    engine.stackTraceLimit = limit;
  }
}
