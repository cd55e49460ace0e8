root_namespace: texts
