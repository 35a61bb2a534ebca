/** Follows a sentence as it is written, to tell what each verb agrees with. */

export interface Subject {
  readonly plural: boolean;
  /** It is the action's target, which becomes plural if several reports are merged. */
  readonly isTarget: boolean;
}

export const SINGULAR: Subject = { plural: false, isTarget: false };
export const PLURAL: Subject = { plural: true, isTarget: false };

/** Only a verb's stem, and perhaps an adverb, stands between a clause's opening and the ending that agrees. */
const OWN_PRONOUN =
  /(?:^|[.!?,;:"“] *|\b(?:and|but|or|then|as|so|when|that) )(?:(you|they|we)|it|he|she) (?:\S+ )?\S*$/i;
const SAME_SUBJECT = /(?:\b(?:and|but|or|then)|,) (?:(?!which |who |that )\S+ )?\S*$/i;

export class Agreement {
  private named: Subject | undefined;
  private lastSubject: Subject | undefined;
  /** The words since the last name or verb. */
  private gap = "";

  words(text: string): void {
    this.gap = text.length > 60 ? text.slice(-60) : this.gap + text;
    // A new sentence does not carry on from the last one's verb.
    if (this.lastSubject && text.includes(". ")) this.lastSubject = undefined;
  }

  name(subject: Subject): void {
    this.named = subject;
    this.gap = "";
  }

  /** The subject of a verb that ends here, if the text has given one. */
  verb(): Subject | undefined {
    const { gap } = this;
    let subject = this.named;
    if (gap.includes(" ", 1)) {
      const pronoun = OWN_PRONOUN.exec(gap);
      if (pronoun) subject = pronoun[1] ? PLURAL : SINGULAR;
      else if (this.lastSubject && SAME_SUBJECT.test(gap)) subject = this.lastSubject;
    }
    this.lastSubject = subject;
    this.gap = "";
    return subject;
  }
}
