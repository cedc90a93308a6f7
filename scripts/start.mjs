// npm start [-- --port NUMBER] [--host ADDRESS]
import path from 'node:path';
import { parseArgs } from 'node:util';
import { main, root, run } from './run.mjs';
import { installPackages } from './setup/packages.mjs';

await main(async () => {
  const { values } = parseArgs({
    options: {
      port: { type: 'string', default: process.env.PORT || '8080' },
      host: { type: 'string', default: 'localhost' },
    },
  });
  const port = Number(values.port);
  if (!/^\d+$/.test(values.port) || port > 65_535) throw new Error(`"${values.port}" is not a port number.`);

  installPackages();
  console.log('Building the site.');
  run(process.execPath, ['scripts/build.mjs']);

  // Imported late, because it needs the packages that were installed above.
  const { movedPortWarning, serveSite } = await import('./serve.mjs');
  const address = await serveSite(path.join(root, 'dist/site'), values.host, port);
  const warning = movedPortWarning(address, port);
  if (warning) console.warn(`\n${warning}`);
  console.log(`
  Scanner    ${address}
  Demo shop  ${address}shop/
  Checkout   ${address}checkout/

Press Ctrl+C to stop.`);
});
