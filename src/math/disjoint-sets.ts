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
