// Makes a program smaller for as long as the compiler still disagrees about it.
import { children, EXPRESSIONS, ignore, isNode, literal, PATTERNS } from "./tree.mjs";

const CANDIDATES_AT_ONCE = 300;
const OPTIONAL_FIELDS = ["guard", "rest", "receiver", "variant", "spelling", "exported", "optional"];
const NEVER_EMPTY = new Set(["branches", "cases", "links"]);

const sizeOf = (node) =>
  children(node).reduce(
    (total, child) => total + sizeOf(child),
    node.kind === "literal" || node.kind === "ignore" ? 1 : 2,
  ) +
  OPTIONAL_FIELDS.filter((field) => node[field]).length +
  (node.parts?.length ?? 0);

/** The nearest expressions inside a node. */
const operandsOf = (node) =>
  children(node).flatMap((child) => (EXPRESSIONS.has(child.kind) ? [child] : operandsOf(child)));

function* replacements(node) {
  if (PATTERNS.has(node.kind)) yield ignore();
  if (!EXPRESSIONS.has(node.kind)) return;
  const operands = operandsOf(node);
  yield* [...operands, ...operands.flatMap(operandsOf)];
  if (node.kind !== "literal") yield* [0, 1, true, false, "a"].map((value) => literal(value));
}

/** Every tree that differs from `node` by one cut, and is of the same kind. */
function* cuts(node) {
  for (const field of OPTIONAL_FIELDS) if (node[field]) yield { ...node, [field]: undefined };
  if (node.kind === "match" && node.otherwise) yield { ...node, otherwise: undefined };
  for (const [field, value] of Object.entries(node)) {
    if (isNode(value)) {
      const keepsKind = ["definition", "receiver"].includes(field) || ["export", "importWhole"].includes(node.kind);
      for (const smaller of keepsKind ? cuts(value) : variants(value)) yield { ...node, [field]: smaller };
    } else if (Array.isArray(value)) {
      for (const [place, item] of value.entries()) {
        if (value.length > 1 || !NEVER_EMPTY.has(field)) yield { ...node, [field]: value.toSpliced(place, 1) };
        if (!isNode(item) || node.kind === "import") continue;
        for (const smaller of variants(item)) yield { ...node, [field]: value.with(place, smaller) };
      }
    }
  }
}

function* variants(node) {
  yield* replacements(node);
  yield* cuts(node);
}

/** `firstFault` takes programs, and gives `{program, ...}` for the first that still fails, if any. */
export async function shrink(fault, firstFault) {
  for (let best = fault; ;) {
    const { program } = best;
    const size = sizeOf(program.body);
    const candidates = [...cuts(program.body)]
      .map((body) => ({ body, size: sizeOf(body) }))
      .filter((candidate) => candidate.size < size)
      .sort((a, b) => a.size - b.size)
      .map(({ body }) => ({ ...program, body }));
    let smaller;
    for (let start = 0; !smaller && start < candidates.length; start += CANDIDATES_AT_ONCE) {
      smaller = await firstFault(candidates.slice(start, start + CANDIDATES_AT_ONCE));
    }
    if (!smaller) return best;
    best = smaller;
  }
}
