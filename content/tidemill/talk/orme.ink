// Mr Orme. The key is his to give, once he has two figures to put side by side.
// A subject that is on the menu goes back to it. The rest end in DONE, which leaves any open choices as they are.

=== orme ===
{
- holds("Father is home"):
    "The sluice, the sea doors or the gate," says Mr Orme. "I've worked it three ways, and any of them will do. I'm afraid it isn't an engineering question."
- holds("storm gate is shut"):
    "It's holding," says Mr Orme. "But it's all piling up along the wall, you know. Sooner or later we shall have to let it in somewhere. Do find your father."
- holds("Board key is met"):
    "It only needs the mill to drive it," says Mr Orme. "Then one simply lowers it. I've read about it."
- orme == 1:
    "You'll be Miss Keeble. Oh, thank heaven. I only came to read the gauge, and then the car stopped. I must get to a telephone. I can't do anything without Chelmsford."
- holds("village is warned"):
    "Was that you, with the red? It's not a recognised signal," says Mr Orme. "They all went, though, didn't they?"
- holds("waterwheel is turning"):
    "The building's moving," says Mr Orme. "Is it meant to?"
- else:
    "Miss Keeble," says Mr Orme, hopefully.
}
-> menu

= menu
+ {not key and holds("Board key is not met")} [Ask about the storm gate] -> key
+ {holds("Board key is not met and (tide staff is met or player has torn page)")} [Tell him what you know about the tide] -> figures
+ {not miller} [Ask if he has seen your father] -> miller
+ {not board} [Ask what he is doing here] -> board
+ {not confession and holds("Board key is met")} [Ask what is in the briefcase] -> file
+ [Say goodbye]
    "I shall be about," he says. "I mean, I should think."
    -> END

= key
{holds("storm gate is shut"):
    "Nine tons," he says, "and it just went down. I shall never feel the same about a drawing."
    -> DONE
}
{holds("Board key is met"):
    "You have signed for it," he says. "It's out of my hands. It's a wonderful feeling."
    -> DONE
}
{key > 1:
    "Paragraph Nine," he says unhappily. "Tonight's figure from the staff, and your father's for 1928. If the one's bigger than the other, it's yours."
    -> menu
}
"The storm gate? We put a chain on it in the autumn. Your father kept wanting to shut it." He touches his waistcoat pocket. "I have the key, but I can only release it on instructions. Or under Paragraph Nine."
"What is Paragraph Nine?"
"A tide demonstrably exceeding the highest on record. But one would need two figures: what the staff off the dam says now, and what it said at the same hour in 1928. And the Board has no record of 1928. Only your father had."
-> menu

= figures
{
- holds("Board key is met"):
    "Two feet over," he says. "I keep hoping I have carried something."
    -> DONE
- holds("tide staff is not met and player does not have torn page"):
    "It does look high," he says. "But I can't put that. I need the reading from the staff off the dam, and your father's figure for 1928."
    -> menu
- holds("player does not have torn page"):
    {"Thirteen feet," you tell him, "and three hours to flow." He writes it down. "That sounds dreadful. But is it worse than 1928? I must see it in writing."|"I have your thirteen," he says. "It's 1928 I must see. A man like your father wouldn't have destroyed a record. He'd have locked it up somewhere."}
    -> menu
- holds("tide staff is not met"):
    {You bring out the torn page, with your thumb over the bottom of it. "Eleven feet, at three hours before. Good. And tonight? I went along the dam to read the staff, but it was dark by then, and my torch doesn't go a quarter of the way."|"It's tonight's figure we lack," he says. "Somebody must actually see it. One would need a searchlight."}
    -> menu
}
You give him tonight's thirteen feet, and hold the page where he can see the eleven. He does the subtraction twice. Then he reads on to the bottom, which you had not meant him to.
"Seventeen feet, at the top," he says. "That's the bedroom windows." And then: "I've only been with them since August."
"Mr Orme, I am a ledger clerk, and I am telling you that it is demonstrable."
"Yes," he says. "Yes, it is, isn't it?" He gives you the key, and has you sign for it. "I'll go and stand by the gate. It ought to look official."
~ perform("do hand over the key")
-> END

= staff
{holds("tide staff is met"): -> figures}
"It's eighty yards out from the dam, and my torch does twenty. I can't think how your father managed. He has a reading for every night since 1894."
-> DONE

