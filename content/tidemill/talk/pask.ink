// Mrs Pask. She teaches sculling once her wrist is bound and the punt is fit to float.
// A subject that is on the menu goes back to it. The rest end in DONE, which leaves any open choices as they are.

=== pask ===
{
- holds("Father is home"):
    "Don't you ask me which," says Mrs Pask. "I've been on the wrong end of it once, and I never said he chose wrong. I said he should have knocked."
- pask == 1:
    "He's gone, then," says Mrs Pask. "I went after him along the wall, and the wind had me over. If you've brought a cake you can take it back."
- holds("Father is sighted"):
    {"I saw where your light went," says Mrs Pask. "The chapel. He always told that boy, if the water come, make for the chapel."|"He'll be getting cold," says Mrs Pask.}
- holds("waterwheel is turning"):
    "You've got her going, then," says Mrs Pask. "I can feel that in my teeth."
- else:
    "Well?" says Mrs Pask.
}
-> menu

= menu
+ {not isaac} [Ask about your father] -> isaac
+ {not wrist and holds("Mrs Pask is not bandaged")} [Ask about her wrist] -> wrist
+ {holds("player cannot scull")} [Ask her to teach you the punt] -> lesson
+ {not wilf} [Ask about 1928] -> wilf
+ {wilf and not bolster and holds("Children's Room is visited")} [Ask who put the bolster in Wilf's bed] -> bolster
+ {not level and holds("Father is not home")} [Tell her she ought to leave] -> level
+ {not warned and holds("Father is home")} [Tell her that it may have to be the Level] -> warned
+ [Say goodbye]
    "Mind how you go," she says.
    -> END

= isaac
{holds("Father is home"):
    "One boot," she says. "I shall have something to say about that."
    -> menu
}
{isaac == 1: "He can tell you every tide since the old Queen, and he can't tell you what a kettle's for."}
{holds("Father is missing"):
    "He's took his dinghy. That's nine hundred acres, and black as your hat. You'd want to be up high, with a good light, and then we'd know."
- else:
    "Tonight the wind's where it was then, so tonight that's 1928. He's gone to fetch the boy in before he draw the sluice. He won't come away without him, and he won't know you from Eve."
}
-> menu

= wrist
{holds("Mrs Pask is bandaged"): "That throb," she says. "That's how I know I've still got it."|"That's nothing. That's only broke." She tries the fingers, and goes grey. "That want a splint and a bit of rag. I'm no use to you till then."}
-> menu

= oar
{holds("oar is met"): {holds("player has oar or oar is part of punt"): "That's the one," she says. "Mind you bring it back."|"You've had hold of it once, by the look of your sleeves. Go and fetch it."}|"He borrowed it Thursday to poke something. Try the mill pond, past the orchard. Everything he borrow end up in the pond. That generally come ashore when he knock off for dinner."}
-> DONE

= lesson
{
- holds("player can scull"):
    "Lean, and turn the wrist. You know all I know, bar fifty years. South, when you're ready."
    -> END
- holds("Mrs Pask is not bandaged"):
    "I can't show you anything with this," she says, and holds up the wrist. "Splint it and bind it for me first."
    -> menu
- holds("Mrs Pask is not in Staithe"):
    "Not in here, gal. Outside."
    -> END
- holds("punt is not bailed"):
    "First lesson: the water go on the outside.{holds("bunghole is met and bunghole is not stopped up"): And that stay there better with a bung in.}"
    {holds("oar is not met"): "And you'll want my oar. He had it last. Try the mill pond."}
    -> END
- holds("player does not have oar and oar is not part of punt"):
    "With what, your hat? I've only the one oar, and he borrowed it."
    -> oar
}
~ perform("make oar part of punt")
She keeps hold of the painter and makes you stand in the stern, with the oar over the back. The punt shivers like a horse.
"He should have learnt you this at six. He thought if he kept you off the water that'd be one he'd saved. Now. What do you do?"
-> stroke

= stroke
+ [Pull on it, as if rowing]
    The oar jumps out of the notch and you sit down. "That's rowing," says Mrs Pask. "Did you ever see an eel row?"
    -> stroke
+ [Push it against the bottom]
    There is no bottom. She gets you back by the belt. "Think of something that swim, gal. What do its tail do?"
    -> stroke
+ [Waggle it from side to side]
    The punt thinks about it, and moves a foot. "Ah. Now lean on it, and turn your wrist at the end. Like writing eights. You can write eights?"
    You have written eights for nineteen years. The punt runs out to the end of its rope like a dog.
    "There," says Mrs Pask. "That's in the family after all."
    {holds("great lamp is not levelward or not beaming"): "You'll want the great lamp on the Level before you go, mind, to steer by."}
    ~ perform("do teach sculling")
    -> END

= wilf
{wilf > 1:
    "I've said it once," says Mrs Pask. "That's once more than I have in twenty-five years."
    -> menu
}
"I was in that bunk. Next thing I was over the wall and sitting in a field. He never knocked, d'you see. There wasn't time, he thought, and he knew I'd float. I never was on his slate.{holds("smack is knocked"): You knocked. I noticed that.}"
She moves her wrist an inch. "I found the boy, on the Monday. And I've thought, since: that window don't fasten from outside. But I never was one for thinking."
-> menu

= bolster
{bolster > 1:
    "That's him you want to tell," says Mrs Pask. "Not me. I've had it."
    -> menu
}
"That's me. He look in, he see the boy's abed, he go back to his own. That answer most nights. That don't answer in a north-wester."
"But it's exactly how I..."
"Your mother showed me, at the end. Knees and all." She lets you have a moment. "Did you think you'd been keeping that by yourself, gal? There's been three of us, and not one with the sense to say."
{holds("Ellen's letter is not met"): "She wrote you something. I never knew where she put it. She told him, and he'll have put that in his book."}
-> menu

= level
{holds("Father is home"): -> warned}
"Leave, and go where? I've had the sea in here once, and I know what it does. If that's got to be the Level again, then that's got to. But that's only 'might', so far. When that come to it, somebody'll come and say so to my face."
Her eye goes to {holds("player has geranium"): the geranium under your arm|{holds("Mrs Pask is in Patience"): the geranium|her own porthole}}, and comes away again.
-> menu

= warned
{warned > 1:
    "You've said," says Mrs Pask. "Don't spoil it."
    -> END
}
You say it to her face: that it has come to it, and it may well be the Level, and the Patience with it.
"There," says Mrs Pask. "That didn't take a minute, did it?" She blows her nose. "I'd sooner you didn't. So would the Street, and so would he. Now go and do one of 'em."
~ perform("make Mrs Pask forewarned")
-> END

= labels
"He started them so nobody should find out. So you shouldn't, chiefly. He don't trust his eyes nor his ears now, but if that's on a label, that's gospel. He've done one for you. That's on your pillow."
-> DONE

= bung
"He had the bung out for a stopper for something. Anything'll do that squeeze. And you'll not empty her with your hands: there's a kitchen full of pots up there."
-> DONE

= ellen
{holds("Ellen's letter is met"): "You found it, then. In the harmonium?" She shakes her head. "Twelve years he've dusted that."|"She saw everything and said nothing, and that wore her out. She'd a message for you, at the last. He'll have put that in the tide book. That was 'forty-one."}
-> DONE

= chapel
"Down the Delph and through the Decoy. That's all alike in there, so don't go by your eyes. And he'll have the door barred. He won't open for you nor me. He's listening for the boy, and you know what that boy was for noise."
-> DONE

= herself
"Jack left me the boat, and the sea left the boat here. I've had two offers since, and one was from the council." She sniffs. "I'm nobody's relation. That's why I've the time."
-> DONE

= geranium
{holds("player has geranium"): "You keep hold of it," she says. "And don't you go thinking that make it all right."|"That's the only thing aboard that wouldn't come up again smiling. Not that I'm asking."}
-> DONE

= eels
"Ninepence each. You could drive a nail with 'em, this time of year, or set a leg."
-> DONE

= slate
{holds("slate is amended"): "You never," says Mrs Pask. "In chalk?" She has to see to something in the corner of her eye. "Well, that'll rub off."|"He've made his list, has he? Isaac, Ellen, Ruth and the boy. That was the same last time. I don't suppose I'm on it." She does not quite make it a question.}
-> DONE

= tide
{holds("storm gate is shut"): "You've stopped it going up the Fleet, so now that's leaning on me. That's all a wall is, gal: that's somebody else's turn."|"The moles went up the bank on Thursday. I don't need a man from Chelmsford."}
-> DONE

= staff
"He never went near it. He read that from indoors, of a night, in his slippers. You think where from."
-> DONE

= board
{holds("Board key is met"): "Got it out of him, did you? I only got a leaflet."|"That boy from the Board? He've got the key in his waistcoat. That's no good shouting at him, I've tried. He only understand sums."}
-> DONE

= mill
{holds("rope ladder is lowered"): "A rope ladder," says Mrs Pask, when you have told her. "The old devil."|"I locked it, and he've had the key off me, I know he has. And I sawed the ladder, so you'll have to go up like a sack. The rest is all wrote on it."}
-> DONE

= lamp
{holds("village is warned"): "I saw the red. I never thought to see that twice. You leave her on the Level now, so we can see to fetch him."|"Paraffin's in the shed, out past the orchard, by the pond. And he've broke the red. {holds("red glass is in Patience"):You can have my old port glass, if you've nothing better.|You'll have to make do.}"}
-> DONE

= street
"They put him up a stone. Not a mat wet, in the whole Street, and they put him up a stone, and never one of 'em walked out here to ask what that cost."
-> DONE

= fairmead
{holds("form is signed"): "I shan't say anything," says Mrs Pask. "I'm seventy, and I'm tired, and I shan't say anything."|{holds("form is destroyed"): "That's litter," says Mrs Pask, with deep satisfaction.|"Fairmead," she says. "That's got a lawn. What's he going to do with a lawn?" And then: "But I can't do another winter, Ruth. That's there or that's you."}}
-> DONE

= floats
"Anything that float. I'm not proud, and nor will you be. They hung something up at the gate, after last time."
-> DONE

= ruth
"You came," says Mrs Pask. "That's late, and that's in them shoes, but you came. We'll say no more about it till I've got both hands."
-> DONE

= advice
{
- holds("Father is home"): "That's not for me to say. That's for you to say, and me to hear."
- holds("waterwheel is not proved"): "Get that wheel going. There's nothing on this island work without it, bar me."
- holds("village is not warned"): "The lamp, gal. There's children in that Street, and your father out in the dark, and the one lamp'll do for both."
- holds("storm gate is not shut"): "Get that gate down. I'll not put a boat on the Delph till you do."
- else: "Fetch him. There's the punt, and there's you."
}
-> DONE

= odds
"I've tasted your cake, the bees have had their orders, and that bullock of Cutting's can drown, for he won't be told. Is that everything?"
-> DONE
