// ESLint forbids circles of run-time imports, but does not follow `import type`.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect } from 'chai';
import { ROOT } from '../support/programs.js';

const importsOf = (file: string) =>
  [...readFileSync(file, 'utf8').matchAll(/ from '(\.[^']+)\.js';/g)].map(([, path]) =>
    join(dirname(file), `${path}.ts`),
  );

function importsItself(file: string) {
  const reached = new Set(importsOf(file));
  for (const each of reached) for (const next of importsOf(each)) reached.add(next);
  return reached.has(file);
}

describe('imports, those of types included,', () => {
  for (const folder of ['runtime', 'reflect', 'print', 'equality']) {
    it(`form no circle in lib/${folder}`, () => {
      const root = join(ROOT, 'lib', folder);
      const files = readdirSync(root, { recursive: true, encoding: 'utf8' })
        .filter((name) => name.endsWith('.ts'))
        .map((name) => join(root, name));
      expect(files).not.to.have.lengthOf(0);
      expect(files.filter(importsItself).map((file) => relative(root, file))).to.deep.equal([]);
    });
  }
});
