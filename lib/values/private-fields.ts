import tokenize from 'js-tokens';
import { sourceOf } from './classes.js';

// What TypeScript, esbuild, Babel and SWC turn a private field into for older targets.
const LOWERED_FIELD =
  /(?:__privateAdd|_classPrivateFieldInitSpec|_class_private_field_init)\)?\(this,(?! ?\w+_instances\))|\b_\w+\.set\(this,/;

// In their loose mode, Babel and SWC define a hidden property, which for a private method is not writable.
const LOOSELY_LOWERED_FIELD = /Object\.defineProperty\(this, ?_\w+, ?\{\s*writable: ?true/;

// A function's source never changes, so this cannot go stale.
const answers = /* @__PURE__ */ new WeakMap<object, boolean>();

/**
 * Whether a class gives its instances `#private` fields. The language has no reflection for them, so this reads the
 * class's source. Private methods and static fields hold no state of an instance, and do not count.
 */
export function declaresPrivateFields(type: object): boolean {
  let answer = answers.get(type);
  if (answer === undefined) {
    const source = sourceOf(type);
    answer =
      LOWERED_FIELD.test(source) ||
      LOOSELY_LOWERED_FIELD.test(source) ||
      (source.includes('#') && hasFieldDeclaration(source));
    answers.set(type, answer);
  }
  return answer;
}

function hasFieldDeclaration(source: string): boolean {
  const tokens = [...tokenize(source)].filter(({ type }) => !/WhiteSpace|LineTerminator|Comment/.test(type));
  let depth = 0;
  return tokens.some(({ type, value }, index) => {
    if (type === 'Punctuator') depth += Number(value === '{') - Number(value === '}');
    if (type !== 'PrivateIdentifier' || depth !== 1) return false;
    return !['.', '?.', 'static'].includes(tokens[index - 1].value) && !['(', 'in'].includes(tokens[index + 1].value);
  });
}
