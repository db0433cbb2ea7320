/** A recursive function written as a generator: it yields each recursive call, and receives that call's result. */
export type Recursion<T> = Generator<Recursion<T>, T, T>;

/** Runs it with an explicit stack, so that any depth works. */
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
