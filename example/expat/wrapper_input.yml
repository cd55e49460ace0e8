discover:
  headers: [expat.h]

customization:
  strip_prefix: XML_
  members:
    XML_ParserStruct: { name: Parser, destroy: XML_ParserFree, methods: true }
    XML_ParserCreate: { arguments: { encoding: { default: nullptr } } }
    XML_Parse:
      status:
        ok: [XML_STATUS_OK, XML_STATUS_SUSPENDED]
        message: XML_ErrorString(XML_GetErrorCode($parser))
        exception: ParseError
      arguments:
        s: { length: len }
        isFinal: { type: bool, default: true }
