// A strict mock reads the source at the positions that a stack gives, and each runner compiles specs in its own way.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { runNode, setUpProject } from './project.js';
import { newFolder, RUNNERS } from './runners.js';

const SPEC = `
  it('tells a stub from a miss', () => {
    const [gateway, double] = [mock('gateway', { strict: true }), mock('double', { strict: true })];
    const pay = (amount) => gateway.charge(amount);
    when(gateway.charge(21)).thenReturn('a'); when(gateway.charge(22)).thenReturn('b');
    when(
      pay(23),
    ).thenReturn('c');
    when(double(1)).thenReturn(2); when(double(2)).thenReturn(4);
    const outcomeOf = (call) => { try { return call(); } catch (error) { return error.name; } };
    const calls = [() => pay(22), () => pay(23), () => pay(20), () => gateway.charge(20), () => double(3)];
    console.log('outcomes', calls.map(outcomeOf).join());
  });`;

describe('a strict mock', () => {
  before(setUpProject);

  for (const [runner, [extension, header, args]] of Object.entries(RUNNERS)) {
    it(`fails at the call, and only there, in ${runner}`, () => {
      const folder = newFolder();
      writeFileSync(join(folder, `spec/one.test.${extension}`), `${header}\n${SPEC}`);
      const { status, output } = runNode(args, folder);
      expect(status, output).to.equal(0);
      expect(output).to.match(/1 pass|pass 1/);
      expect(output).to.include('outcomes b,c,AssertionError,AssertionError,AssertionError');
    });
  }
});
