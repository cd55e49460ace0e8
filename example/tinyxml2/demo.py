import tinyxml2

document = tinyxml2.XMLDocument()
document.parse('<book year="1851" title="Moby-Dick"/>')
book = document.root_element()
print(book.query_int_attribute("year"), book.query_string_attribute("title"))
