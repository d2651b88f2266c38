import { injectLambdaContext } from '@aws-lambda-powertools/logger/middleware';
import middy from '@middy/core';
import { folderOf, INBOX, jobIdOf } from '../../shared/jobs/keys.ts';
import { DEFAULT_NIGHTLY, type NightlyEvent } from '../environment.ts';
import { deployment, store } from '../lambda.ts';
import { logger } from '../telemetry.ts';
import { nightlyStep } from './step.ts';

export const handler = middy<NightlyEvent, void>({ timeoutEarlyInMillis: 0 })
  .use(injectLambdaContext(logger))
  .handler(async ({ time }) => {
    // The scheduled time, not the present, so that a late retry keeps its date.
    const scheduled = time === undefined ? Date.now() : Date.parse(time);
    const { key, started } = await nightlyStep(
      store,
      { ...DEFAULT_NIGHTLY, ...deployment.nightly },
      scheduled,
    );
    const job = jobIdOf(folderOf(key.slice(INBOX.length)));
    logger.info(started ? 'started' : 'already started', { job, key });
  });
