// Mr Orme. The key is his to give, once he has two figures to put side by side.

=== orme ===
{
- holds("Father is home"):
    "The sluice, the sea doors or the gate," says Mr Orme. "I've worked it three ways, and any of them will do. I'm afraid it isn't an engineering question."
    -> END
- holds("storm gate is shut"):
    "It's holding," says Mr Orme. "But it's all piling up along the wall, you know. Sooner or later we shall have to let it in somewhere. Do find your father."
    -> END
- holds("Board key is met"):
    "Chain off, grease on, wheel going, gate lever in," says Mr Orme. "Then you just lower it. I've read about it."
    -> END
- orme == 1:
    "You'll be Miss Keeble. Oh, thank heaven. I only came to read the gauge, and then the car stopped. I must get to a telephone. I can't do anything without Chelmsford."
- else:
    "Miss Keeble," says Mr Orme, hopefully.
}
-> menu

= menu
+ [Ask about the storm gate] -> key
+ {holds("tide staff is met or player has torn page")} [Tell him what you know about the tide] -> figures
+ [Ask if he has seen your father] -> miller
+ [Ask what he is doing here] -> board
+ [Say goodbye]
    "I shall be here," he says. "I mean, I should think."
    -> END

= key
{holds("Board key is met"):
    "You have signed for it," he says. "It's out of my hands. It's a wonderful feeling."
    -> END
}
"We put a chain on it in the autumn. Your father kept shutting it." He touches his waistcoat pocket. "I have the key, but I can only release it on instructions. Or under Paragraph Nine."
"What is Paragraph Nine?"
"A tide demonstrably exceeding the highest on record. But one would need two figures: what the staff off the dam says now, and what it said at the same hour in 1928. And the Board has no record of 1928. Only your father had."
-> menu

= figures
{
- holds("Board key is met"):
    "Two feet over," he says. "I keep hoping I have carried something."
    -> END
- holds("tide staff is not met and player does not have torn page"):
    "It does look high," he says. "But I can't put that. I need the reading from the staff off the dam, and your father's figure for 1928."
    -> menu
- holds("player does not have torn page"):
    "Thirteen feet," you tell him, "and three hours to flow."
    He writes it down. "That sounds dreadful. But is it worse than 1928? I must see it in writing. A man like your father wouldn't have destroyed a record. He'd have locked it up somewhere."
    -> menu
- holds("tide staff is not met"):
    {You bring out the torn page, with your thumb over the bottom of it. "Eleven feet, at three hours before. Good. And tonight? I went along the dam to read the staff, but it was dark by then, and my torch doesn't go a quarter of the way."|"It's tonight's figure we lack," he says. "One would need a searchlight."}
    -> menu
}
You give him tonight's thirteen feet, and hold the page where he can see the eleven. He does the subtraction twice. Then he reads on to the bottom, which you had not meant him to.
"Seventeen feet, at the top," he says. "That's the bedroom windows." And then: "I've only been with them since August."
"Mr Orme, I am a ledger clerk, and I am telling you that it is demonstrable."
"Yes," he says. "Yes, it is, isn't it?" He gives you the key, and has you sign for it. "I'll go and stand by the gate. It ought to look official."
~ perform("do hand over the key")
-> END

= miller
{holds("Father is home"):
    "He has just explained the whole estuary to me," says Mr Orme. "He's quite right. He thinks I'm the vet."
    -> END
}
"At about four. He told me there would be seventeen feet tonight, and I said the tables gave ten. I'm afraid I spoke slowly and clearly." He swallows. "Then he asked if I had passed a little boy on the road."
-> menu

= board
"I came to read the gauge, and I can't do anything else without Chelmsford. That's head office. There's a Duty Officer. He'll be at home, of course, as it's Saturday, but there is a man who knows his number."
{holds("mill door is locked"): He gives the padlock another shake. "The wire goes in here."|"The line's dead. I keep trying, in case it's only resting."}
-> menu

= car
"It's the pool car," he says wretchedly. "Take anything you like off it."
-> END

= level
"The Level is scheduled as washland. It's meant to be flooded, in a sense. Officially nobody lives there. She threw an eel at me."
-> END

= mill
"We have it down as disused. But it's the only power on the island, and the gate won't move without it, nor the hoist to the lamp. I'd help, but I did mostly drains."
-> END
