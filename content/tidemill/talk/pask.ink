// Mrs Pask. She teaches sculling once her wrist is bound and the punt is fit to float.

=== pask ===
{
- holds("Father is home"):
    "Don't you ask me," says Mrs Pask. "I've been on the wrong end of it once, and I never said he chose wrong. I said he should have knocked."
    -> END
- pask == 1:
    "He's gone, then," says Mrs Pask. "I went after him along the wall, and the wind had me over. If you've brought a cake you can take it back."
- holds("Father is sighted"):
    {"I saw where your light went," says Mrs Pask. "The chapel. He always told that boy, if the water come, make for the chapel."|"He'll be getting cold," says Mrs Pask.}
- else:
    "Well?" says Mrs Pask.
}
-> menu

= menu
+ [Ask about your father] -> isaac
+ {holds("Mrs Pask is not bandaged")} [Ask about her wrist] -> wrist
+ {holds("player cannot scull")} [Ask her to teach you the punt] -> lesson
+ [Ask about 1928] -> wilf
+ [Tell her she ought to leave] -> level
+ [Say goodbye]
    "Mind how you go," she says.
    -> END

= isaac
{holds("Father is home"):
    "One boot," she says. "I shall have something to say about that."
    -> END
}
"He can tell you every tide since the old Queen, and he can't tell you what a kettle's for. He started them labels so nobody should find out. So you shouldn't, chiefly."
{holds("Father is missing"):
    "He's took his dinghy. That's nine hundred acres, and black as your hat. You get up to that great lamp and turn it on the Level, and then we'll know."
- else:
    "And tonight the wind's where it was then, so tonight that's 1928. He's gone to fetch the boy in before he draw the sluice. He won't come away without him."
}
-> menu

= wrist
{holds("Mrs Pask is bandaged"): "That throb," she says. "That's how I know I've still got it."|"That's nothing. That's only broke." She tries the fingers, and goes grey. "You might splint it and bind it. Anything stiff will do, that's about so long, and a bit of cloth. I'm no use to you till then."}
-> menu

= oar
{holds("oar is met"): {holds("player has oar or oar is part of punt"): "That's the one," she says. "Mind you bring it back."|"You've had hold of it once, by the look of your sleeves. Go and fetch it."}|"He borrowed it Thursday to poke something. Try the mill pond, past the orchard. Everything he borrow end up in the pond. That generally come ashore when he knock off for dinner."}
-> END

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
    "First lesson: the water go on the outside. Find something to bail her with{holds("bunghole is met and bunghole is not stopped up"):, and something to stop that hole}."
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
"I was in that bunk. Next thing I was over the wall and sitting in a field. He never knocked, d'you see. There wasn't time, he thought, and he knew I'd float."
She moves her wrist an inch. "I found the boy, on the Monday. And I've thought, since: that window don't fasten from outside. But I never was one for thinking."
-> menu

= level
{holds("Father is home"):
    "You've asked, and I'm obliged to you," says Mrs Pask. "I'd sooner you didn't. So would the Street, and so would he. Now go and do one of 'em."
    -> END
}
"Leave, and go where? I've had the sea in here once, and I know what it does. If that's got to be the Level again, then that's got to. But I'll be told first, this time."
Her eye goes to {holds("player has geranium"): the geranium under your arm|{holds("Mrs Pask is in Patience"): the geranium|her own porthole}}, and comes away again.
-> menu

= staff
"He never went near it. He read that from the top of the mill, of a night, with the lamp on it."
-> END

= board
"That boy from the Board? He's got the key in his waistcoat. That's no good shouting at him, I've tried. He only understand sums."
-> END

= mill
"I locked it, and he's had the key off me, I know he has. And I sawed the ladder, so you'll have to go up like a sack. If you want red for the lamp, there's my old port glass, under the teapot."
-> END

= fairmead
She reads it at arm's length, all through. "That say there's a lawn," she says. "What's he going to do with a lawn?"
-> END

= floats
"Anything that float. There's a lifebuoy at the gate. Corks. An empty can, if the cap's on. I'm not proud, and nor will you be."
-> END
