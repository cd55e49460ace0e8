root_namespace: tinyxml2
