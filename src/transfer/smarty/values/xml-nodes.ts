import type { XmlElement } from "../../formats/xml.js";

export const XML_METHODS: readonly string[] = ["children", "attributes", "getName", "count", "__toString"];
const INDEX_FROM_CHILDREN = 48;

/** `$root` is an element, `$root->item` a list of siblings, and `$root->children()` a view. */
type Kind = "element" | "attribute" | "siblings" | "view";
type ChildIndex = WeakMap<XmlElement, Map<string, XmlElement[]>>;

/** PHP's SimpleXMLElement, which stands for one node or several depending on how it was reached. */
export class XmlNodes {
  constructor(
    private readonly kind: Kind,
    private readonly nodes: readonly XmlElement[],
    /** What PHP compares: the node itself, or the parent of a list. */
    readonly anchor: XmlElement,
    private readonly index: ChildIndex = new WeakMap(),
  ) {}

  get first(): XmlElement | undefined {
    return this.nodes[0];
  }

  get text(): string {
    return this.first?.text ?? "";
  }

  get isList(): boolean {
    return this.kind === "siblings" || this.kind === "view";
  }

  /** `$a->b` is true when `<b/>` exists, but the same element is false in a loop unless it has content. */
  get isTrue(): boolean {
    const { first } = this;
    if (this.isList || !first) return first !== undefined;
    return (
      this.kind === "attribute" || first.children.length > 0 || first.text !== "" || attributesOf(first).length > 0
    );
  }

  /** What a loop visits: the members of a list, or the children of an element. */
  get members(): readonly XmlElement[] {
    return this.isList ? this.nodes : this.#childrenNamed(this.anchor, "");
  }

  wrap(element: XmlElement): XmlNodes {
    return new XmlNodes("element", [element], element, this.index);
  }

  child(name: string): XmlNodes | null {
    const parent = this.kind === "view" ? this.anchor : this.first;
    if (!parent || name === "") return null;
    const isAttributeView = this.kind === "view" && this.first?.line === 0;
    return isAttributeView
      ? this.attribute(name)
      : new XmlNodes("siblings", this.#childrenNamed(parent, name), parent, this.index);
  }

  at(position: number): XmlNodes | null {
    const element = this.nodes[position];
    return element ? this.wrap(element) : null;
  }

  attribute(name: string): XmlNodes | null {
    const owner = this.kind === "view" ? this.anchor : this.first;
    if (!owner || !Object.hasOwn(owner.attributes, name)) return null;
    const node = attributeNode(name, owner.attributes[name] ?? "");
    return new XmlNodes("attribute", [node], node, this.index);
  }

  view(of: "children" | "attributes"): XmlNodes | null {
    const { first } = this;
    if (!first) return null;
    return new XmlNodes(
      "view",
      of === "children" ? this.#childrenNamed(first, "") : attributesOf(first),
      first,
      this.index,
    );
  }

  /** The empty name stands for all without a prefix. The index keeps `$list->item[$counter++]` from being quadratic. */
  #childrenNamed(parent: XmlElement, name: string): readonly XmlElement[] {
    if (parent.children.length < INDEX_FROM_CHILDREN) {
      return parent.children.filter((child) => (name ? child.name === name : !child.name.includes(":")));
    }
    const groups = this.index.get(parent) ?? groupByName(parent.children).set("", parent.children.filter(hasNoPrefix));
    this.index.set(parent, groups);
    return groups.get(name) ?? [];
  }
}

function hasNoPrefix({ name }: XmlElement): boolean {
  return !name.includes(":");
}

export function groupByName(elements: readonly XmlElement[]): Map<string, XmlElement[]> {
  const groups = new Map<string, XmlElement[]>();
  for (const element of elements) {
    const group = groups.get(element.name);
    if (group) group.push(element);
    else groups.set(element.name, [element]);
  }
  return groups;
}

export function attributesOf(element: XmlElement): XmlElement[] {
  const nodes = Object.entries(element.attributes).map(([name, text]) => attributeNode(name, text));
  return nodes.filter((node) => node.name !== "xmlns" && hasNoPrefix(node));
}

/** An attribute is kept as an element on line 0. */
function attributeNode(name: string, text: string): XmlElement {
  return { name, text, attributes: {}, children: [], line: 0 };
}

/** Makes a parsed document behave in a template as PHP's SimpleXMLElement of its root does. */
export function fromXml(root: XmlElement): XmlNodes {
  return new XmlNodes("element", [root], root);
}
