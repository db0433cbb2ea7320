/** One step of a path that a user wrote. */
export type Selector =
  /** A property name or an index. */
  | { readonly type: 'key'; readonly key: string; readonly source: string }
  /** A step that cannot be written as a key, such as a symbol or a Map's key. It is matched by its printed text. */
  | { readonly type: 'printed'; readonly text: string; readonly source: string }
  /** `*` is any one step, and `**` any number of them. `skipped` is a step that a failure left out of a long path. */
  | { readonly type: '*' | '**' | 'skipped'; readonly source: string };

export class MalformedPath extends Error {}

const QUOTED = /^(?:"((?:\\[^]|[^"\\])*)"|'((?:\\[^]|[^'\\])*)')/;
const SHORT_ESCAPES: Record<string, string | undefined> = { n: '\n', r: '\r', t: '\t' };

/** Reads the notation that `printStep` writes, and throws a `MalformedPath` that says what is wrong. */
export function parsePath(path: string, quote: (text: string) => string): Selector[] {
  const selectors: Selector[] = [];
  let rest = /^[[…]/.test(path) ? path : `.${path}`;
  while (rest !== '') {
    const skip = /^… (\d+) more …/.exec(rest);
    const selector = skip ? { type: 'skipped' as const, source: skip[0] } : nextSelector(rest, quote);
    if (!selector) {
      throw new MalformedPath(`It cannot be read from index ${Math.max(0, path.length - rest.length)} on.`);
    }
    for (let count = skip ? Number(skip[1]) : 1; count > 0; count--) selectors.push(selector);
    rest = rest.slice(selector.source.length);
  }
  return selectors;
}

function nextSelector(rest: string, quote: (text: string) => string): Selector | undefined {
  const opening = /^(?:\[|\.(?:get|member)\()/.exec(rest)?.[0];
  if (!opening) {
    const [source, name] = /^\.([^\s.[\]()"'…]+)/.exec(rest) ?? [];
    if (source === undefined) return undefined;
    if (name === '*' || name === '**') return { type: name, source };
    return name.includes('*') ? undefined : { type: 'key', key: name, source };
  }
  // A symbol's description is printed without quotes, so it may contain any brackets.
  const symbol = /^(?:\[Symbol\(.*?\)\]|\.\w+\(Symbol\(.*?\)\))(?=$|[.[…])/.exec(rest)?.[0];
  const source = symbol ?? rest.slice(0, endOfBrackets(rest, opening.length));
  if (!source.endsWith(opening === '[' ? ']' : ')') || source.length <= opening.length + 1) return undefined;
  const inside = source.slice(opening.length, -1);
  if (inside === '*') return { type: '*', source };
  const quoted = QUOTED.exec(inside);
  const text = quoted?.[0] === inside ? unescaped(quoted[1] ?? quoted[2]) : undefined;
  if (opening !== '[') {
    return { type: 'printed', text: text === undefined ? source : `${opening}${quote(text)})`, source };
  }
  if (text !== undefined || /^(0|[1-9]\d*)$/.test(inside)) return { type: 'key', key: text ?? inside, source };
  return /^Symbol\(|^".*" ?… \d+ more …"/.test(inside) ? { type: 'printed', text: source, source } : undefined;
}

/** The index after the bracket that closes the one before `start`; 0 if none does. */
function endOfBrackets(text: string, start: number): number {
  let depth = 1;
  for (let index = start; index < text.length; index++) {
    const quoted =
      text[index] === '"' || (text[index] === "'" && index === start) ? QUOTED.exec(text.slice(index)) : null;
    if (quoted) {
      index += quoted[0].length - 1;
    } else if ((depth += Number('([{'.includes(text[index])) - Number(')]}'.includes(text[index]))) === 0) {
      return index + 1;
    }
  }
  return 0;
}

function unescaped(text: string): string {
  return text.replace(
    /\\(?:u\{([\da-f]{1,5})\}|u([\da-f]{4})|([^]))/gi,
    (_, long?: string, short?: string, other = '') =>
      other === ''
        ? String.fromCodePoint(parseInt(long ?? short ?? '', 16))
        : (SHORT_ESCAPES[other as string] ?? (other as string)),
  );
}
