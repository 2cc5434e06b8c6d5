import { keepWorkerBetweenRuns } from '../../src/run/workers/worker-pool.js';

keepWorkerBetweenRuns();
// Vitest sets it for its own output.
delete process.env['FORCE_COLOR'];
