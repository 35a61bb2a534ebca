// Isaac Keeble. He must know who is asking before he will listen, and have an answer about Wilf before he will leave.

=== father ===
{
- holds("Father is home"):
    -> tide
- holds("Father is reminded"):
    "Ruthie," he says, checking. "Is Wilf in?"
    -> answer
- holds("there is a credential worn by player"):
    -> recognises
}
"You shouldn't be out in this, missus," says your father. "I've got to draw the sluice directly. I'm only waiting for my boy."
-> stranger

= stranger
+ {not ruth} ["Dad, it's me. It's Ruth."] -> ruth
+ (boat) {not boat} ["You must come with me. There's a boat."]
    "That's kind. But I don't go off with people. I've a note about it somewhere." He pats his apron. "I go by what's written, you see. It's the only way to be sure."
    -> stranger
+ [Let him be]
    He has already forgotten that you are there.
    -> END

= ruth
{holds("Father is not estranged"):
    "She's very busy," he tells you proudly. "But she came."
    -> DONE
}
"Ruth's eleven," he says gently. "She's in bed." He looks at your coat, in the place where a label would hang. "People tell me all sorts of things. If it was so, it'd be written on you."
-> stranger

= recognises
His eye falls on the label with your name on it. He takes it between finger and thumb and tilts it to the light. He reads it all the way through, moving his lips. Then he looks at your face, and then at your feet.
~ perform("do recognise Ruth")
"Ruthie," he says. "You've got old. Did you come on the bus?"
And then, holding on to your sleeve: "I can't find Wilf. I've to draw the sluice, and I can't till I've counted. I looked in and I thought he was there. Is he in, Ruthie? You'd know."
-> answer

= wilf
{
- holds("Father is estranged"):
    "Have you seen him? About so high." His face closes. "No. I don't discuss family with people I've no note of."
    -> DONE
- holds("Father is home and Father is absolved"):
    "He went to see the duck," your father says. "I'd have gone myself, at that age."
    -> END
- holds("Father is home"):
    "Fast asleep," your father says. "Slept through the lot."
    -> second_chance
}
"Is he in, Ruthie?"
-> answer

= answer
+ ["He's in, Dad. He's in bed. I've just looked."]
    It comes out as easily as it would have done then. You watch twenty-five years go out of his shoulders.
    "Well, the young monkey," he says. "And me out here." He laughs until he has to hold on to the font. "That's everybody, then. That's everybody."
    -> homeward
+ ["He's dead, Dad. He drowned in 1928."]
    "Yes," he says. "I did that. I looked in, and I didn't look properly." It is quite new to him; it is new every time. He turns back to the window. "So I'd better stop here, I think."
    It is true, but it is only his half.
    -> answer
+ ["You did count, Dad. It was a bolster. I put it there."] -> confession
+ [Say nothing yet]
    He keeps hold of your sleeve, and waits.
    -> END

= confession
You tell him all of it: the window, the whistle, how you lay and breathed. It takes less than a minute. You had always thought it would be longer.
He is quiet for so long that you think it has slid off him, like everything else.
"You were eleven," he says.
{holds("Ellen's letter is met"):
    "So Mother says. She found it, and put it straight."
    "She would. She never could leave a bed alone."
}
"And you were saving the Street," you say.
"You've had that all this time, with nowhere to put it down." He does up the top button of your coat. "So I did count. I counted, and it came out wrong. Well, that's a different thing. That's only arithmetic."
He looks round at the water. "He's not here, is he? We'd better get you home."
~ perform("make Father absolved")
-> homeward

= second_chance
+ ["No, Dad. It was a bolster. I put it there."]
    It is harder the second time, with the lie to get past, and Mrs Pask studying the sky. You tell him all of it.
    The twenty-five years come back into his shoulders, and you watch them come. But they sit differently. "So I did count," he says, "and it came out wrong. That's only arithmetic. And you were eleven." He does up the top button of your coat.
    ~ perform("make Father absolved")
    -> END
+ [Let him keep it]
    "Like a top," you say.
    -> END

= homeward
He sits in the bow and tells you that you are making a meal of it. You scull him home down the beam.
Mrs Pask takes the rope. Mr Orme is with her, wet to the neck. "Sixteen feet nine," he says, "and the wall's cracking. If it bursts by itself it'll take everything. We have to let it in somewhere, now."
He counts on his fingers. "The Hundred Sluice, and lose the Level. The sea doors under the mill, and lose the mill. Or raise the storm gate, and lose the Street. They're all out, so it's only houses."
"Only houses," says Mrs Pask. "There's forty-one families never had nothing else. And take him out of that mill, and he'll never know where he is again."
Everyone looks at your father, and your father looks at your label. "Ask Ruth," he says.
Mrs Pask has not mentioned the Patience. She brings something out from under her jersey and pushes it at you: the handle of the sluice. "I'm not saying do," she says. "And I don't need asking. We'll be in the orchard, if anybody should want to."
They take an arm each, and lead him away along the wall.
~ perform("do bring him home")
-> END

= ellen
{holds("Father is home"): "She'll have the kettle on," he says. Then, reading your face like a label: "No. No, that's right."|"She's just outside," he says. "I've done her flowers."}
-> DONE

= mill
{holds("Father is estranged"):
    "Somebody's got my lamp lit," he says. "They've made a nice job of the lens."
- else:
    You tell him: the net, the wedge, the red, the gate. He checks each against something inside.
    "Keeble and Daughter," he says. "I should have had that on the sacks."
}
-> DONE

= labels
"It's like a tide," he says. "It goes out, and there's things left about, and I don't know whose they are. So I put a ticket on them, for when it comes back in." He considers. "It doesn't come in as far as it did."
-> DONE

= edie
{holds("Father is home"):
    "I never knocked," he tells you, in what he takes for a whisper. "I've been meaning to mention it."
    "I know you have," says Mrs Pask. "Mind that root."
- else:
    "I must knock for Edie Pask," he says. "I mustn't forget that. I've a feeling I did once."
}
-> DONE

= board
"I've written to them," he says. "I expect they're looking into it."
-> DONE

= fairmead
"I've got my suit ready," he says. "I shan't be any trouble. Is there a tide there?"
-> DONE

= boot
He looks down, and is interested. "I'll have left it somewhere sensible," he says. "I've seen to the bees."
-> DONE

= tide
{holds("Father is home"):
    "It has to go somewhere," your father says. "There isn't a right one, Ruthie. I looked for it for years. You just count them first, and then you pick."
- else:
    "Seventeen feet," he says at once, "at ten to eleven." It is the voice he used to have. "Somebody ought to do something."
}
-> DONE

=== through_the_door ===
"Who's that?" says your father's voice.
+ ["It's me, Dad. It's Ruth."]
    "Ruth's in bed," says the voice. "Hush, now. I'm listening for my boy. Get to the chapel, I told him, and make a noise."
    -> END
