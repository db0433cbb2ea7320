// In `when(gateway.charge(22))`, the call comes before `when` does, and its stack is like that of any other call. Only
// the source tells a strict mock that a statement is about to claim it.
import { nestingOf, type Token, tokensOf } from '../../reflect/classes/tokens.js';
import type { CallSite } from '../../runtime/call-site.js';
import { builtInModule } from '../../runtime/host.js';
import { type Frame, ownerOf, parseStack } from '../../runtime/stack.js';

/** The functions whose arguments may be calls that only name a stub or a path. */
const STATEMENT = /^(?:when|given|verify\w*|inOrder|reset|clearInvocations|callsOf)$/;
/** What follows a `when`, whatever an import has named it. */
const ANSWER = /^(?:then|will)(?:Return|Throw|Answer|Resolve|Reject|CallRealMethod)$/;
/** A frame points at the name of a method, or at the start of an expression such as `this.deps.gateway.charge`. */
const MAX_TOKENS_TO_NAME = 10;

interface Files {
  readFileSync(path: string, encoding: 'utf8'): string;
  statSync(path: string): { readonly mtimeMs: number; readonly size: number };
}

// Copied when the module loads, because a test may stub these functions.
const files = /* @__PURE__ */ ((): Files | undefined => {
  const fs = builtInModule<Files>('fs');
  return fs && { readFileSync: fs.readFileSync.bind(fs), statSync: fs.statSync.bind(fs) };
})();

interface Source {
  readonly version: string;
  readonly lineStarts: readonly number[];
  readonly tokens: readonly Token[];
  readonly indexByStart: ReadonlyMap<number, number>;
  /** The indexes of the tokens that are among the arguments of a statement. */
  readonly inStatements: ReadonlySet<number>;
}

const sources = /* @__PURE__ */ new Map<string, Source>();

/**
 * Whether a call of a member may have been written inside a statement such as `when`, directly or through helpers. That
 * is assumed wherever the source cannot show otherwise.
 */
export function mayBeInStatement(site: CallSite, key: PropertyKey | undefined): boolean {
  if (!files) return true;
  const frames = parseStack(site).filter((frame) => !['host', 'library'].includes(ownerOf(frame)));
  return frames.some((frame, depth) => {
    if (depth > 0 && ownerOf(frame) === 'package') return false;
    // The source maps of tsx can give the extension .ts to a .cts or an .mts file.
    const paths = ['.ts', '.cts', '.mts'].map((extension) => frame.file.replace(/\.ts$/, extension));
    const source = paths.reduce<Source | undefined>((found, path) => found ?? sourceAt(path, files), undefined);
    if (!source || source.inStatements.size === 0) return !source;
    const index = indexAt(frame, source);
    if (index !== undefined && source.inStatements.has(index)) return true;
    // If a compiler gave no source map, the frame does not point at the call.
    return depth === 0 && (index === undefined || !isNameNear(key, index, source));
  });
}

function indexAt({ line, column }: Frame, { lineStarts, indexByStart }: Source): number | undefined {
  return indexByStart.get(lineStarts[line - 1] + column - 1);
}

function isNameNear(key: PropertyKey | undefined, index: number, { tokens }: Source): boolean {
  return typeof key !== 'string' || tokens.slice(index, index + MAX_TOKENS_TO_NAME).some(({ value }) => value === key);
}

function sourceAt(path: string, fs: Files): Source | undefined {
  try {
    // Under `--watch`, a file changes while the process goes on.
    const { mtimeMs, size } = fs.statSync(path);
    const version = `${mtimeMs} ${size}`;
    if (sources.get(path)?.version !== version) sources.set(path, parse(fs.readFileSync(path, 'utf8'), version));
    return sources.get(path);
  } catch {
    return undefined;
  }
}

function parse(text: string, version: string): Source {
  const tokens = tokensOf(text);
  const lineStarts = [0, ...Array.from(text.matchAll(/\r\n|[\n\r\u2028\u2029]/g), (end) => end.index + end[0].length)];
  const indexByStart = new Map(tokens.map(({ start }, index) => [start, index]));
  return { version, lineStarts, tokens, indexByStart, inStatements: findStatements(tokens, text.includes('charmest')) };
}

/** @param isSpec Whether the file names this library. Other code may have a `verify` or a `when` of its own. */
function findStatements(tokens: readonly Token[], isSpec: boolean): Set<number> {
  const inside = new Set<number>();
  const textAt = (index: number): string => tokens[index]?.value ?? '';
  const open: { readonly index: number; takesFunction?: boolean }[] = [];
  tokens.forEach((token, index) => {
    const nesting = nestingOf(token);
    if (nesting > 0) open.push({ index });
    // Other libraries have a `given` or a `when` that takes the body of a test.
    if (open.length > 0 && ['=>', 'function'].includes(token.value)) open[open.length - 1].takesFunction = true;
    const opening = nesting < 0 ? open.pop() : undefined;
    if (!opening || token.value !== ')') return;
    // A compiler writes `(0, mock.when)(…)`.
    const name = textAt(opening.index - (textAt(opening.index - 1) === ')' ? 2 : 1));
    const hasAnswer = textAt(index + 1) === '.' && ANSWER.test(textAt(index + 2));
    if (!hasAnswer && (!isSpec || opening.takesFunction || !STATEMENT.test(name))) return;
    for (let each = opening.index + 1; each < index; each++) inside.add(each);
  });
  return inside;
}
