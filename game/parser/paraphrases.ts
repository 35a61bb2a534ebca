/**
 * Shapes of sentence that English allows round any verb or thing, each with a plainer shape that says the same.
 * One is tried only for a clause that the story's grammar cannot read, and counts only if the grammar reads the result.
 */

import { lazily } from "../story/memoize.ts";
import { type Shape, shape } from "./rewriting.ts";

export const GOING =
  "(?:go|walk|head|run|move|travel|step|come|return|proceed|continue|climb|get|leave|exit|wander|hurry)";
const PLACING = "(?:put|place|set|lay|leave|drop|throw|toss|stick|stow|pop|slip|tuck)";
const PARTICLE = "(?:up|down|on|off|out|over|open|away|in|shut)";
/** Verbs that mean something else with each word that follows them. */
const PHRASAL =
  "(?:turn|switch|put|give|throw|set|look|go|blow|shut|take|get|pick|grab|remove|lift|pull|fetch|collect|steal|hold|drop|leave|keep)";
const FRONTED = "(?:with|using|on|onto|in|into|inside|from|to|at|under|behind|through|about)";

/** Each is a shape and what it comes to. */
export const paraphrases = lazily((): (readonly [Shape, string])[] =>
  Object.entries({
    [`${PLACING} (?:down )?(…)(?:back |down )*(?:(?:on|onto|to) (?:the )?(?:floor|ground) |(?:in (?:the |this )room |here |there ))`]:
      "drop $1",
    [`${PLACING} (…)(?:in|into) (?:my |the )?(?:pockets?|inventory) `]: "take $1",
    "(?:put|insert|turn|stick|try|fit|use) (…)(?:in|into|on) (?:the |its )?(?:lock|keyhole) ": "use $1",
    "(?:put|insert|turn|stick|try|fit|use) (…)(?:in|into|on) (?:the )?(?:lock|keyhole) (?:of|on|in) (…)":
      "unlock $2 with $1",
    "(?:put|insert|turn|stick|try|fit|use) (…)(?:in|into|on) (…)(?:lock|keyhole) ": "unlock $2 with $1",
    "(open |close |shut |lock |unlock )(?:the )?(?:lid|lock|door) (?:of|on) (…)": "$1 $2",
    "(open |close |shut |lock |unlock )(…)(?:lid|lock|door) ": "$1 $2",
    "(\\S+ …)after (?:him|her|them) ": "$1",
    "((?:the )?\\S+ (?:\\S+ )?)(on |off )": "switch $1 $2",
    "(hello |hi |hey )(?:there|again|everyone|everybody) ((?:…)?)": "$1 $2",
    "(read |examine |x |look at |study )(?:the )?(?:writing|text|words|print|inscription|message) (?:on|in) (…)":
      "read $2",
    "read what (…)says? ": "read $1",
    "read what is (?:written )?(?:on|in) (…)": "read $1",
    "(\\S+ (?:\\S+ )?)(?:something|anything|someone|somebody|somewhere)(?: else)? ": "$1",
    "(?:off|onwards?|due|straight|get going|get moving) (…)": "go $1",
    "(\\S+ )(?:we|i) go ": "go $1",
    "(sit |lie |seat |stand )myself ((?:…)?)": "$1 $2",
    "((?:who|what|where) )else (…)": "$1 $2",
    "((?:what|who|is|are|where) …)(?:here|nearby|around) ": "$1",
    "use (…)as …(?:on|for) (…)": "use $1 on $2",
    "use (…)as (?:an? |the )?(\\S+ )": "$2 with $1",
    "(help (?:\\S+ ){1,2})(?:to )?(?:\\S+ )(?:the|a|his|her|it|with) (?:~)?": "$1",
    "(?:i|we) (?:need|want|could use|could do with) ((?:an?|some) …)": "find $1",
    "((?:turn|switch|take|get|shut) )of (…)": "$1 off $2",
    "((?:turn|switch|take|shut) …)of ": "$1 off",
    "(…)too (…)": "$1 to $2",
    [`${GOING} (?:back )?(up |down )(?:the |that |this )?(?:ladder|stairs|steps|staircase|hatch|trapdoor|slope|hill|shaft) `]:
      "go $1",
    "(…)(?:as well as|along with|together with|and then|and also) (…)": "$1 and $2",
    "(?:get|fetch|grab|bring|pass|hand) (?:me|myself) ((?:the|a|an|that|some) …)": "take $1",
    "let myself (…)": "go $1",
    "(?:nip|pop|explore|back|try|how about|what about) ((?:the )?(?:north|south|east|west|up|down)\\S* )": "go $1",
    "(\\S+ )(?:the |its )?contents ": "$1 what is inside",
    "(where (?:is|are) …)(?:at|located|kept|situated|now|gone|got to) ": "$1",
    "(?:move|transfer|shift|add|carry|bring) (…)(?:to|into|onto|in|on) (…)": "put $1 in $2",
    "(?:what|which|where|are there|is there|show|list|tell me|any) (?:\\S+ )*?(?:exits?|ways|directions|routes|way out) (?:…)?":
      "exits",
    "(?:what|which|show|list|tell me|check) (?:\\S+ )*?(?:inventory|possessions|belongings|i carrying|i holding|am carrying|am holding) (?:…)?":
      "inventory",
    "((?:…)?)(\\S+ )\\2((?:…)?)": "$1 $2 $3",
    "(_ )": "say $1",
    "have (some …)": "eat $1",
    "wait (?:for|until|till) (?!\\S+ (?:turn|move|minute|round))~": "wait",
    "(?:i (?:want|would like|will have)|(?:can|could|may) i (?:please )?have|let me have|give me) ((?:the|that|this|those|both) …)":
      "take $1",
    "use (…)(?:to|and|for) (…)with (?:it|them) ": "$2 with $1",
    "use (…)(?:in order to|to|for) (…)": "$2 with $1",
    "use (…)to (?:leave|exit|get out|go out) ": "go through $1",
    [`${GOING} (?:by|via|using) (…)`]: "go through $1",
    [`use (…)to (${GOING} (?:…)?)`]: "$2",
    "have a go at (…)": "try $1",
    "(?:give|have) (…)a (?:try|go|whirl) ": "use $1",
    "try ((?!to |and |out )…)": "open $1",
    "try (?:out )?((?!to |and )…)": "use $1",
    [`(${FRONTED} …), (…)`]: "$2 $1",
    "((?:[^,]\\S* ){1,4}), (\\S+ (?:\\S+ )?)(?:it|them) ((?:…)?)": "$2 $1 $3",
    "(\\S+ )it , ((?:the|that|this) …)": "$1 $2",
    "(?:make|find|work) (?:my|your|our) way (…)": "go $1",
    "(?:take|bring|get|lead) me ((?:back )?to …)": "go $1",
    [`${GOING} (?:back|over|on|off|along|straight|right|further|farther|out|away|due) (…)`]: "go $1",
    [`(${GOING} )(?:up|down|across|in) ((?:to|into|through) …)`]: "$1 $2",
    "(?:back )?((?:to|towards|through|into|up|down) …)": "go $1",
    "go ((?!to |in |on )\\S+ …)": "$1",
    "(…)(?:to (?:face|point)|(?:so|so that|until) it (?:faces|points|is facing|is pointing)) (?:at |to |towards )?(…)":
      "$1 to $2",
    "(?:leave|keep|have) (…)(?:pointing|facing) (?:at |to |towards )?(…)": "point $1 at $2",
    "((?:…)?(?:(?:north|south|east|west)\\S*|[nsew]) )(?:, )?(?:to|at|towards?|over|across|out|into|onto|along|following|past) ~":
      "$1",
    "(?:leave|exit|get out of|go out of) the (?:house|building) ": "go out",
    "(…(?:with|using) …)as an? \\S+ ": "$1",
    "(?:do i have|have i got|am i carrying) (?:any|some)thing ~": "what am i carrying",
    "(?:find|look for|search for|i need) (?:any|some)thing ~": "search around",
    "where have i been |(?:which|what) rooms …": "rooms",
    [`${GOING} (?:out of|out by|out through|through|out) (…(?:door|doorway|gate|window|hatch) )(?:(?:into|to|onto) ~)?`]:
      "go through $1",
    "follow ~(?:to the )?((?:north|south|east|west)\\S* )": "go $1",
    [`${GOING} (?:up|down|along|across) the \\S+ (?:to|towards|into) (…)`]: "go to $1",
    "(?:see|check) (?:if|whether) (?:there is )?(?:any|some)(?:one|body|thing) (?:is )?(?:in|inside) (…)": "look in $1",
    "(?:see|check) (?:if|whether) (?:there is )?(?:any|some)(?:one|body) (?:is )?(?:in|inside) (…)": "go to $1",
    [`${GOING} past ~`]: "go on",
    "(?:check|search|look around) (upstairs |downstairs |outside |indoors )": "go $1",
    "any (…)": "is there any $1",
    "make sure (?:that )?(…)(is |are )(…)": "$2 $1 $3",
    "(…)(?:with|using) (?:something|anything) (?:\\S+ )?": "$1",
    "((?:search|check|scan|examine|thank) ~)for ~": "$1",
    "(?:go|come) (?:and |to )?(?:see|find|visit) (…)": "go to $1",
    [`(${PLACING} )(?:back|down|away) (…(?:in|into|inside|on|onto|under|behind) …)`]: "$1 $2",
    "(…)(?:in to|inside of) (…)": "$1 into $2",
    "(…)on to (…)": "$1 onto $2",
    "(…)(?:off of|from off|out from|from out of|from on|from in) (…)": "$1 from $2",
    "(…)by (?:using|means of) (…)": "$1 with $2",
    [`(\\S+ )(…)back (${PARTICLE} )`]: "$1 $2 $3",
    [`(\\S+ )(…)(${PARTICLE} )((?:(?:from|off|with|using|on|in) …)?)`]: "$1 $3 $2 $4",
    [`(\\S+ )(${PARTICLE} )(…)`]: "$1 $3 $2",
    // A particle often adds nothing, but "pick through the basket" and "get up the ladder" take neither.
    "((?:take|pull|lift|grab|fetch) )(?:up|down|out) ((?!of |from )…)": "$1 $2",
    [`((?!${PHRASAL} )\\S+ )(?:up|down|out|over|away|aside|through|of|at|from|around|round) (…)`]: "$1 $2",
    "(look |search |check |peer )(?:a?round|about|all over|over|down|up|back|closer) ((?:at|in|inside|into|under|behind|through) …)":
      "$1 $2",
    "look (?:a?round|about) (…)": "look at $1",
    "((?:look|check|examine|x|search|inspect|see) )(?:at )?(?:the )?(inside |underneath )of (…)": "look $2 $3",
    "((?:look (?:at|on)|check|examine|x|search|inspect|study|feel|touch) )(?:the )?(?:top|surface|sides?|front|outside|edge) of (…)":
      "$1 $2",
    "(…)the rest of (…)": "$1 $2",
    "(open |close |shut )(?:the |its )?lid ": "$1",
    "put (…)away ": "put $1",
    "(\\S+ )back (up |down |in |out |on |off )((?:…)?)": "$1 $2 $3",
    "(\\S+ )(?:it all|the lot|the whole lot|(?:any|every)thing (?:that (?:looks|might be|seems|is) )?(?:useful|handy|portable|i can)|(?:all )?the useful \\S+) ":
      "$1 all",
    "(?:see|check|find out|look at|look to see|show me) ((?:what|where|who|which|how) …)": "$1",
    "(?:see|check|find out) (?:if|whether) (…)(is |are )(…)": "$2 $1 $3",
    "((?:where|what|who) )(…)(is |are |am )": "$1 $3 $2",
    "what i (?:am carrying|am holding|have|have got) ": "what am i carrying",
    "(?:ask|question) ((?:what|where|who|why|how|if|whether) …)": "ask about $1",
    "(ask |tell )((?:\\S+ ){1,3}?)(to …)": "$1 $2 about $3",
    "(?:ask|question) (…)((?:what|where|who|why|how|if|whether) …)": "ask $1 about $2",
    "(ask |tell )((?:the )?(?!the |me )\\S+ )((?!to |about |for )…)": "$1 $2 about $3",
  }).map(([source, template]) => [shape(source), template]),
);
