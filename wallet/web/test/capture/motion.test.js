import assert from "node:assert/strict";
import { test } from "node:test";
import { SwipeRecorder } from "../../src/capture/swipe.js";
import { WalkRecorder } from "../../src/capture/walk.js";

function swipe(times, pixelsPerStep) {
  const recorder = new SwipeRecorder();
  const [first, ...others] = times.map((time, step) => ({
    time,
    x: 100.04,
    y: 500 - step * pixelsPerStep,
    pressure: 0.5,
  }));
  recorder.begin(first);
  others.forEach((point) => recorder.move(point));
  return recorder.end();
}

test("a swipe is its points in order, timed from the first", () => {
  assert.equal(
    JSON.stringify(swipe([900, 916, 910, 932, 948], 20)),
    '{"trait":"swipe","points":[[0,100,500,0.5],[16,100,480,0.5],[32,100,440,0.5],[48,100,420,0.5]]}',
  );
});

test("a tap, a jump and a drag are no swipes", () => {
  assert.equal(swipe([0, 16, 32, 48], 2), undefined);
  assert.equal(swipe([0, 16], 200), undefined);
  assert.equal(swipe([0, 16, 32, 48, 4000, 4016], 20), undefined);
});

const reading = (timeStamp, rotationRate = { alpha: 180, beta: 0, gamma: -90 }) => ({
  timeStamp,
  accelerationIncludingGravity: { x: 0.12345, y: 9.8, z: 0 },
  rotationRate,
});

test("a walk has rotation in radians, and is thinned to about 100 Hz", () => {
  const recorder = new WalkRecorder();
  [700, 704, 716].forEach((time) => recorder.add(reading(time)));

  assert.equal(recorder.millis, 16);
  assert.deepEqual(recorder.record.samples, [
    [0, 0.123, 9.8, 0, 3.142, 0, -1.571],
    [16, 0.123, 9.8, 0, 3.142, 0, -1.571],
  ]);
});

test("rotation is left out unless every reading has it", () => {
  const recorder = new WalkRecorder();
  recorder.add(reading(0));
  recorder.add(reading(16, { alpha: null, beta: null, gamma: null }));

  assert.deepEqual(
    recorder.record.samples.map((sample) => sample.length),
    [4, 4],
  );
});

test("the reading of a device without a sensor is told apart", () => {
  const empty = { ...reading(0), accelerationIncludingGravity: { x: null, y: null, z: null } };

  assert.equal(new WalkRecorder().add(empty), false);
  assert.equal(new WalkRecorder().add(reading(0)), true);
});
