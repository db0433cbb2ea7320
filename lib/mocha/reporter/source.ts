import { readFileSync, statSync } from 'node:fs';
import { SourceMap, type SourceMapPayload, type SourceMapping } from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Position } from '../../runtime/stack.js';
import { hasUnmappedFrames } from './loaders.js';

/** A position, with the lines of its file. */
export interface Source extends Position {
  readonly lines: readonly string[];
}

const MAX_FILE_SIZE = 50_000_000;

/**
 * The source for a frame, or `undefined` if it cannot be found. Under a loader such as tsx, a frame already names the
 * source. A frame of compiled code is translated through its source map.
 */
export function sourceAt(position: Position): Source | undefined {
  if (hasUnmappedFrames(position.file)) return undefined;
  try {
    const code = read(position.file);
    const mapUrl = /(?:^|\n)\/\/# sourceMappingURL=([^\r\n]+)\s*$/.exec(code)?.[1];
    const source = mapUrl === undefined ? { ...position, lines: linesOf(code) } : originalOf(position, mapUrl);
    // A position that is not in the file comes from other code, such as a loader's output that has no map.
    const line = source?.lines[source.line - 1];
    return line !== undefined && (source?.column ?? 1) <= line.length ? source : undefined;
  } catch {
    // A failure must be reported, whatever state the files are in.
    return undefined;
  }
}

function originalOf({ file, line, column }: Position, mapUrl: string): Source | undefined {
  const inline = /^data:[^,]*?(;base64)?,(.*)/.exec(mapUrl);
  const mapFile = inline ? file : resolve(dirname(file), decodeURIComponent(mapUrl));
  const json = !inline
    ? read(mapFile)
    : inline[1]
      ? Buffer.from(inline[2], 'base64').toString()
      : decodeURIComponent(inline[2]);
  const payload = JSON.parse(json.replace(/^\ufeff/, '')) as Partial<SourceMapPayload>;
  const entry = new SourceMap(payload as SourceMapPayload).findEntry(
    line - 1,
    (column ?? Infinity) - 1,
  ) as Partial<SourceMapping>;
  // The search gives the nearest entry before the position, which may be that of another line.
  if (entry.generatedLine !== line - 1 || entry.originalSource === undefined) return undefined;

  const name = entry.originalSource;
  const original = pathOfSource(
    payload.sourceRoot ? payload.sourceRoot.replace(/\/?$/, '/') + name : name,
    dirname(mapFile),
  );
  // The source in the map is what was compiled, even if the file has been edited since.
  const code = payload.sourcesContent?.[payload.sources?.indexOf(name) ?? -1] ?? (original && read(original));
  if (code === undefined) return undefined;
  return {
    file: original ?? name,
    line: (entry.originalLine as number) + 1,
    column: column && (entry.originalColumn as number) + 1,
    lines: linesOf(code),
  };
}

/** A source map names a file by its URL or its path. */
function pathOfSource(name: string, folder: string): string | undefined {
  if (name.startsWith('file:')) return fileURLToPath(name);
  return /^[a-z][\w+-]+:/i.test(name) ? undefined : resolve(folder, name);
}

function read(file: string): string {
  const status = statSync(file);
  if (!status.isFile() || status.size > MAX_FILE_SIZE) throw new RangeError(`${file} is not a source file.`);
  return readFileSync(file, 'utf8');
}

/** Splits lines as the engine counts them. */
function linesOf(code: string): string[] {
  return code.replace(/^\ufeff/, '').split(/\r\n|[\n\r\u2028\u2029]/);
}
