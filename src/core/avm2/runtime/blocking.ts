const blockingNatives = new WeakSet<object>();

/** Marks a member of a native class as one that may suspend its caller in a background worker. See `suspend/fiber.ts`. */
export function blocking<Member extends object>(member: Member): Member {
  blockingNatives.add(member);
  return member;
}

export function isBlocking(code: object): boolean {
  return blockingNatives.has(code);
}
