// Finds the state that a class keeps in WeakMaps: by hand, or because a compiler has lowered its `#private` fields.
import { has, type Code, escaped, INLINED, INLINED_SETTER, matchesIn, NAME, namesIn, outerNamesIn } from './code.js';

export const besideThis = (name: string): string => `\\( (?:this , ${escaped(name)}|${escaped(name)} , this) (?=[,)])`;

/** The helpers that are called with both `this` and the named variable, in order. */
function helpersGiven(name: string, code: Code): string[] {
  const helpers = namesIn(code, `(?<= )((?:${NAME} \\. )*\\S+) ${besideThis(name)}`);
  return helpers.filter((helper) => !/\. (call|apply|bind|assign|set)$/.test(helper));
}

/** The names that esbuild, Babel and SWC give to the helper that sets up a field. */
const COMPILER_HELPER = /\b_+(?:privateAdd|classPrivate\w+Init|class_private_\w+_init)/;

/**
 * A lowered field is a variable from outside the class, which the constructor sets up for `this`, and which other helpers
 * then get. A brand looks the same, but only marks the instance as one that has private methods.
 *
 * | Compiler   | Sets up a field `x`             | Reads it              | Calls a private method `m`           |
 * | ---------- | ------------------------------- | --------------------- | ------------------------------------ |
 * | TypeScript | `x.set(this, 1)`                | `get(this, x, "f")`   | `get(this, brand, "m", m).call(this)` |
 * | esbuild    | `add(this, x, 1)`               | `get(this, x)`        | `get(this, brand, m).call(this)`     |
 * | SWC        | `add(this, x, { writable, … })` | `get(this, x)`        | `get(this, brand, m).call(this)`     |
 * | Babel      | `add(this, x, 1)`               | `get(x, this)`        | `get(brand, this, m).call(this)`     |
 * | Loose mode | `defineProperty(this, x, …)`    | `base(this, x)[x]`    | `base(this, m)[m]()`                 |
 */
export function findLowered(constructor: Code, functions: readonly Code[]): { fields: string[]; brands: string[] } {
  const everything = functions.join('');
  const stored = outerNamesIn(constructor, ` (${NAME}) \\. (?:set|add) \\( this [,)]`);
  const passed = outerNamesIn(constructor, `\\( this , (${NAME}) [,)]`).filter(
    (name) => helpersGiven(name, constructor).length > 0,
  );
  const isUsed = (name: string): boolean => {
    const [setUp, ...later] = helpersGiven(name, everything);
    if (stored.includes(name)) return setUp !== undefined;
    return (
      later.some((helper) => helper !== setUp || helper === INLINED) && isUsedAsField(name, constructor, everything)
    );
  };
  const used = [...stored, ...passed].filter(isUsed);
  // A field that only private methods use appears just once, since their code is moved out of the class.
  const isLikelyField = (name: string): boolean =>
    !has(everything, `this \\[ ${escaped(name)} \\]`) &&
    (used.length > 0 ||
      helpersGiven(name, constructor).some((helper) => helper === INLINED_SETTER || COMPILER_HELPER.test(helper)) ||
      has(constructor, `this , ${escaped(name)} , \\{ writable : (?:true|! 0) , value :`));
  const names = [...new Set([...used, ...passed.filter(isLikelyField)])];
  const brands = names.filter((name) => isBrand(name, constructor, functions));
  return { fields: names.filter((name) => !brands.includes(name)), brands };
}

/** A helper that is given `this` and a variable may only log them. A field gets a value, and is then read or set again. */
function isUsedAsField(name: string, constructor: Code, everything: Code): boolean {
  const [call, start] = [besideThis(name), `\\( this , ${escaped(name)} `];
  const isRead = has(everything, `(?:return|[^\\w$;{})]) (?:${NAME} \\. )*\\S+ ${call}\\)`);
  const isUpdatedOrCalled = has(everything, `${call}(?:\\) \\. _ |, \\S+ \\) (?:, \\S+ \\) )?\\. call )`);
  // An initial value cannot come from the constructor's arguments, and a text is more likely a message.
  const isSetAgain =
    has(constructor, `${start}(?:, void 0 )?\\) .* ${call}, `) ||
    has(everything, `${start}, (?!""|${NAME} \\)).* ${call}, `);
  return isUpdatedOrCalled || isSetAgain || (isRead && has(everything, `${call}, `));
}

function isBrand(name: string, constructor: Code, functions: readonly Code[]): boolean {
  const start = `\\( this , ${escaped(name)}`;
  const withAccessors = `${start} , \\{ get : \\S+ , set :|defineProperty ${start} , \\{ (?:value|get) :`;
  const [isAdded, isSet] = ['add', 'set'].map((method) =>
    has(constructor, ` ${escaped(name)} \\. ${method} \\( this `),
  );
  if (has(constructor, withAccessors) || (isAdded && !isSet)) return true;
  // esbuild sets up an empty field as it does a brand. But every later use of a brand names a function, or has it first.
  const count = (pattern: string): number => matchesIn(functions.join(''), pattern).length;
  const withFunction =
    count(`${start} , \\S+ \\) (?:, \\S+ \\) )?\\. (?:call|bind) |${start} , function `) +
    functions.flatMap((code) => outerNamesIn(code, `${start} , (?:\\S+ , )?(${NAME}) \\) (?!\\. (?:call|bind) )`))
      .length;
  const setUps = isAdded ? 0 : 1;
  const mayBeEmpty = isAdded || has(constructor, `${start} \\)`);
  return (
    mayBeEmpty &&
    count(besideThis(name)) > setUps &&
    count(`(?<!(?:return|[,;{(=]) )${start} [,)]`) === withFunction + setUps
  );
}

/**
 * A WeakMap holds data if the constructor fills it, or if a method fills it from its arguments. Any other is treated as
 * a cache.
 */
export function findWeakMaps(constructor: Code, functions: readonly Code[]): string[] {
  const filled = functions.flatMap((code) => {
    const parameters = namesIn(/\((.*?)\)/.exec(code)?.[1] ?? '', ` (${NAME})`).map(escaped);
    const value = code === constructor ? '' : `(?=[^;]*?(?<!\\.) (?:${[...parameters, 'arguments'].join('|')}) )`;
    return outerNamesIn(code, ` (${NAME}) \\. set \\( this ,${value}`);
  });
  // A map that belongs to another object may be only a registry of instances, unless the class reads from it.
  const isOwn = (name: string): boolean =>
    has(constructor, `[^.] ${escaped(name)} \\. set `) ||
    has(functions.join(''), ` ${escaped(name)} \\. get \\( this `);
  // The map may be behind a helper, as in `internal(this).name = name`.
  return [...new Set([...filled.filter(isOwn), ...outerNamesIn(constructor, ` (${NAME}) \\( this \\) \\. \\S+ = `)])];
}

/** Rewrites each read of a lowered field or a WeakMap as a read of a native `#private` field. */
export function withFields(code: Code, names: readonly string[]): Code {
  return names.reduce((text, name) => {
    const key = escaped(name);
    const reading = `\\S+ ${besideThis(name)}(?:, "" )?\\)(?: \\[ ${key} \\])?|${key} (?:\\. get )?\\( this \\)`;
    return text.replace(new RegExp(`(?<= )(?:${reading})`, 'g'), () => `this . #${name}`);
  }, code);
}
