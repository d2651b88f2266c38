// Structured logs and metrics, both through standard output.
import { Logger } from '@aws-lambda-powertools/logger';
import { Metrics, MetricUnit } from '@aws-lambda-powertools/metrics';
import type { JobEvent } from '../shared/jobs/ports.ts';
import { METRIC_NAMESPACE, METRICS } from './environment.ts';

export const logger = new Logger();
const metrics = new Metrics({ namespace: METRIC_NAMESPACE });

/** Published at once, since an invocation that runs out of memory gets no later chance. */
function measure(name: keyof typeof METRICS, value = 1): void {
  metrics.addMetric(METRICS[name], name === 'slice' ? MetricUnit.Seconds : MetricUnit.Count, value);
  metrics.publishStoredMetrics();
}

export function observe(event: JobEvent): void {
  const about = { job: event.job, key: event.key };
  switch (event.type) {
    case 'status':
    case 'deferred':
      logger.debug(event.type, about);
      break;
    case 'accepted':
      logger.info(event.type, about);
      measure(event.type);
      break;
    case 'slice':
      logger.info(event.type, { ...about, seconds: event.seconds });
      measure(event.type, event.seconds);
      break;
    case 'ended': {
      const { state, best, counts, message, errorKind } = event.status;
      const figures = { cost: best?.cost, gap: best?.gap, counts };
      logger.info(event.type, { ...about, state, ...figures, errorKind, cause: message });
      measure(state === 'failed' ? 'failed' : 'done');
      if (best?.status === 'optimal') measure('optimal');
      break;
    }
    default:
      logger.error(event.type, { ...about, ...('error' in event && { error: event.error }) });
      measure(event.type);
  }
}
