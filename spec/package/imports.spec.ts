// ESLint forbids circles of run-time imports, but does not follow `import type`.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from '../support/programs.js';

const LIB = join(ROOT, 'lib');

/** Pairs of types that name each other. The first file may import the second, for its types alone. */
const MUTUAL_TYPES = [
  ['description/matcher.ts', 'description/description.ts'],
  ['mock/model/call-pattern.ts', 'mock/model/target.ts'],
].map((pair) => pair.map((file) => join(file)));

function importsOf(file: string) {
  const imports = readFileSync(join(LIB, file), 'utf8').matchAll(
    /^(?:im|ex)port (type )?[^;]*? from '(\.[^']+)\.js';/gm,
  );
  return [...imports]
    .map(([, isType, path]) => ({ isType, imported: join(dirname(file), `${path}.ts`) }))
    .filter(({ isType, imported }) => !(isType && MUTUAL_TYPES.some(([from, to]) => from === file && to === imported)))
    .map(({ imported }) => imported);
}

describe('imports, those of types included,', () => {
  it('form no circle in lib/', () => {
    const files = readdirSync(LIB, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
    const imports = new Map(files.map((file) => [file, importsOf(file)]));
    const importsItself = (file: string) => {
      const reached = new Set(imports.get(file));
      for (const each of reached) for (const next of imports.get(each)) reached.add(next);
      return reached.has(file);
    };
    expect(imports.get('index.ts')).to.include(join('assertions/assert-that.ts'));
    expect(files.filter(importsItself)).to.deep.equal([]);
  });
});
