/** Further interfaces of an object that have a class, and a reference count, of their own. */
import { Lifetime } from "./lifetime.ts";
import { releaseIfAlive, Unknown } from "./unknown.ts";

/** While it is open, it keeps a reference to its controlling unknown. */
class AggregateLifetime extends Lifetime {
  constructor(outer: Unknown) {
    super();
    this.controllingUnknown = outer;
  }

  protected override opened(): void {
    this.controllingUnknown!.addRef();
  }

  protected override closed(): void {
    releaseIfAlive(this.controllingUnknown);
  }
}

/**
 * An interface that is added to a DirectDraw object. It keeps that object alive, and has its interfaces too.
 * @ignore
 */
export abstract class Aggregate extends Unknown {
  /**
   * It starts with no references: see {@linkcode interfaceOf}.
   * @internal
   */
  constructor(outer: Unknown) {
    super("DDERR_INVALIDOBJECT", new AggregateLifetime(outer));
  }
}

const interfaces = new WeakMap<Lifetime, Map<object, Unknown>>();

/**
 * The one object of class `type` that `owner` has, which `create` makes with no references if there is none yet. It is
 * held until the owner is gone, so every query gives the same object. Pass it to `revive` for a reference.
 */
export function interfaceOf<T extends Unknown>(owner: Unknown | Lifetime, type: { prototype: T }, create: () => T): T {
  const ownerLifetime = owner instanceof Lifetime ? owner : Unknown.lifetimeOf(owner);
  const byClass = interfaces.get(ownerLifetime) ?? new Map<object, Unknown>();
  if (byClass.has(type)) return byClass.get(type) as T;

  const object = create();
  const lifetime = Unknown.lifetimeOf(object);
  lifetime.hold();
  ownerLifetime.onGone(() => lifetime.drop());
  interfaces.set(ownerLifetime, byClass.set(type, object));
  return object;
}
