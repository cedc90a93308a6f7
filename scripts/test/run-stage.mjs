// One stage in a process of its own, so that two can run at once.
import { main } from '../run.mjs';
import { STAGES } from './stages.mjs';

await main(STAGES[process.argv[2]].run);
