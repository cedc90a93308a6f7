// npm run setup [-- --npm-only]
import { parseArgs } from 'node:util';
import { main } from './run.mjs';
import { installPackages } from './setup/packages.mjs';
import { installTools } from './setup/tools.mjs';

await main(() => {
  const { values } = parseArgs({ options: { 'npm-only': { type: 'boolean' } } });
  installPackages();
  if (values['npm-only']) return;
  installTools();
  console.log('Everything that the build and the tests need is installed.');
});
