import { environmentHas } from './host.js';

/**
 * Marks an error as the library's. Under `--parallel`, Mocha sends the reporter only an error's enumerable fields, so
 * the mark is enumerable there. Anywhere else an enumerable field would be printed.
 */
export function markAsOwn(error: Error): void {
  Object.defineProperty(error, 'library', { value: 'charmest', enumerable: isInMochaWorker(), configurable: true });
}

export function isOwnError(error: unknown): error is Error {
  return Object.getOwnPropertyDescriptor(Object(error), 'library')?.value === 'charmest';
}

export function isInMochaWorker(): boolean {
  return environmentHas('MOCHA_WORKER_ID');
}
