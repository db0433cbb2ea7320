import { resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { errorsIn, type ErrorTree, isGroup } from '../../assertions/error-tree.js';
import { escapeControls } from '../../print/escape.js';
import { type Frame, ownerOf, type Position } from '../../runtime/stack.js';
import { excerptAt } from './excerpt.js';
import { paint } from './paint.js';

/** Prints the stacks of the errors in one failure, and names each line of source only once. */
export class StackPrinter {
  readonly #named = new Set<string>();

  constructor(private readonly showsAllFrames: boolean) {}

  /**
   * Prints the user's first line as source, and the user's other lines as frames. A package's frame is kept only if the
   * error was thrown there.
   *
   * @param context The lines of source to show on each side.
   * @param isCause Whether the reader can tell where the error came from if its lines have all been named.
   */
  print(error: ErrorTree, context: number, isCause: boolean): string {
    // The line of a group only says where its errors were gathered.
    const isGathered = isGroup(error) && errorsIn(error).slice(1).some(usersFrameOf);
    const first = isGathered ? undefined : usersFrameOf(error);
    // For an assertion, that would only be the helper or the library that made it.
    const hasOrigin = !first || error.name !== 'AssertionError';
    const origin = error.frames.find((frame) => hasOrigin && ['user', 'package'].includes(ownerOf(frame)));
    // In a report of several failures, each has had its own source line.
    const positions = error.message.flatMap(({ position }) => position ?? []);
    for (const position of positions) this.#isNew(position);

    const lines = error.frames.flatMap((frame) => {
      const isNew = !isGathered && (frame === origin || ownerOf(frame) === 'user') && this.#isNew(frame);
      // Mocha has made the path relative to the working folder.
      const hasExcerpt = isNew && frame === first && positions.length === 0;
      const excerpt = hasExcerpt ? excerptAt({ ...frame, file: resolve(frame.file) }, context) : undefined;
      if (excerpt || isNew || this.showsAllFrames) return excerpt ?? printFrame(frame);
      return frame === first && !isCause && positions.length === 0
        ? paint('faint', 'at a line that is shown above')
        : [];
    });
    return lines.join('\n');
  }

  #isNew({ file, line }: Position): boolean {
    const { size } = this.#named;
    return this.#named.add(`${resolve(file)}:${line}`).size > size;
  }
}

export function usersFrameOf({ frames }: ErrorTree): Frame | undefined {
  return frames.find((frame) => ownerOf(frame) === 'user');
}

/** Mocha shortens only some of the paths. */
function printFrame({ text = '' }: Frame): string {
  const folder = resolve('.') + sep;
  const starts = [pathToFileURL(folder).href, folder].flatMap((start) => [`(${start}`, ` ${start}`]);
  const start = starts.find((each) => text.includes(each));
  return paint('faint', escapeControls((start ? text.replace(start, start[0]) : text).trim()));
}
