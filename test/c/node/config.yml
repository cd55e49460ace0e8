root_namespace: corners
