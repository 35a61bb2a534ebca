// A "*" choice can be made once, and a "+" choice any number of times.
=== neighbour ===
"{Leaving it late, aren't you?|Yes?}" says your neighbour.
- (questions)
* "What is wrong with my rose?"
  "It wants pruning."
  -> questions
* {holds("shed door is locked")} "Have you seen my key?"
  She looks hard at the flowerpot.
  -> questions
+ "I must get on."
  -> END
