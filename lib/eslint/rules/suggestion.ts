import type { Rule } from 'eslint';
import { Writer } from '../migrate/writer.js';
import { Imports } from '../source/imports.js';
import { memoize } from '../source/memoize.js';
import type { Node } from '../source/nodes.js';
import type { SourceFile } from '../source/source-file.js';

/** What to write in place of a node. */
export interface Replacement {
  readonly node: Node;
  readonly write: (writer: Writer) => string;
}

const importsOf = memoize((file: SourceFile) => new Imports(file));

/** Makes the suggestion to apply a replacement, with the imports that it needs. There is none if it would lose a comment. */
export function suggest(file: SourceFile, { node, write }: Replacement): Rule.SuggestionReportDescriptor[] {
  const imports = importsOf(file);
  const writer = new Writer(file, imports, node);
  const code = write(writer);
  if (writer.lostCommentsIn(node).length > 0 || writer.hiddenGlobal) return [];
  const line = code.replace(/\s+/g, ' ');
  const data = { code: line.length > 80 ? `${line.slice(0, 79)}…` : line };
  const fix = (fixer: Rule.RuleFixer): Rule.Fix[] => [
    ...imports.add(fixer, writer.missing),
    fixer.replaceText(node, code),
  ];
  return [{ messageId: 'write', data, fix }];
}

export const SUGGESTION = { write: 'Write {{code}}' };
