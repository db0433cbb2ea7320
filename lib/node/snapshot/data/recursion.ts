/** A recursive function as a generator: it yields each inner call, and is handed that call's result. */
export type Recursion<T> = Generator<Recursion<T>, T, T>;

/** Runs it on a stack of its own, so that any depth is fine. */
export function evaluate<T>(root: Recursion<T>): T {
  const calls = [root];
  let result: T | undefined;
  while (calls.length > 0) {
    const step = calls[calls.length - 1].next(result as T);
    if (step.done) {
      calls.pop();
      result = step.value;
    } else {
      calls.push(step.value);
    }
  }
  return result as T;
}
