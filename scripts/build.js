// Builds dist/: the code and its declarations, each as ES modules and as CommonJS.
import { rmSync, writeFileSync } from 'node:fs';
import { bundle } from './bundle.js';
import { thirdPartyNotices } from './bundled-packages.js';
import { declare } from './declarations.js';

rmSync('dist', { recursive: true, force: true });
await bundle('dist');
await declare('dist');
// package.json gives this file to a compiler that cannot parse the others. It is no module, so the error names it.
writeFileSync('dist/needs-typescript-5.4-or-later.d.ts', '// charmest needs TypeScript 5.4 or later.\n');
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices());
