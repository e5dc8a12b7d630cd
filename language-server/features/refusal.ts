/** A request that was understood and cannot be done. The message is for the user. */
export class Refusal extends Error {}