= miller
{
- holds("Father is home"):
    "He has just explained the whole estuary to me," says Mr Orme. "He's quite right. He thinks I'm the vet."
- miller > 1:
    {holds("Father is sighted"): "At the chapel? But that's below datum," says Mr Orme. "Oh, do hurry."|"Not since four. He went east, along the dam, rather lopsidedly."}
- else:
    "At about four. He told me there would be seventeen feet tonight, and I said the tables gave ten. I'm afraid I spoke slowly and clearly." He swallows. "Then he asked if I had passed a little boy on the road."
}
-> menu

= board
"I came to read the gauge. Chiefly." He shifts the briefcase. "For anything else I need Chelmsford. That's head office. There's a Duty Officer. He'll be at home, of course, as it's Saturday, but there is a man who knows his number."
{holds("mill door is locked"): He gives the padlock another shake. "The wire goes in here."|"The line's dead. I keep trying, in case it's only resting."}
-> menu

= file
{
- holds("Board key is not met"):
    "Just a file," says Mr Orme, and moves it to the side away from you. "It's not a good moment."
    -> DONE
- urged:
    "I've put them in order," he says. "I've been practising the first one. It begins, 'Gentlemen.'"
    -> DONE
}
-> confession

= confession
{"I didn't only come to read the gauge." He undoes the strap. "Your father has written to the Board every January since 1929, to say that the wall wants raising two feet. They're all here. They're all stamped." You can read the stamp upside down: NO ACTION. "I was to ask him to stop."|"Twenty-five letters," he says. "They're very clear."}
"There'll be an inquiry, after this. It would be quite easy for a file to get wet."
+ (urged) [Tell him to read them out at the inquiry]
    "All of them? They'd never let me near a river again." He thinks about it, and does up the strap, and puts the briefcase inside his mackintosh, where it will be dry.
    ~ perform("make Mr Orme emboldened")
    -> END
+ [Tell him that it was before his time]
    "It was, wasn't it?" he says. He had hoped that it would be more of a relief.
    -> END

= himself
"Denis," he admits. "I wanted to do bridges. But Mother thought that with rivers one would be home at night."
-> DONE

= car
"It's the pool car," he says wretchedly. "I swung the handle until I saw spots, and then I'm afraid I threw it. And the road's gone, so nobody can come. It's only us."
-> DONE

= level
"The Level is scheduled as washland. It's meant to be flooded, in a sense. Officially nobody lives there. She has a boat, I believe; she's behind the wall, past the gate. She threw an eel at me."
-> DONE

= mill
{
- holds("storm gate is shut"):
    "We have it down as disused," he says. "I shall be putting in a correction."
- holds("waterwheel is proved"):
    "It will drive the hoist or the gate, I gather, but not both. And nothing out there has been greased since I was born. I'd help, but I did mostly drains."
- else:
    "We have it down as disused. But it's the only power on the island, and the gate won't move without it, nor the hoist to the lamp. I'd help, but I did mostly drains."
}
-> DONE

= door
"For the mill? I haven't that one. It will be in the house, surely. I did think of forcing it, but it's private property. It wouldn't be, of course, if you did it."
-> DONE

= village
{holds("village is warned"): "They're all up the hill. I should have needed four signatures for that."|"Nobody's told them. There isn't a system, you see. Each Board assumes that the next one has noticed. I believe that there used to be something with a lamp."}
-> DONE

= weather
"It's a surge. The wind pushes the sea down from Scotland, and the sea gets narrower. It will have been through Lincolnshire at tea time." He listens to what he has said. "I do hope somebody rang them."
-> DONE

= boy
{holds("Board key is met"): "I read the bottom of the page," he says. "I'm so sorry. It isn't in our figures anywhere."|"He asked me if I'd passed a little boy. I said I'd keep a look out. Was that wrong?"}
-> DONE

= ruth
"Miss Keeble, yes. He said that you'd be coming. He said you were very busy."
-> DONE

= fairmead
"Oh," he says. "My grandmother was at Fairmead. They were very good about the visiting." He does not say that he went.
-> DONE

= advice
{
- holds("Father is home"):
    "The Board would say the Level, because it's cheapest. The Street's insured, a few of them. The mill is only yours." He looks at his shoes. "I'm glad it isn't me. I'm sorry, but I am."
- holds("storm gate is shut"):
    "Find your father. Nothing can be let in anywhere while he's out in it."
- else:
    "The gate ought to be shut, and the village told. I can say that, so long as it isn't advice."
}
-> DONE
