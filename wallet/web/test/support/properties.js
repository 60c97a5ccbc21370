import fc from "fast-check";

// Seeded, so that a failure is the same on every machine.
fc.configureGlobal({ seed: 20261224, numRuns: 100 });

export { fc };
