// The app that `npm run deploy` deploys. Give the construct your own properties here.
import { App, CfnOutput, Stack, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks } from 'cdk-nag';
import { Berthwise } from './index.ts';

const app = new App();
const stack = new Stack(app, 'Berthwise', { description: 'Berth plans for the files put in a bucket' });
const pipeline = new Berthwise(stack, 'Pipeline', {});

new CfnOutput(stack, 'BucketName', { value: pipeline.bucket.bucketName });
new CfnOutput(stack, 'DashboardName', { value: pipeline.dashboard.dashboardName });
new CfnOutput(stack, 'DeadLetterQueueArn', { value: pipeline.deadLetterQueue.queueArn });
new CfnOutput(stack, 'ParkedQueueArn', { value: pipeline.parkedQueue.queueArn });

Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
app.synth();
