/** This thread's number, from 0. */
export declare const rank: i32;
