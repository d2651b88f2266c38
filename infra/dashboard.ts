import {
  AlarmStatusWidget,
  Dashboard,
  GraphWidget,
  type IAlarm,
  type Metric,
} from 'aws-cdk-lib/aws-cloudwatch';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import type { Construct } from 'constructs';
import { DEAD_LETTER_QUEUE, type METRICS, PARKED_QUEUE } from '../functions/environment.ts';
import { totalOf, type Watched } from './signals.ts';

const FULL_WIDTH = 24;

function graph(title: string, left: Metric[]): GraphWidget {
  return new GraphWidget({ title, left, width: FULL_WIDTH / 3 });
}

export function createDashboard(scope: Construct, watched: Watched, alarms: IAlarm[]): Dashboard {
  const { working, deadLetters, parked } = watched.queues;
  const queues = { ...working, [DEAD_LETTER_QUEUE]: deadLetters, [PARKED_QUEUE]: parked };
  const totals = (...names: (keyof typeof METRICS)[]): Metric[] =>
    names.map((name) => totalOf(watched, name));
  const byQueue = (metricOf: (queue: IQueue) => Metric): Metric[] =>
    Object.entries(queues).map(([label, queue]) => metricOf(queue).with({ label }));
  const byFunction = (metricName: string, statistic: string): Metric[] =>
    Object.entries<IFunction>(watched.functions).map(([label, lambda]) =>
      lambda.metric(metricName, { label, statistic }),
    );

  return new Dashboard(scope, 'Dashboard', {
    widgets: [
      [new AlarmStatusWidget({ title: 'Alarms', alarms, width: FULL_WIDTH, height: 4 })],
      [
        graph('Jobs', totals('accepted', 'done', 'optimal', 'failed')),
        graph('Seconds of solving', totals('slice')),
        graph('Trouble', totals('fault', 'dead-letter', 'check-failed', 'checkpoint-lost')),
      ],
      [
        graph(
          'Messages waiting',
          byQueue((queue) => queue.metricApproximateNumberOfMessagesVisible()),
        ),
        graph(
          'Oldest message, in seconds',
          byQueue((queue) => queue.metricApproximateAgeOfOldestMessage()),
        ),
        graph('Functions running', byFunction('ConcurrentExecutions', 'Maximum')),
      ],
      [
        graph('Longest invocation', byFunction('Duration', 'Maximum')),
        graph('Crashes and timeouts', byFunction('Errors', 'Sum')),
        graph('Throttles', byFunction('Throttles', 'Sum')),
      ],
    ],
  });
}
