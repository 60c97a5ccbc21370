import assert from "node:assert/strict";
import { test } from "node:test";
import { jsonLines } from "../../src/capture/records.js";
import { TypingRecorder } from "../../src/capture/typing.js";
import { fc } from "../support/properties.js";

/** Presses a key every 100 ms and holds it for 60. Gives the slips. */
function type(recorder, text, start = 5000) {
  return [...text].flatMap((character, index) => {
    const down = start + 100 * index;
    return [recorder.press(0, character, down), recorder.release(0, down + 60)].filter(Boolean);
  });
}

test("a typing is its times from the first press, and nothing else", () => {
  const recorder = new TypingRecorder("a b");
  type(recorder, "a b", 1234.56789);

  assert.equal(
    jsonLines(recorder.records),
    '{"trait":"keystrokes","keys":[[0,60],[100,160],[200,260]]}\n',
  );
});

test("keys may overlap, also into the next typing", () => {
  const recorder = new TypingRecorder("ab");
  recorder.press(1, "a", 0);
  recorder.press(2, "b", 40);
  recorder.release(1, 70);
  recorder.press(3, "a", 90);
  assert.equal(recorder.records.length, 0);

  recorder.release(2, 120);
  recorder.press(4, "b", 150);
  recorder.release(4, 180);
  recorder.release(3, 200);
  assert.deepEqual(
    recorder.records.map(({ keys }) => keys.flat()),
    [
      [0, 70, 40, 120],
      [0, 110, 60, 90],
    ],
  );
});

test("a typo discards that typing alone, and a space between two is none", () => {
  const recorder = new TypingRecorder("abc");

  assert.deepEqual(type(recorder, "abc abxabc"), ["typo"]);
  assert.equal(recorder.records.length, 2);
});

test("a long pause, a long hold or a lost release discards the typing", () => {
  const recorder = new TypingRecorder("abc");
  type(recorder, "ab", 0);
  assert.deepEqual(type(recorder, "c", 9000), ["pause"]);

  type(recorder, "ab", 10_000);
  recorder.press(0, "c", 10_200);
  assert.equal(recorder.release(0, 19_000), "pause");

  recorder.press(0, "a", 20_000);
  assert.deepEqual(type(recorder, "bc", 20_100), ["pause", "typo"]);
  assert.deepEqual(recorder.records, []);
});

test("whatever the keys do, a record has a pair in order for each character", () => {
  const event = fc.record({
    isPress: fc.boolean(),
    finger: fc.nat(1),
    character: fc.constantFrom("a", "b"),
    after: fc.integer({ min: -20, max: 300 }),
  });
  let made = 0;
  fc.assert(
    fc.property(fc.array(event, { minLength: 60, maxLength: 100 }), (events) => {
      const recorder = new TypingRecorder("ab");
      let time = 0;
      for (const { isPress, finger, character, after } of events) {
        time += after;
        if (isPress) {
          recorder.press(finger, character, time);
        } else {
          recorder.release(finger, time);
        }
      }
      made += recorder.records.length;
      return recorder.records.every(
        ({ keys }) =>
          keys.length === 2 &&
          keys[0][0] === 0 &&
          keys.every(([down, up]) => 0 <= down && down <= up),
      );
    }),
  );
  assert.ok(made > 0);
});
