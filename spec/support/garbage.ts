import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Waits a turn first, because a WeakRef keeps its target alive until the end of the turn in which it was used. */
export async function collectGarbage() {
  setFlagsFromString('--expose-gc');
  await new Promise((resolve) => setTimeout(resolve, 1));
  runInNewContext('gc')();
}

/** Tries several times, because the engine's background compiler can hold an object for a moment. */
export async function isCollected(reference: WeakRef<object>) {
  for (let tries = 0; tries < 5; tries++) {
    await collectGarbage();
    if (!reference.deref()) return true;
  }
  return false;
}
