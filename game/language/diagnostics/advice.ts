/** What to write instead, for wordings that writers naturally try. It is offered only for a line that has already failed. */

/** In order. `$1` and `$2` stand for the parts of the line in brackets. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^(?:\/\/|\/\*|--|;|<!--)/, 'A comment starts with "#".'],
  [/^(?:verb|action|command) ?: *(.+)/i, 'A new verb is declared with "Capability: $1".'],
  [/^(?:person|character|npc|animal) ?: *(.+)/i, 'Write "Thing: $1", and under it "is a person".'],
  [/^(door|container|supporter|device) ?: *(.+)/i, 'Write "Thing: $2", and under it "is a $1".'],
  [/^(?:item|object) ?: *(.+)/i, 'Write "Thing: $1".'],
  [/^(?:kind|class|type) ?: *(.+)/i, 'Write "Category: $1".'],
  [/^(?:is )?((?:in|on|under|behind|carried by|worn by|part of) [^:=]+)$/i, 'Write "location = $1".'],
  [/^(?:synonyms?|aliases|alias|also called|understand) *(?:=|is\b)? *(.+)/i, 'Write "words = $1".'],
  [/^(?:is )?edible$/i, 'Write "is food".'],
  [/^(?:is )?wearable$/i, 'Write "is clothing".'],
  [/^(?:is )?(?:fixed(?: in place)?|static|not portable)$/i, 'Write "is a fixture".'],
  [
    /^is an? (?:animal|man|woman|character)$/i,
    'Write "is a person". The tags "male" and "female" choose its pronouns.',
  ],
  [/^(?:is )?(open|closed|locked|unlocked|on|off)$/i, 'Write "starts = $1".'],
  [/^is (dark|hidden|plural|proper|male|female)$/i, 'A tag stands alone: "$1".'],
  [/^instead of /i, 'A rule that takes the place of an action starts with "on" and the verb, as in "on take:".'],
  [/^(?:each|every) turn\b/i, '"each turn:" goes in a machine\'s "State:". A character who acts has a "Routine:".'],
  [/^after (\d+ turns?):?$/i, 'A timer goes in a machine\'s "State:". In a "Routine:", write "wait $1".'],
  [
    /^((?:before|on|after) \S+) (?!except |when )([^,]+?)(?: when .*)?:$/i,
    'A heading names only verbs. Put the rule on that thing, or write "$1 when target is $2:".',
  ],
  [/^put (.+?) (?:in|on|into|onto) (.+)/i, 'To place a thing, write "move $1 to $2".'],
  [/^(?:add|give) (\d+)(?: points?)? to (?:the )?score$|^score (\d+) points?$/i, 'Write "score $1$2".'],
  [/^end (?:the )?(?:story|game)\b/i, 'A game ends with "win" or "lose", and then its last words.'],
  [
    /^(?!if |else )([^=]+?) (?:goes|walks|moves) to ([^=]+)$/i,
    'Write "move $1 to $2", or in their "Routine:", "walk to $2".',
  ],
  [
    /^(?!(?:if|else|on|before|after|repeat|sequence|choice|action)\b)(\p{Ll}+)(?: otherwise)?:$/u,
    'To answer a verb, write "on $1:".',
  ],
];

const LONGEST_LINE = 200;

export function adviceOn(line: string): string | undefined {
  for (const [wording, advice] of line.length > LONGEST_LINE ? [] : ADVICE) {
    const parts = wording.exec(line);
    if (parts) return advice.replace(/\$(\d)/g, (_, at) => parts[Number(at)] ?? "");
  }
  return undefined;
}
