export const STAYS = [
  ['2026-03-13T06:00', 18.5],
  ['2026-03-02T07:00', 18],
];
export const HOURS = ['Vessel,LOA,Arrival,Hours', 'A,300,1,10', 'B,200,3,12', 'C,120,6,14'];
export const CALLS = [
  ['Quay length', 1000],
  ['Problem', 'schedule'],
  ...HOURS.map((line) => line.split(',').map((cell) => Number(cell) || cell)),
];
