// When the page ends its workers, with a stand-in for them that answers what each test tells it.

import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { devices, open } from "../../src/wallet.js";

const UNLOCK = { kind: "pin", isNew: false, pin: "123456" };
const DONE = { result: { done: true, account: { id: "id" } } };

let workers;
let replies;

globalThis.Worker = class extends EventTarget {
  operations = [];
  isEnded = false;

  constructor() {
    super();
    workers.push(this);
  }

  postMessage({ id, operation }) {
    this.operations.push(operation);
    for (const report of replies[operation] ?? [{}]) {
      queueMicrotask(() =>
        this.dispatchEvent(new MessageEvent("message", { data: { id, ...report } })),
      );
    }
  }

  terminate() {
    this.isEnded = true;
  }
};

beforeEach(() => {
  workers = [];
  replies = {};
});

function opened(kind, ...approval) {
  replies = { open: [{ result: { question: { kind } } }], approve: approval };
  return open("link");
}

const living = () => workers.filter((worker) => !worker.isEnded).length;

test("an own call has a worker of its own, which ends with it", async () => {
  await devices(UNLOCK, "id");
  replies.devices = [{ failure: { reason: "unreachable", params: { origin: "there" } } }];
  await assert.rejects(devices(UNLOCK, "id"), { name: "WalletError", params: { origin: "there" } });

  assert.deepEqual([workers.length, living()], [2, 0]);
});

test("an approval or a showing ends its worker, after its progress was heard", async () => {
  for (const kind of ["approval", "showing"]) {
    const heard = [];
    const request = await opened(kind, { progress: { step: "proving" } }, DONE);
    await request.approve(UNLOCK, { onProgress: ({ step }) => heard.push(step) });

    assert.deepEqual([heard, living(), request.isUnlocked], [["proving"], 0, false]);
  }
});

test("a log-in does not wait for its refill, whose failure ends the worker quietly", async () => {
  const request = await opened("login", DONE);
  replies.refill = [];
  await request.approve(UNLOCK);
  assert.deepEqual([workers[0].operations.at(-1), living()], ["refill", 1]);

  workers[0].dispatchEvent(
    new MessageEvent("message", { data: { id: 3, failure: { reason: "unreachable" } } }),
  );
  await request.finished;
  assert.equal(living(), 0);
});

test("a second question and the offer of credentials keep the worker for a minute", async (t) => {
  t.mock.timers.enable();
  for (const [kind, reply] of [
    ["showing", { result: { done: false } }],
    ["enrolment", DONE],
  ]) {
    const request = await opened(kind, reply);
    await request.approve(UNLOCK);

    t.mock.timers.tick(59_999);
    assert.deepEqual([living(), request.isUnlocked], [1, true]);
    t.mock.timers.tick(1);
    assert.deepEqual([living(), request.isUnlocked], [0, false]);
  }
});

test("a wrong PIN ends the worker, and the request can still be answered", async () => {
  const request = await opened("approval", { failure: { reason: "wrong_pin" } });
  await assert.rejects(request.approve(UNLOCK), { reason: "wrong_pin" });
  assert.equal(living(), 0);

  await request.refuse();
  assert.deepEqual([workers[1].operations, living()], [["refuse"], 0]);
});

test("closing a request, or a worker that cannot start, fails what is waiting", async () => {
  const request = await opened("approval");
  const approval = request.approve(UNLOCK);
  request.close();
  await assert.rejects(approval, { reason: "closed" });

  replies.devices = [];
  const listing = devices(UNLOCK, "id");
  workers[1].dispatchEvent(new Event("error"));
  await assert.rejects(listing, { reason: "cannot_load" });
});
