import { splitHeading } from '../../table/headings.ts';

/** `fromEnd` is a berth counted from the far end. */
export type RuleKind = 'before' | 'after' | 'together' | 'berth' | 'fromEnd' | 'first' | 'last';

const LEAD = '(?:(?:must|should|has to|to) )?(?:(?:be|lies?|is|moors?|go(?:es)?|comes?|berths?) )?';
const PHRASES: Record<RuleKind, string> = {
  before: 'before|ahead of|in front of|precedes?',
  after: 'after|behind|astern of|follows?',
  together: 'together(?: with)?|next to|beside|adjacent(?: to)?|neighbou?rs?(?: of)?|side by side(?: with)?',
  fromEnd: '(?:berth|position) from (?:the )?(?:far )?end',
  berth: '(?:at |in |on |fixed )?(?:berth|position)(?: no| number)?|fixed',
  first: '(?:at |in )?(?:the )?(?:first(?: berth| position)?|start(?: of the quay)?)',
  last: '(?:at |in )?(?:the )?(?:last(?: berth| position)?|(?:far )?end(?: of the quay)?)',
};
const PATTERNS = Object.entries(PHRASES).map(([kind, phrase]) => ({
  kind: kind as RuleKind,
  pattern: new RegExp(`^${LEAD}(?:${phrase})$`),
}));
const LONGEST_PHRASE = 7;
const MOST_WORDS = 40;

export function kindNamed(text: string): RuleKind | undefined {
  const { label } = splitHeading(text);
  return PATTERNS.find(({ pattern }) => pattern.test(label))?.kind;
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
      const subjects = object === '' && !isName(subject) ? subject.split(/ and | & /) : [subject];
      const parts = [...subjects, phrase, object].map((part) => part.replace(/[:,]$/, '')).filter(Boolean);
      const score = parts.filter(isName).length + Number(/^(-?\d+)?$/.test(object)) / 2;
      if (score > best.score) best = { parts, score };
    }
  }
  return best.parts;
}
