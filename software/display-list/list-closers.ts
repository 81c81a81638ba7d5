import type { Instruction } from './statement.ts';
import { ELSE, HALT, IF, JMP, RET } from './statements/control.ts';

/**
 * Marks the jumps that end one run of the list: a JMP to the very start, or the JMP that closes a loop with no way out.
 * A loop that counts and leaves is not the end of anything, and a vector display must not refresh on each turn of it.
 */
export function markListClosers(instructions: readonly Instruction[]): void {
  /** `lastExit` is the latest HALT or RET so far. `openJumps` holds the forward jumps whose targets are still ahead. */
  let lastExit = -1;
  const openJumps: number[] = [];
  let conditionalUntil = 0;
  for (const [address, instruction] of instructions.entries()) {
    const { statement, target } = instruction;
    if (statement === HALT || statement === RET) lastExit = address;
    if (statement === IF || statement === ELSE) conditionalUntil = Math.max(conditionalUntil, target);
    if (statement !== JMP) continue;
    if (target > address) {
      openJumps.push(address);
      continue;
    }
    while (openJumps.length > 0 && instructions[openJumps[openJumps.length - 1]].target <= address) openJumps.pop();
    const hasWayOut = lastExit >= target || (openJumps.at(-1) ?? -1) >= target;
    instruction.closesList = address >= conditionalUntil && (target === 0 || !hasWayOut);
  }
}
