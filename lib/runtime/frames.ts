import { type CallSite, callSiteOf } from './stack.js';

/** A place in the code that is running. */
export interface Frame {
  /** Empty for the engine's own code. */
  readonly file: string;
  /** Identifies its function within the file. */
  readonly scope: string;
  readonly line: number;
  readonly column: number;
}

/** The frames of a call site, innermost first. Afterwards, the site's `stack` may no longer be a string. */
export function framesOf(site: CallSite | undefined): Frame[] {
  // On engines without `captureStackTrace`, the first frames are the library's own, so they are of no use.
  if (!site || site instanceof Error) return [];
  const prepare: unknown = Reflect.get(Error, 'prepareStackTrace');
  // V8 formats a stack when it is first read. Taking its raw positions is faster, and needs no source map.
  Reflect.set(Error, 'prepareStackTrace', (_: unknown, frames: NodeJS.CallSite[]) => frames.map(toFrame));
  try {
    const stack = site.stack as string | Frame[] | undefined;
    return typeof stack === 'string' ? stack.split('\n').flatMap((line) => parseFrame(line) ?? []) : (stack ?? []);
  } finally {
    Reflect.set(Error, 'prepareStackTrace', prepare);
  }
}

function toFrame(frame: NodeJS.CallSite): Frame {
  return {
    file: frame.getFileName() || (frame.isEval() && (frame.getScriptHash?.() || frame.getEvalOrigin())) || '',
    scope: `${frame.getEnclosingLineNumber?.()}:${frame.getEnclosingColumnNumber?.()}`,
    line: frame.getLineNumber() ?? 0,
    column: frame.getColumnNumber() ?? 0,
  };
}

/** Reads `at name (file:1:2)`, `at file:1:2` or `name@file:1:2`. */
export function parseFrame(text: string): Frame | undefined {
  const parts =
    /^\s*at (?:async )?(.*?) \((.+):(\d+):(\d+)\)$/.exec(text) ??
    /^\s*at (?:async )?()(.+):(\d+):(\d+)$/.exec(text) ??
    /^(.*?)@(.+):(\d+):(\d+)$/.exec(text);
  return parts ? { scope: parts[1], file: parts[2], line: Number(parts[3]), column: Number(parts[4]) } : undefined;
}

/** Whether `frame` is in the same function as `other` and after it, as the arguments of a call are after its name. */
export function comesAfter(frame: Frame, other: Frame): boolean {
  if (frame.file !== other.file || frame.scope !== other.scope) return false;
  return frame.line === other.line ? frame.column > other.column : frame.line > other.line;
}

/**
 * The current frames, up to the first one outside the library's folder. There may be no such frame if the library is
 * bundled with the test.
 */
export function framesUpToUser(most: number): Frame[] {
  const frames = framesOf(callSiteOf(callSiteOf, most));
  // This function and its caller are both the library's.
  let folder = frames[0]?.file.replace(/[^\\/]*$/, '') ?? '';
  while (folder && !frames[1]?.file.startsWith(folder)) folder = folder.replace(/[^\\/]*.$/, '');
  const first = frames.findIndex(({ file }) => file !== '' && !file.startsWith(folder));
  return first < 0 ? frames : frames.slice(0, first + 1);
}
