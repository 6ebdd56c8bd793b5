/** The user's input can't be used. The message names the cause and, where there is one, a spelling that works. */
export class Refusal extends Error {}
