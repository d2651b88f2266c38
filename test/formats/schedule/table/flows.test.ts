import { describe, expect, it } from 'vitest';
import { workbook } from '../../support.ts';
import { cleanSchedule, csv, flowsOf, warningsOf } from '../support.ts';
import { CALLS, HOURS } from './samples.ts';

describe('flows', () => {
  it('are read from a matrix beside the calls, with yard blocks under them and a margin', async () => {
    const file = csv(
      'Vessel,LOA,ETA,Hours,At,A,B,Y,Total',
      'A,300,0,10,,x,5,3,8',
      'B,200,1,10,,7,,,7',
      'Y,,,,150,20,30,,50',
    );
    expect(flowsOf(await cleanSchedule(file))).toEqual(['A>B 5', 'B>A 7', 'Y@150>A 23', 'Y@150>B 30']);
  });

  it("are read from a matrix under the calls, with a line for each of a vessel's calls", async () => {
    const file = csv(...HOURS.slice(0, 3), 'A,300,50,10', '', 'Flows', ',A,B,A', 'A,,4,', 'B,1,,2', 'A,,9,');
    expect(flowsOf(await cleanSchedule(file))).toEqual(['A>B 4', 'B>A 1', 'B>A (2) 2', 'A (2)>B 9']);
  });

  it('are read from sheets of their own, and beside the yard blocks', async () => {
    const file = await workbook({
      Calls: CALLS,
      Flows: [
        ['From', 'To', 'Boxes', 'Connect'],
        ['A', 'B', 5, true],
        ['B', 'C', 6, 'no'],
      ],
      Yard: [
        ['Block', 'Position', 'A', 'C'],
        ['Y', 150, 7, 8],
      ],
      'Yard moves': [
        ['Vessel', 'Block', 'Containers'],
        ['B', 'Y', 9],
      ],
    });
    expect(flowsOf(await cleanSchedule(file)).sort()).toEqual([
      'A>B 5!',
      'B>C 6',
      'Y@150>A 7',
      'Y@150>B 9',
      'Y@150>C 8',
    ]);
  });

  it('are not the last port, the next port and the moves of a call', async () => {
    const file = csv(
      'Vessel,LOA,ETA,Hours,From,To,Moves',
      'A,300,0,10,Genoa,Sines,900',
      'B,200,1,10,Fos,Bari,300',
    );
    expect(await warningsOf(file)).toContain('the columns "From", "To", "Moves" were passed on');
  });
});
