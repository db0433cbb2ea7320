import { type CallSite, callSiteOf } from './call-site.js';
import { hostProcess } from './host.js';

// Reads stacks: where their frames start, what each frame says, and whose code it is.

/** A place in a file. Lines and columns count from 1. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
}

export interface Frame extends Position {
  /** A path if the engine gave a `file:` URL. It is empty for the engine's own code. */
  readonly file: string;
  readonly column: number;
  /** Where its function starts, if the engine says so. */
  readonly scope?: string;
  /** Its line of the stack, if that was text. */
  readonly text?: string;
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
    return typeof stack === 'string' ? parseStack({ stack }).filter(({ file }) => file) : (stack ?? []);
  } finally {
    Reflect.set(Error, 'prepareStackTrace', prepare);
  }
}

function toFrame(frame: NodeJS.CallSite): Frame {
  const start = frame.getEnclosingLineNumber?.();
  return {
    file: pathIfFileUrl(
      frame.getFileName() || (frame.isEval() && (frame.getScriptHash?.() || frame.getEvalOrigin())) || '',
    ),
    line: frame.getLineNumber() ?? 0,
    column: frame.getColumnNumber() ?? 0,
    scope: start ? `${start}:${frame.getEnclosingColumnNumber()}` : undefined,
  };
}

/** The frames of an error or a call site as they are printed, which is through any source maps. */
export function parseStack(error: unknown): Frame[] {
  const [stack, message] = ['stack', 'message'].map((key) => textAt(error, key));
  // The message comes first, and may itself quote the frames of another error.
  const start = stack.indexOf(message);
  const lines = stack
    .slice(start < 0 ? 0 : start + message.length)
    .trimEnd()
    .split('\n');
  return lines.slice(lines.findLastIndex((line) => !FRAME.test(line)) + 1).map(parseFrame);
}

function textAt(error: unknown, key: string): string {
  try {
    const text = (error as Record<string, unknown>)[key];
    return typeof text === 'string' ? text : '';
  } catch {
    return '';
  }
}

const FRAME = /^\s+at |@(?:.+:\d+:\d+|\[native code\])?$/;

/** Reads `at name (file:1:2)`, `at file:1:2` or `name@file:1:2`. */
function parseFrame(text: string): Frame {
  const [, file = '', line = 0, column = 0] =
    /^\s+at .*? \((.+):(\d+):(\d+)\)$/.exec(text) ??
    /^\s+at (?:async )?(.+):(\d+):(\d+)$/.exec(text) ??
    /^.*?@(.+):(\d+):(\d+)$/.exec(text) ??
    [];
  return { file: pathIfFileUrl(file), line: Number(line), column: Number(column), text };
}

function pathIfFileUrl(file: string): string {
  if (!file.startsWith('file://')) return file;
  try {
    // A loader may add a query, and a path on Windows has a drive or a host.
    const { host, pathname } = new URL(file);
    return (host && `//${host}`) + decodeURIComponent(pathname).replace(/^\/(?=\w:)/, '');
  } catch {
    return file;
  }
}

/** Whose code a frame runs. `host` is the engine, or a module of Node. */
export function ownerOf({ file }: Pick<Frame, 'file'>): 'user' | 'library' | 'package' | 'host' {
  if (file === '' || /^(?:node:|ext:|native$|eval at )/.test(file)) return 'host';
  const path = file.replaceAll('\\', '/');
  if (/(^|\/)node_modules\/charmest\//.test(path) || isInOwnFolder(path)) return 'library';
  return /(^|\/)node_modules\//.test(path) ? 'package' : 'user';
}

let ownFolder: string | undefined;

/** A linked copy is not in `node_modules`. If the library was bundled with a test, their frames cannot be told apart. */
function isInOwnFolder(path: string): boolean {
  if (ownFolder === undefined) {
    const file = framesOf(callSiteOf(callSiteOf, 1)).at(0)?.file.replaceAll('\\', '/') ?? '';
    const parts = /^(.*\/)(?:charmest-core\.c?js|runtime\/stack\.ts)$|^(.*\/node_modules\/.*\/)/.exec(file);
    ownFolder = parts?.[1] ?? parts?.[2] ?? '';
  }
  // Mocha shortens the paths in a stack.
  return ownFolder !== '' && (path.startsWith(ownFolder) || (workingFolder() + path).startsWith(ownFolder));
}

function workingFolder(): string {
  return `${hostProcess()?.cwd?.()}/`.replaceAll('\\', '/');
}

/** The user's line at which an error was thrown or a function was called, from the working folder if it is in that. */
export function usersPositionIn(error: unknown): Position | undefined {
  const frames = parseStack(error);
  const frame = frames.find((each) => ownerOf(each) === 'user') ?? frames.find(({ file }) => file !== '');
  if (!frame) return undefined;
  const folder = workingFolder();
  const isInside = frame.file.replaceAll('\\', '/').startsWith(folder);
  return { file: isInside ? frame.file.slice(folder.length) : frame.file, line: frame.line };
}

export function printPosition({ file, line }: Position): string {
  return `${file}:${line}`;
}

/** Gives an error the frames of a call site, or of another error. */
export function withStackOf<E extends Error>(site: CallSite, error: E): E {
  const frames = parseStack(site).map(({ text }) => text);
  // V8 starts a stack with the name and the message. Other engines give only the frames.
  const hasHeading = frames.length === 0 || frames[0]?.startsWith(' ');
  error.stack = [...(hasHeading ? [`${error.name}: ${error.message}`] : []), ...frames].join('\n');
  return error;
}

let keepsAllFrames: boolean | undefined;

/**
 * Whether the frames show which function made a call. JavaScriptCore drops the frame of a function that ends in a call,
 * which then looks like a call by its caller.
 */
export function areFramesComplete(): boolean {
  if (keepsAllFrames !== undefined) return keepsAllFrames;
  const endsInCall = (): CallSite => callSiteOf(callSiteOf, 1);
  // It is called from two places, in a way that a minifier does not inline.
  const sites = [Reflect.apply(endsInCall, undefined, []), Reflect.apply(endsInCall, undefined, [])];
  const [one, other] = sites.map((site) => framesOf(site).at(0));
  return (keepsAllFrames = one !== undefined && isSamePosition(one, other));
}

export function isSamePosition(one: Position | undefined, other: Position | undefined): boolean {
  return one?.file === other?.file && one?.line === other?.line && one?.column === other?.column;
}
