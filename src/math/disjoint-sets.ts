/** Sorts things into groups, as pairs of them are found to belong together. */
export class DisjointSets<Item> {
  private readonly parents = new Map<Item, Item>();

  /** The item that stands for this one's group. */
  find(item: Item): Item {
    let root = item;
    for (let parent; (parent = this.parents.get(root) ?? root) !== root;) {
      const next = this.parents.get(parent) as Item;
      this.parents.set(root, next);
      root = next;
    }
    return root;
  }

  join(one: Item, two: Item): void {
    const root = this.find(one);
    this.parents.set(root, root).set(this.find(two), root);
  }

  /** Of all items that were named in a `join`. */
  groups(): Item[][] {
    return groupBy([...this.parents.keys()], (item) => this.find(item));
  }
}

export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Item[][] {
  const groups = new Map<Key, Item[]>();
  for (const item of items)
    if (groups.get(keyOf(item))?.push(item) === undefined) groups.set(keyOf(item), [item]);
  return [...groups.values()];
}

/** The same for the numbers from 0 up to a count, which may be millions. */
export class NumberSets {
  private readonly parents: Uint32Array;

  constructor(count: number) {
    this.parents = new Uint32Array(count);
    for (let item = 0; item < count; item++) this.parents[item] = item;
  }

  find(item: number): number {
    const { parents } = this;
    let root = item;
    while (parents[root] !== root) root = parents[root] = parents[parents[root]];
    return root;
  }

  join(one: number, two: number): void {
    const a = this.find(one);
    const b = this.find(two);
    this.parents[Math.max(a, b)] = Math.min(a, b);
  }

  /** For each number, the least of its group. */
  roots(): Uint32Array {
    const { parents } = this;
    for (let item = 0; item < parents.length; item++) parents[item] = parents[parents[item]];
    return parents;
  }
}
