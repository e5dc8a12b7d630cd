// What the assembler says at each limit on a total.

export const REFUSALS = {
  lines: /over 200,000 lines/,
  tokens: /over 1,500,000 tokens/,
  passedOver: /over 1,500,000 lines and tokens/,
  instructions: /over 100,000 instructions/,
  values: /over 200,000 symbols and operands/,
  characters: /over 32,000,000 characters/,
  calculations: /too many steps to work out/,
  /** For an input that reaches several of these together. */
  size: /over (200,000 lines|200,000 symbols|100,000 instructions)/,
  linking: /too many steps to link/,
};
