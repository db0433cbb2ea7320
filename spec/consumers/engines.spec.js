import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { PROJECT, setUpProject, tool } from './project.js';

const ENGINES = {
  Node: { command: [process.execPath], keptSteps: [] },
  Deno: { command: [process.execPath, tool('deno/bin.cjs'), 'run', '--no-lock', '--allow-env'], keptSteps: [] },
  // A function that ends in a call leaves no frame there, so its call looks like a step of its caller.
  Bun: {
    command: [tool('.bin/bun')],
    keptSteps: ['a step', 'a step under when', 'a step on a later line', 'a step after an await'],
  },
};

describe('a deep mock', () => {
  before(() => {
    setUpProject();
    const program = `import { recordedCalls } from './deep-steps.js'; console.log(JSON.stringify(await recordedCalls()));`;
    writeFileSync(join(PROJECT, 'print-deep-steps.js'), program);
  });

  for (const [engine, { command, keptSteps }] of Object.entries(ENGINES)) {
    it(`keeps every real call on ${engine}, and only the steps that it cannot tell from one`, () => {
      const [file, ...flags] = command;
      const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1' };
      const counts = JSON.parse(execFileSync(file, [...flags, 'print-deep-steps.js'], { cwd: PROJECT, env }));
      const uses = Object.keys(counts);
      expect(uses).to.have.length(11);
      expect(counts).to.deep.equal(
        Object.fromEntries(uses.map((use) => [use, use.startsWith('a call') || keptSteps.includes(use) ? 1 : 0])),
      );
    });
  }
});
