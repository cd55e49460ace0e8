root_namespace: attic
