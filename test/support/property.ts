// Settings of property tests: seeded and quick, unless FUZZ_RUNS and FUZZ_SEED ask for a longer or another search.

export function runs(usual) {
  return { numRuns: Number(process.env.FUZZ_RUNS ?? usual), seed: Number(process.env.FUZZ_SEED ?? 430) };
}
