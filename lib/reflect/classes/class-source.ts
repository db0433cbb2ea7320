// JavaScript has no reflection for `#private` fields, so this file finds them in a class's source. It matches patterns
// of tokens, because a compiler lowers such a field to calls of helpers, and a minifier then renames the helpers.
import { hasClassSyntax, isNative } from '../functions.js';
import { ownValue } from '../properties.js';
import { codeOf, has, wordsOf, type Code, escaped, isWorthReading, NAME, namesIn, outerNamesIn, seek } from './code.js';
import { withFields, besideThis, findLowered, findWeakMaps } from './lowered-fields.js';

/** What was found in the source of one class, not including its ancestors. */
export interface ClassSource {
  /** Its `#private` fields, lowered or not, and the WeakMaps that hold data for its instances. */
  readonly privateFields: readonly string[];
  readonly hasPrivateMethods: boolean;
  /** Whether it uses an instance as a key in any WeakMap, which may be only a cache. */
  readonly usesWeakMap: boolean;
  usageOf(method: unknown): Usage;
}

/** What a method does with `this`, by itself or through the private methods of its class. */
export interface Usage {
  /** The fields whose content it reads. Reading only a size or the keys does not count. */
  readonly privateFields: readonly string[];
  readonly properties: readonly string[];
  /** Whether it runs code that cannot be inspected, and that may read fields. */
  readonly isOpaque: boolean;
  /** Whether it may read properties without naming them: by a computed key, or in a helper that it passes `this` to. */
  readonly readsUnnamed: boolean;
  readonly callsSuper: boolean;
  readonly removesItems: boolean;
}

export function readClassSource(prototype: object): ClassSource {
  const type = ownValue(prototype, 'constructor');
  const words = isWorthReading(type) ? wordsOf(type) : [];
  const { constructor, fields, methods } = hasClassSyntax(type)
    ? splitClass(words)
    : { constructor: codeOf(words, true), fields: [], methods: new Map<string, Code>() };
  const members = membersOf(prototype).filter(isWorthReading);
  const functions = [constructor, ...methods.values(), ...members.map((member) => codeOf(wordsOf(member)))];
  const lowered = findLowered(constructor, functions);
  const tables = findWeakMaps(constructor, functions).filter((name) => !lowered.fields.includes(name));
  const hidden = [...lowered.fields, ...tables];
  // If the class never reads its WeakMap, then the helpers that it passes `this` to must read it.
  const readByHelpers = tables.filter((name) => !has(withFields(functions.join(''), [name]), ` #${escaped(name)} `));

  const readUsage = (method: unknown): Usage => {
    const parts = new Set([withFields(codeOf(wordsOf(method)), hidden)]);
    for (const part of parts) for (const name of namesIn(part, ' (#\\S+)')) parts.add(methods.get(name) ?? '');
    const code = [...parts].join('');
    const passesThis = has(code, '\\( this [,)]');
    const wholeReads = namesIn(code, '(?<!keys \\( )this \\. (#\\S+) (?!\\. (?:length|size|keys|has) )');
    return {
      privateFields: [...wholeReads, ...(passesThis ? readByHelpers.map((name) => `#${name}`) : [])],
      properties: propertiesReadBy(code),
      isOpaque:
        isNative(method) ||
        has(code, '(?:call|apply) \\( this [,)]|this \\[') ||
        (passesThis && tables.length > 0) ||
        lowered.brands.some((name) => has(code, besideThis(name))),
      readsUnnamed: passesThis || has(code, 'this \\['),
      callsSuper: has(code, ' super |prototype \\. \\S+ \\. (?:call|apply) |"" , this [,)]'),
      removesItems: has(code, 'this \\. \\S+ \\. (?:shift|pop|splice|delete|clear) \\('),
    };
  };
  // Cached, because many getters call the same methods, and each is checked for every field.
  const usages = new Map<unknown, Usage>();
  return {
    privateFields: [...fields, ...hidden.map((name) => `#${name}`)],
    hasPrivateMethods: methods.size > 0 || lowered.brands.length > 0,
    usesWeakMap: functions.some((code) => outerNamesIn(code, ` (${NAME}) \\. [gs]et \\( this [,)]`).length > 0),
    usageOf(method) {
      if (!usages.has(method)) usages.set(method, readUsage(method));
      return usages.get(method) as Usage;
    },
  };
}

/** Whether a method ends by returning `this`, directly or from a chain of methods that do, as a builder's methods do. */
export function returnsThis(method: unknown, methodNamed: (name: string) => unknown, callers: unknown[] = []): boolean {
  let code = codeOf(wordsOf(method));
  for (let longer = ''; code !== longer;) [longer, code] = [code, code.replace(/\([^()]*\)/g, '…')];
  const chain = /(?:return|,) this((?: \. \S+ …)*) (?:; )?\} $/.exec(code)?.[1];
  if (chain === undefined || callers.includes(method)) return false;
  return namesIn(chain, '\\. (\\S+)').every((name) =>
    returnsThis(methodNamed(name), methodNamed, [...callers, method]),
  );
}

function membersOf(prototype: object): unknown[] {
  return Reflect.ownKeys(prototype)
    .filter((key) => key !== 'constructor')
    .map((key) => Object.getOwnPropertyDescriptor(prototype, key) as PropertyDescriptor)
    .flatMap(({ value, get, set }): unknown[] => [value, get, set]);
}

function splitClass(words: readonly string[]): { constructor: Code; fields: string[]; methods: Map<string, Code> } {
  const parts = { constructor: '', fields: [] as string[], methods: new Map<string, Code>() };
  const isMember = (word: string): boolean => word === 'constructor' || word.startsWith('#');
  const body = words.slice(seek(words, 0, (word) => word === '{') + 1);
  for (let at = seek(body, 0, isMember); isMember(body[at] ?? ''); at = seek(body, at + 1, isMember)) {
    const [before, name, after] = [body[at - 1], body[at], body[at + 1]];
    if (['.', '?.', 'static'].includes(before) || after === 'in') continue;
    if (after !== '(') {
      if (name !== 'constructor') parts.fields.push(name);
      continue;
    }
    const code = codeOf(body.slice(at, seek(body, seek(body, at, (word) => word === '{') + 1, () => false) + 1));
    if (name === 'constructor') parts.constructor = code;
    else parts.methods.set(name, (parts.methods.get(name) ?? '') + code);
  }
  return parts;
}

function propertiesReadBy(code: Code): string[] {
  return [
    ...namesIn(code, ` (?:this|super) \\??\\. (${NAME})`),
    ...namesIn(code, '\\{([^{}]*)\\} = this (?![.[])').flatMap((keys) => namesIn(keys, `(?:^|,) (${NAME})`)),
    ...(has(code, '(?:String|concat) \\( this [,)]|\\+ this [^.[]| this \\+ ') ? ['toString'] : []),
  ];
}
