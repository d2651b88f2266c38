// The metrics that the alarms and the dashboard share.
import { Metric, Stats } from 'aws-cdk-lib/aws-cloudwatch';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { type FunctionName, METRIC_NAMESPACE, METRICS } from '../functions/environment.ts';
import type { Queues } from './queues.ts';

/** What there is to watch in one deployment. */
export interface Watched {
  /** Tells this deployment's metrics from another's. */
  readonly service: string;
  readonly queues: Queues;
  readonly functions: Readonly<Record<FunctionName, IFunction>>;
  readonly droppedFirings: Metric;
}

/** The total of a metric that the functions write to their logs. */
export function totalOf({ service }: Watched, name: keyof typeof METRICS): Metric {
  return new Metric({
    namespace: METRIC_NAMESPACE,
    metricName: METRICS[name],
    dimensionsMap: { service },
    statistic: Stats.SUM,
  });
}
