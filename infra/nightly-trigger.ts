import { RemovalPolicy, TimeZone, Validations } from 'aws-cdk-lib';
import type { Metric } from 'aws-cdk-lib/aws-cloudwatch';
import { Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import {
  ContextAttribute,
  Schedule,
  ScheduleExpression,
  ScheduleGroup,
  ScheduleTargetInput,
} from 'aws-cdk-lib/aws-scheduler';
import { LambdaInvoke } from 'aws-cdk-lib/aws-scheduler-targets';
import { Construct } from 'constructs';
import type { NightlyEvent } from '../functions/environment.ts';

interface NightlyTriggerProps {
  readonly target: IFunction;
  readonly cron: string;
  readonly timeZone: string;
  readonly enabled?: boolean;
}

export class NightlyTrigger extends Construct {
  /** Firings that never reached the function. */
  readonly dropped: Metric;

  constructor(scope: Construct, id: string, { target, cron, timeZone, enabled }: NightlyTriggerProps) {
    super(scope, id);
    // The scheduler's metrics and its role's trust both go by group, so the schedule has its own.
    const scheduleGroup = new ScheduleGroup(this, 'Group', { removalPolicy: RemovalPolicy.DESTROY });
    const conditions = {
      StringEquals: {
        'aws:SourceAccount': scheduleGroup.env.account,
        'aws:SourceArn': scheduleGroup.scheduleGroupArn,
      },
    };
    const role = new Role(this, 'Role', {
      assumedBy: new ServicePrincipal('scheduler.amazonaws.com', { conditions }),
    });
    Validations.of(role).acknowledge({
      id: 'AwsSolutions-IAM5',
      reason:
        'The wildcard stands for the versions of the nightly function, which is all that this role may invoke.',
    });
    const event: NightlyEvent = { time: ContextAttribute.scheduledTime };
    new Schedule(this, 'Schedule', {
      description: "Starts Berthwise's nightly run",
      schedule: ScheduleExpression.expression(`cron(${cron})`, TimeZone.of(timeZone)),
      target: new LambdaInvoke(target, { role, input: ScheduleTargetInput.fromObject(event) }),
      scheduleGroup,
      enabled,
    });
    this.dropped = scheduleGroup.metricDropped();
  }
}
