/** From the host: sleeps a moment, for the `count`th time in one wait. It throws if the wait cannot end. */
export declare function nap(count: i32): void;
