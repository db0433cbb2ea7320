// What TypeScript's language service offers at the `^`, from the built declarations.
import { join } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { ROOT } from '../support/programs.js';

const FILE = join(ROOT, 'spec/types/being-edited.ts');
const PRELUDE = `
  import * as h from 'charmest';
  type Status = 'new' | 'paid';
  interface Order { status: Status; last?: Status; parent: { status: Status } }
  declare const order: Order, found: Order | undefined, orders: Order[], statuses: Status[], next: Map<Status, Status>;
`;

const VALUES = [
  "order.status, h.is('^')",
  "order.status, h.is('p^')",
  "'why', order.last, h.is('^')",
  "order.status, h.equalTo('^')",
  "order.last, h.is(h.not('^'))",
  "order.status, h.oneOf('^')",
  "statuses, h.hasItem('^')",
  "new Set(statuses), h.not(h.hasItem('^'))",
  "statuses, h.contains('^')",
  "statuses, h.everyItem(h.is('^'))",
  "order, h.equalTo({ status: '^' })",
  "order, h.hasProperties({ status: '^' })",
  "found, h.hasProperties({ last: h.not('^') })",
  "orders, h.hasItem(h.hasProperties({ parent: h.hasProperties({ status: '^' }) }))",
  "order, h.hasProperty('status', '^')",
  "order, h.hasFeature('status', (each) => each.status, '^')",
  "next, h.hasEntry('new', '^')",
];
const KEYS = [
  "order, h.hasProperty('^')",
  "found, h.not(h.hasProperty('^'))",
  "orders, h.everyItem(h.hasProperty('^', h.anything()))",
  'order, h.hasProperties({ ^ })',
];

describe('an editor @slow', () => {
  let text = '';
  const service = ts.createLanguageService({
    getScriptFileNames: () => [FILE],
    getScriptVersion: (name) => (name === FILE ? text : ''),
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === FILE ? text : ts.sys.readFile(name)),
    getCurrentDirectory: () => ROOT,
    getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext, types: [] }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    fileExists: ts.sys.fileExists,
    readFile: ts.sys.readFile,
  });
  const offeredIn = (args: string) => {
    const source = `${PRELUDE}h.assertThat(${args});`;
    text = source.replace('^', '');
    return service.getCompletionsAtPosition(FILE, source.indexOf('^'), {})?.entries.map(({ name }) => name);
  };

  for (const args of VALUES) {
    it(`offers the values in ${args}`, () => expect(offeredIn(args)).to.have.members(['new', 'paid']));
  }

  for (const args of KEYS) {
    it(`offers the keys in ${args}`, () => expect(offeredIn(args)).to.have.members(['status', 'last', 'parent']));
  }
});
