/** A recursive computation that yields its recursive calls and is sent their results. */
export type Recursion<T> = Generator<Recursion<T>, T, T>;

/** Runs a recursion on the heap, so that no input can overflow the stack. */
export function run<T>(root: Recursion<T>): T {
  const calls = [root];
  let step = root.next();
  for (;;) {
    if (!step.done) {
      calls.push(step.value);
      step = step.value.next();
      continue;
    }
    calls.pop();
    if (calls.length === 0) return step.value;
    step = calls[calls.length - 1].next(step.value);
  }
}
