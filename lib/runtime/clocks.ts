/** Calls back after a delay, and returns how to cancel that. */
export type Clock = (delay: number, callback: () => void) => () => void;

/** A timer with a longer delay fires at once. */
export const MAX_DELAY = 0x7fffffff;

// Saved when the module loads, so that fake timers which a test installs later cannot stop a timeout.
const host = /* @__PURE__ */ (() => ({
  start: setTimeout.bind(globalThis),
  stop: clearTimeout.bind(globalThis),
  // Jest 26 has no `performance`.
  now: typeof performance === 'undefined' ? Date.now.bind(Date) : performance.now.bind(performance),
  setTimeout,
  Date,
}))();

export function millisecondsNow(): number {
  return host.now();
}

/** Whether a test has replaced the timers since this module was loaded, with fake ones or with a spy. */
export function areTimersReplaced(): boolean {
  return setTimeout !== host.setTimeout;
}

/**
 * The time that such timers show, if they show any. Those of Sinon, Jest and Vitest have a clock, and most replace
 * `Date`.
 */
export function replacedTimeNow(): unknown {
  if (!areTimersReplaced()) return undefined;
  return (setTimeout as { clock?: { now?: unknown } }).clock?.now ?? (Date === host.Date ? undefined : Date.now());
}

/** The host's timers, which are fake if a test installed those before this module was loaded. */
export const hostClock: Clock = (delay, callback) => {
  const handle = host.start(callback, delay);
  return () => host.stop(handle);
};

interface Waiting {
  waitAsync?(cell: Int32Array, index: number, value: number, timeout: number): { value: unknown };
}

/** A timer that fake timers do not replace. */
export const realClock: Clock = (delay, callback) => {
  let isCancelled = false;
  // Neither `waitAsync` nor `AbortSignal.timeout` keeps Node running, but an open port does.
  const channel = typeof MessageChannel === 'function' ? new MessageChannel() : undefined;
  (channel?.port1 as EventTarget | undefined)?.addEventListener('message', callback);
  const cell = typeof SharedArrayBuffer === 'function' ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  const cancel = (): void => {
    isCancelled = true;
    channel?.port1.close();
    if (cell) Atomics.notify(cell, 0);
  };
  const fire = (): void => {
    if (!isCancelled) callback();
    cancel();
  };
  const waiting = cell && (Atomics as Waiting).waitAsync?.(cell, 0, 0, delay);
  if (waiting) void (async () => (await waiting.value, fire()))();
  else AbortSignal.timeout(delay).addEventListener('abort', fire);
  return cancel;
};
