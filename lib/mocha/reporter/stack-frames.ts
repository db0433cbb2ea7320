import { dirname, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseFrame } from '../../runtime/frames.js';
import { callSiteOf } from '../../runtime/stack.js';

/** A place in a file. Lines and columns count from 1. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
}

/** The lines of a stack that follow the message, which may itself quote the frames of another error. */
export function framesIn(stack: string, message: string): string[] {
  const lines = stack.split('\n');
  const afterMessage = stack.includes(message)
    ? stack.slice(stack.indexOf(message) + message.length).split('\n')
    : lines;
  return afterMessage.slice(afterMessage.findLastIndex((line) => !/^ {4}at /.test(line)) + 1);
}

/** The frames that are not Node's or this library's. A misuse error has frames inside the library. */
export function withoutInternals(frames: readonly string[]): string[] {
  const ownFolders = [`${sep}node_modules${sep}charmest${sep}`, ...foldersOfLibrary()];
  return frames.filter((frame) => {
    const file = positionOf(frame)?.file;
    return !/[( ]node:/.test(frame) && !ownFolders.some((folder) => file?.includes(folder));
  });
}

/**
 * The first position in the user's own code rather than in a package, among the frames that `withoutInternals` kept.
 */
export function usersPositionIn(frames: readonly string[]): Position | undefined {
  return frames.map(positionOf).find((position) => position && !position.file.includes(`${sep}node_modules${sep}`));
}

function positionOf(text: string): Position | undefined {
  const frame = parseFrame(text);
  if (!frame || frame.file.startsWith('eval at ')) return undefined;
  const file = pathOf(frame.file);
  return file === undefined ? undefined : { file, line: frame.line, column: frame.column };
}

/** A frame or a source map names a file by its URL or its path. Mocha makes a path relative to the working directory. */
export function pathOf(name: string, folder = '.'): string | undefined {
  try {
    if (name.startsWith('file:')) return fileURLToPath(name);
  } catch {
    return undefined;
  }
  return /^[a-z][\w+-]+:/i.test(name) ? undefined : resolve(folder, name);
}

/** A linked copy of the library is not in `node_modules`. With source maps, its frames name `lib/` rather than `dist/`. */
function foldersOfLibrary(): string[] {
  const ownFile = positionOf(callSiteOf(callSiteOf, 1).stack?.split('\n').at(-1) ?? '')?.file ?? '';
  const root = /^(.*)[\\/](?:dist|lib[\\/]mocha[\\/]reporter)$/.exec(dirname(ownFile))?.[1];
  return root === undefined ? [] : ['dist', 'lib'].map((folder) => resolve(root, folder) + sep);
}
