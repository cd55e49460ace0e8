discover:
  headers: [tinyxml2.h]
  namespaces: [tinyxml2]

customization:
  snake_case: true

tinyxml2:
  customization:
    members:
      # Each returns (error, value).
      "*::Query*":
        arguments:
          -1: { direction: out }
      "XMLUtil::To*":
        arguments:
          value: { direction: out }
      XMLUtil::ToStr:
        arguments:
          buffer: { direction: out, length: bufferSize }
          bufferSize: { value: 64 }
      "XMLUtil::SkipWhiteSpace(const char*, int*)":
        arguments:
          curLineNumPtr: { direction: inout }
      XMLUtil::ReadBOM:
        arguments:
          hasBOM: { direction: out }
      XMLUtil::ConvertUTF32ToUTF8:
        arguments:
          output: { direction: out, length: 5 }
          length: { direction: out }
      XMLDocument::Identify:
        exclude: true

      # Python cannot tell these overloads apart once their outputs are gone.
      XMLElement::QueryAttribute: { exclude: true }
      "XMLElement::QueryAttribute(const char*, const char**) const": { exclude: false }

      # The user data is an integer.
      XMLNode::SetUserData:
        arguments:
          userData: { type: std::uintptr_t, to_cpp: reinterpret_cast<void*>($value) }
      XMLNode::GetUserData:
        result: { type: std::uintptr_t, to_python: reinterpret_cast<std::uintptr_t>($value) }

      XMLNode::DeleteChild:
        arguments:
          node: { owner: cpp }
      XMLDocument::DeleteNode:
        arguments:
          node: { owner: cpp }
