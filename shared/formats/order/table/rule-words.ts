import { splitHeading } from '../../table/headings.ts';

/** `justBefore` is both before and next to. `fromEnd` is a berth counted from the far end. */
export type RuleKind =
  'before' | 'after' | 'justBefore' | 'justAfter' | 'together' | 'berth' | 'fromEnd' | 'first' | 'last';

const LEAD =
  '(?:(?:must|should|shall|has to|needs to|to) )?(?:(?:(?:be|is|are)(?: berthed| moored| placed)?|lies?|stays?|moors?|go(?:es)?|comes?|berths?|takes?) )?';
const BEFORE = 'before|ahead of|in front of|precedes?|(?:to the )?left of|<';
const AFTER = 'after|behind|astern of|follows?|(?:to the )?right of|>';
const JUST = '(?:immediately|directly|just|right)';
const PHRASES: Record<RuleKind, string> = {
  before: BEFORE,
  after: AFTER,
  justBefore: `${JUST} (?:${BEFORE})`,
  justAfter: `${JUST} (?:${AFTER})`,
  together:
    'together(?: with)?|next to(?: each other)?|beside|alongside|adjacent(?: to)?|neighbou?rs?(?: of)?|side by side(?: with)?',
  fromEnd: '(?:berth|position) from (?:the )?(?:far )?end',
  berth:
    '(?:at |in |on |fixed )?(?:berth|position)(?: no| number)?|(?:fix(?:ed)?|pin(?:ned)?)(?: at| to)?(?: berth| position)?',
  first: '(?:at |in )?(?:the )?(?:first(?: berth| position)?|start(?: of the quay)?)',
  last: '(?:at |in )?(?:the )?(?:last(?: berth| position)?|(?:far )?end(?: of the quay)?)',
};
const PATTERNS = Object.entries(PHRASES).map(([kind, phrase]) => ({
  kind: kind as RuleKind,
  pattern: new RegExp(`^${LEAD}(?:${phrase})$`),
}));
const LONGEST_PHRASE = 9;
const MOST_WORDS = 40;
/** The number or bullet of a list, and a verb of command. */
const OPENING = /^(\d+[.)]|[-•*])?\s*((keep|put|place|berth|moor) )?/i;

export function kindNamed(text: string): RuleKind | undefined {
  const { label } = splitHeading(text);
  return PATTERNS.find(({ pattern }) => pattern.test(label))?.kind;
}

/** `Aurora and Cora` or `Aurora, Cora` as two names. Any other text stays whole. */
export function splitPair(text: string, isName: (text: string) => boolean): string[] {
  const parts = text.split(/ and | & |\s*[,;+]\s*/, 3);
  return !isName(text) && parts.length === 2 && parts.some(isName) ? parts : [text];
}

/**
 * `Aurora must lie before Cora` as three cells. Names may hold such words too, so of all ways to split it,
 * the one that leaves the most known names.
 */
export function splitSentence(sentence: string, isName: (text: string) => boolean): string[] {
  const words = sentence.replace(/\.$/, '').split(/\s+/, MOST_WORDS);
  let best = { parts: [sentence], score: -1 };
  for (let start = 1; start < words.length; start++) {
    for (let end = Math.min(words.length, start + LONGEST_PHRASE); end > start; end--) {
      const [subject, phrase, object] = [
        words.slice(0, start),
        words.slice(start, end),
        words.slice(end),
      ].map((part) => part.join(' '));
      if (!kindNamed(phrase)) continue;
      const bare = isName(subject) ? subject : subject.replace(OPENING, '');
      const subjects = object === '' ? splitPair(bare, isName) : [bare];
      const parts = [...subjects, phrase, object].map((part) => part.replace(/[:,]$/, '')).filter(Boolean);
      const score = parts.filter(isName).length + Number(/^(-?\d+)?$/.test(object)) / 2;
      if (score > best.score) best = { parts, score };
    }
  }
  return best.parts;
}
