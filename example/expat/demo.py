import expat

with expat.ParserCreate() as parser:
    parser.SetStartElementHandler(lambda name, attributes: print(name, attributes))
    parser.SetCharacterDataHandler(print)
    parser.Parse('<book year="1851">Moby-Dick</book>')
