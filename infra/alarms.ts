import { Duration } from 'aws-cdk-lib';
import { Alarm, ComparisonOperator, type Metric, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import { Construct } from 'constructs';
import { QUEUES } from '../functions/environment.ts';
import type { Lane } from '../shared/jobs/messages.ts';
import { MESSAGE_RETENTION } from './queues.ts';
import { totalOf, type Watched } from './signals.ts';

/** A message's age includes the time for which it is being worked on, so this exceeds any function's timeout. */
const LONG_WAIT = Duration.minutes(30);

export function createAlarms(parent: Construct, watched: Watched, nightlyDeadline: Duration): Alarm[] {
  const scope = new Construct(parent, 'Alarms');
  const { queues, functions, droppedFirings } = watched;
  const above = (threshold: number, id: string, metric: Metric, alarmDescription: string): Alarm =>
    new Alarm(scope, id, {
      metric,
      threshold,
      alarmDescription,
      comparisonOperator: ComparisonOperator.GREATER_THAN_THRESHOLD,
      evaluationPeriods: 1,
      treatMissingData: TreatMissingData.NOT_BREACHING,
    });
  const longestWait: Record<Lane, Duration> = {
    upload: LONG_WAIT,
    nightly: nightlyDeadline,
    // Sweeps queue up by design. The danger is that their messages expire.
    sweep: Duration.days(MESSAGE_RETENTION.toDays() / 2),
  };

  return [
    above(
      0,
      'DeadLetters',
      // Not the queue's depth, since the result function empties it at once.
      totalOf(watched, 'dead-letter'),
      "A message ran out of retries. The result function's log names the job; look for throttles or a lack of memory.",
    ),
    above(
      0,
      'Parked',
      queues.parked.metricApproximateNumberOfMessagesVisible(),
      'A job could not even be given its outcome. Fix the cause in the logs, then redrive the parked queue.',
    ),
    above(
      0,
      'ChecksFailed',
      totalOf(watched, 'check-failed'),
      "The checker rejected a result, which points to a bug in the solver. The result function's log names the job.",
    ),
    above(
      0,
      'NightlyFailed',
      functions.nightly.metricErrors(),
      'The nightly function could not start the run.',
    ),
    above(0, 'NightlyDropped', droppedFirings, 'The schedule could not invoke the nightly function.'),
    ...QUEUES.map(({ name, lane }) =>
      above(
        longestWait[lane].toSeconds(),
        `${name}-age`,
        queues.working[name].metricApproximateAgeOfOldestMessage(),
        `A message has been in ${name} for over ${longestWait[lane].toHumanString()}. ` +
          `Look for errors and throttles, or raise concurrency.${lane}.`,
      ),
    ),
  ];
}
